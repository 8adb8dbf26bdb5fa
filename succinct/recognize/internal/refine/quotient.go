// Package refine orders the vertices of a graph by partition refinement, after
// Habib, McConnell, Paul and Viennot, "Lex-BFS and partition refinement" (2000).
package refine

import (
	"math/bits"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

// A Quotient is a working copy of a graph, in at most 8 bytes an edge. Twins
// are merged, and vertices are numbered breadth first, so that a sweep touches
// memory close to where it just was.
type Quotient struct {
	offsets []int64
	targets []int32 // each list is unsorted
	// original gives the least of the twins that a vertex stands for, and
	// nextTwin chains the others to it.
	original, nextTwin []int32
}

// NewQuotient copies g in O(n + m) expected time.
func NewQuotient(g *graph.Adjacency) *Quotient {
	const unseen, merged = -1, -2
	n := g.VertexCount()
	nextTwin := chainTwins(g)
	number := slices.Repeat([]int32{unseen}, n)
	kept, room := n, 2*g.EdgeCount()
	for _, twin := range nextTwin {
		if twin != graph.None {
			number[twin] = merged
			kept--
			room -= int64(g.Degree(int(twin)))
		}
	}

	offsets := make([]int64, 1, kept+1)
	targets := make([]int32, 0, min(room, int64(kept)*int64(kept)))
	queue := make([]int32, 0, kept)
	for root := range int32(n) {
		if number[root] != unseen {
			continue
		}
		number[root] = int32(len(queue))
		queue = append(queue, root)
		for i := len(queue) - 1; i < len(queue); i++ {
			for _, w := range g.Neighbors(int(queue[i])) {
				if number[w] == unseen {
					number[w] = int32(len(queue))
					queue = append(queue, w)
				}
				if number[w] != merged {
					targets = append(targets, number[w])
				}
			}
			offsets = append(offsets, int64(len(targets)))
		}
	}
	return &Quotient{offsets, targets, queue, nextTwin}
}

// Vertices returns one original vertex for each set of twins, breadth first.
func (q *Quotient) Vertices() []int32 { return q.original }

func (q *Quotient) neighbors(v int) []int32 { return q.targets[q.offsets[v]:q.offsets[v+1]] }

// expand turns vertices of q into those of the original graph, twins side by side.
func (q *Quotient) expand(order []int32) []int32 {
	expanded := make([]int32, 0, len(q.nextTwin))
	for _, v := range order {
		for twin := q.original[v]; twin != graph.None; twin = q.nextTwin[twin] {
			expanded = append(expanded, twin)
		}
	}
	return expanded
}

// chainTwins links the vertices that have the same neighbours apart from each
// other. Hashes only propose twins, and a pair that they miss only costs time.
func chainTwins(g *graph.Adjacency) []int32 {
	const probes = 8
	type slot struct {
		tag   uint32 // never 0 in a slot in use
		first int32
	}
	n := g.VertexCount()
	next := slices.Repeat([]int32{graph.None}, n)
	// The sums come first, so that the table's cache misses overlap.
	sums := make([]uint64, n)
	for v := range sums {
		var sum uint64
		for _, w := range g.Neighbors(v) {
			sum += scatter(w)
		}
		sums[v] = sum
	}
	size := 4 * uint64(n)
	table := make([]slot, size+probes)
	for v, open := range sums {
	search:
		for _, sum := range [2]uint64{open, open + scatter(int32(v))} {
			home, _ := bits.Mul64(sum, size)
			tag := uint32(sum) | 1
			for i := home; i < home+probes; i++ {
				s := &table[i]
				if s.tag == 0 {
					*s = slot{tag, int32(v)}
					break
				}
				if s.tag == tag && int(s.first) != v && areTwins(g, s.first, int32(v)) {
					next[v], next[s.first] = next[s.first], int32(v)
					break search
				}
			}
		}
	}
	return next
}

// scatter hashes a vertex.
func scatter(v int32) uint64 {
	x := (uint64(v) + 1) * 0x9e3779b97f4a7c15
	return (x ^ x>>32) * 0xd6e8feb86659fd93
}

// areTwins reports whether u < v have the same neighbours apart from each other.
func areTwins(g *graph.Adjacency, u, v int32) bool {
	a, b := g.Neighbors(int(u)), g.Neighbors(int(v))
	j, adjacent := slices.BinarySearch(a, v)
	if !adjacent || len(a) != len(b) {
		return slices.Equal(a, b)
	}
	i, _ := slices.BinarySearch(b, u)
	return i <= j && slices.Equal(a[:i], b[:i]) && slices.Equal(a[i:j], b[i+1:j+1]) && slices.Equal(a[j+1:], b[j+1:])
}
