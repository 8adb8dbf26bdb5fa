package local

import (
	"math/bits"
	"runtime"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

// A Quotient is a copy in which twins, which have the same neighbours apart
// from each other, are merged into the least of them.
type Quotient struct {
	*Graph
	// Vertex v stands for members[first[v]:first[v+1]].
	members, first []int32
	cliques        set
}

// NewQuotient copies g in O(n + m) expected time.
func NewQuotient(g *graph.Adjacency) *Quotient {
	n, t := g.VertexCount(), findTwins(g)
	kept := nearby(n, t.kept, n, t.merged, g.Neighbors)
	q := &Quotient{
		Graph:   induce(n, g.Neighbors, kept, min(t.room, int64(t.kept)*int64(t.kept))),
		members: make([]int32, 0, n), first: make([]int32, t.kept+1), cliques: newSet(t.kept),
	}
	for i, v := range kept {
		if t.joined.has(v) {
			q.cliques.add(int32(i))
		}
		if q.members = append(q.members, v); t.leading.has(v) {
			for twin := t.next[v]; twin != 0; twin = t.next[twin] {
				q.members = append(q.members, twin)
			}
		}
		q.first[i+1] = int32(len(q.members))
	}
	return q
}

// IsClique reports whether v stands for several vertices that are adjacent.
func (q *Quotient) IsClique(v int) bool { return q.cliques.has(int32(v)) }

// Expand turns an order of q's vertices into one of the input's, twins side by side.
func (q *Quotient) Expand(order []int32) []int32 {
	expanded := make([]int32, 0, len(q.members))
	for _, v := range order {
		for i := q.first[v]; i < q.first[v+1]; i++ {
			expanded = append(expanded, q.members[i])
		}
	}
	return expanded
}

// A Run is where the twins that a vertex stands for lie in an expanded order.
type Run struct{ Start, Size int32 }

// Runs returns each vertex's run in the expansion of order, and the length of that.
func (q *Quotient) Runs(order []int32) (runs []Run, n int) {
	runs = make([]Run, len(order))
	for _, v := range order {
		runs[v] = Run{int32(n), q.first[v+1] - q.first[v]}
		n += int(runs[v].Size)
	}
	return runs, n
}

// twins chains the vertices that are merged to the one that leads them.
type twins struct {
	next                    []int32 // 0 ends a chain, as vertex 0 follows no other
	merged, leading, joined set     // joined holds the leaders of cliques
	kept                    int     // the vertices not merged
	room                    int64   // and the sum of their degrees
}

// findTwins files each vertex under the hashes of its neighbours without and
// with itself. Hashes only propose twins, and a pair that they miss only costs time.
func findTwins(g *graph.Adjacency) twins {
	const probes = 8
	n := g.VertexCount()
	t := twins{make([]int32, n), newSet(n), newSet(n), newSet(n), n, 2 * g.EdgeCount()}
	// A slot holds a vertex plus 1 in its low bits, and some of the hash above.
	size, vertexBits := 4*uint64(n), uint32(1)<<bits.Len(uint(n))-1
	table := make([]uint32, size+probes)
	file := func(v int32, sum uint64) (twin int32) {
		home, _ := bits.Mul64(sum, size)
		tag := uint32(sum) &^ vertexBits
		for i := home; i < home+probes; i++ {
			if table[i] == 0 {
				table[i] = tag | uint32(v+1)
				break
			}
			if u := int32(table[i]&vertexBits) - 1; table[i]&^vertexBits == tag && u != v && !t.merged.has(u) && areTwins(g, u, v) {
				return u
			}
		}
		return graph.None
	}

	var sums [4 * batch][2]uint64
	for start := 0; start < n; start += len(sums) {
		some := sums[:min(len(sums), n-start)]
		for i := range some {
			var sum uint64
			for _, w := range g.Neighbors(start + i) {
				sum += scatter(w)
			}
			some[i] = [2]uint64{sum, sum + scatter(int32(start+i))}
		}
		// Reading the slots ahead lets their cache misses overlap.
		var read uint32
		for _, pair := range some {
			open, _ := bits.Mul64(pair[0], size)
			closed, _ := bits.Mul64(pair[1], size)
			read += table[open] + table[closed]
		}
		runtime.KeepAlive(read)
		for i, pair := range some {
			v := int32(start + i)
			for _, sum := range pair {
				if u := file(v, sum); u != graph.None {
					t.merge(g, u, v)
					break
				}
			}
		}
	}
	return t
}

func (t *twins) merge(g *graph.Adjacency, leader, v int32) {
	if t.leading.has(leader) {
		t.next[v] = t.next[leader]
	} else if t.leading.add(leader); g.Adjacent(int(v), int(leader)) {
		t.joined.add(leader)
	}
	t.next[leader] = v
	t.merged.add(v)
	t.kept--
	t.room -= int64(g.Degree(int(v)))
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
