package planar

import "github.com/neo4j-succinct/neo4j-succinct/succinct/graph"

// embed turns the sides that a successful test has found into a plane. It uses t up.
func (t *leftRight) embed() *plane {
	t.resolveSides()
	t.orderOutgoing()
	t.placeBackEdges()
	p := t.plane
	return &p
}

// resolveSides removes all references, so that flipped tells which edges lie on the left.
func (t *leftRight) resolveSides() {
	for start := int32(0); int(start) < len(t.head); start += 2 {
		left := false
		for e := start; e != graph.None; e = *t.reference(e) {
			t.meter.Spend(1)
			left = left != t.flipped[e/2]
		}
		for e := start; e != graph.None; {
			following := *t.reference(e)
			*t.reference(e) = graph.None
			t.flipped[e/2], left = left, left != t.flipped[e/2]
			e = following
		}
	}
}

// orderOutgoing links a ring around each vertex: the dart to its parent, its left edges
// from the innermost outwards, and its right edges from the outermost inwards.
// At a root, which has no parent, all edges lie on the right.
func (t *leftRight) orderOutgoing() {
	for v, e := range t.first {
		t.meter.Spend(1)
		t.first[v] = graph.None
		if t.entry[v] != graph.None {
			t.insertAfter(graph.None, t.entry[v]^1)
		}
		for last := t.first[v]; e != graph.None; t.meter.Spend(1) {
			following, before := t.next[e], last
			if t.flipped[e/2] {
				before = t.first[v]
			}
			if t.insertAfter(before, e); before == last {
				last = e
			}
			e = following
		}
	}
}

// placeBackEdges walks the tree clockwise, and puts the end of each back edge on its
// side of the tree edge by which the walk left that vertex.
func (t *leftRight) placeBackEdges() {
	// At each vertex on the walk's path, taken is that tree edge, and before is the dart after which its left side starts.
	taken, before := t.lowEdge, t.bottom
	for _, root := range t.roots {
		start := t.first[root]
		if t.meter.Spend(1); start == graph.None {
			continue
		}
		previous := start
		for t.next[previous] != start {
			previous = t.next[previous]
		}
		for d := start; ; {
			t.meter.Spend(1)
			switch v, w := t.tail(d), t.head[d]; {
			case d&1 == 1 && w > v: // the end of a back edge, already in place
			case d&1 == 1: // to the parent
				d ^= 1
			case w > v:
				taken[v], before[v] = d, previous
				d ^= 1
			case t.flipped[d/2]:
				t.insertAfter(before[w], d^1)
			default:
				t.insertAfter(taken[w], d^1)
			}
			if previous, d = d, t.next[d]; d == start {
				break
			}
		}
	}
}
