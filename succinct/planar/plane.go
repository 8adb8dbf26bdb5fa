package planar

import (
	"context"
	"iter"
	"math/bits"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
)

// A plane is an embedded graph, in 16 bytes an edge. Edge e is two darts, 2e and 2e+1,
// which point opposite ways, so the reverse of dart d is d^1. Vertices are numbered in
// the preorder of a depth-first search, which keeps most neighbours close in memory.
type plane struct {
	ctx   context.Context
	meter *interrupt.Meter
	// head is the vertex that a dart points to, and next the following dart clockwise around the vertex that it leaves.
	head, next []int32
	// first is a dart that leaves each vertex, or None.
	first []int32
	// original is each vertex's number in the input, and roots has the least vertex of each component.
	original, roots []int32
}

// array returns n zeros.
func (p *plane) array(n int) []int32 { return interrupt.Make[int32](p.ctx, n) }

// blank fills an array with None, and returns it.
func blank(array []int32) []int32 {
	for i := range array {
		array[i] = graph.None
	}
	return array
}

func (p *plane) tail(d int32) int32 { return p.head[d^1] }

// onward returns the dart after d on the boundary of the face to the left of d.
func (p *plane) onward(d int32) int32 { return p.next[d^1] }

// around yields the darts that leave v, clockwise.
func (p *plane) around(v int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		p.meter.Spend(1)
		for d := p.first[v]; d != graph.None && yield(d); {
			if p.meter.Spend(1); p.next[d] == p.first[v] {
				return
			}
			d = p.next[d]
		}
	}
}

// offsets lays out a list for each vertex of the input, with a place for each chosen dart that leaves it.
func (p *plane) offsets(chosen func(d int32) bool) []int32 {
	offsets := p.array(len(p.original) + 1)
	for d := range int32(len(p.head)) {
		if p.meter.Spend(1); chosen(d) {
			offsets[p.original[p.tail(d)]+1]++
		}
	}
	for v := range p.original {
		offsets[v+1] += offsets[v]
	}
	return offsets
}

// addEdge returns a new dart from u to v. Neither it nor its reverse has a place around its vertex yet.
func (p *plane) addEdge(u, v int32) int32 {
	p.head, p.next = append(p.head, v, u), append(p.next, graph.None, graph.None)
	return int32(len(p.head) - 2)
}

// insertAfter places d clockwise after the dart before, or as the only one of its vertex if that is None.
func (p *plane) insertAfter(before, d int32) {
	if before == graph.None {
		p.first[p.tail(d)], p.next[d] = d, d
	} else {
		p.next[d], p.next[before] = p.next[before], d
	}
}

// triangulate adds edges until the graph is connected and every face is a triangle,
// in expected O(n) time. The graph stays simple. It needs three vertices.
func (p *plane) triangulate() {
	if int64(len(p.head)/2) == MaxEdges(len(p.original)) {
		return
	}
	for i, root := range p.roots[1:] {
		p.meter.Spend(1)
		d := p.addEdge(p.roots[i], root)
		p.insertAfter(p.first[p.roots[i]], d)
		p.insertAfter(p.first[root], d^1)
	}
	edges, darts := newEdgeSet(p), int32(len(p.head))
	for d := int32(0); d < darts; d += 2 {
		p.meter.Spend(1)
		edges.add(p.tail(d), p.head[d], d)
	}
	for start := range darts {
		// Dart d enters a, and the face goes on to b and c. An edge from a to c cuts off the corner at b.
		for d := start; ; {
			p.meter.Spend(1)
			ab := p.onward(d)
			bc := p.onward(ab)
			if p.onward(bc) == d {
				break
			}
			if a, c := p.head[d], p.head[bc]; a != c && edges.add(a, c, int32(len(p.head))) {
				ac := p.addEdge(a, c)
				p.insertAfter(d^1, ac)
				p.insertAfter(bc^1, ac^1)
			} else {
				d = ab
			}
		}
	}
}

// An edgeSet is a hash table of a plane's edges, each held as one of its darts. It is at most half full.
type edgeSet struct {
	*plane
	slots []int32
}

func newEdgeSet(p *plane) edgeSet { return edgeSet{p, blank(p.array(6 * len(p.original)))} }

// add records that dart d joins u and v. It reports false if another does already.
func (s edgeSet) add(u, v, d int32) bool {
	const golden = 0x9e3779b97f4a7c15
	high, low := bits.Mul64(uint64(min(u, v))<<32|uint64(max(u, v)), golden)
	slot, _ := bits.Mul64((high^low)*golden, uint64(len(s.slots)))
	for other := s.slots[slot]; other != graph.None; other = s.slots[slot] {
		if a, b := s.tail(other), s.head[other]; a == u && b == v || a == v && b == u {
			return false
		}
		if slot++; slot == uint64(len(s.slots)) {
			slot = 0
		}
	}
	s.slots[slot] = d
	return true
}
