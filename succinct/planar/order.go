package planar

import (
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

// upwardOrder lists the vertices of a triangulation so that the first and the last lie on the
// outer face, which is left of the dart outer, and every other has a neighbour before and after
// it. If the graph is 4-connected, no rising path has more than ⌊n/2⌋ + ⌊√(n-2)⌋ edges.
func (p *plane) upwardOrder(outer int32) []int32 {
	n := len(p.original)
	s := &peeling{plane: p, order: p.array(n), toLeft: p.array(n), right: p.array(n), chords: p.array(n), state: make([]peelState, n)}
	if n > 3 && s.peel(outer, true) {
		return s.interleave(s.halves())
	}
	s.peel(outer, false)
	return s.order
}

// A peeling finds a canonical order v1, …, vn of a triangulation, by removing the vertices
// from vn down to v3. The boundary of what remains is the edge from v1 to v2, and a path
// that runs from v1 on the left to v2 on the right. A chord is any other edge between two of its vertices.
type peeling struct {
	*plane
	order []int32
	// toLeft is the dart from a vertex on the path to its left neighbour there, and stays as it was at the vertex's removal.
	toLeft []int32
	// right is its right neighbour, and chords the number of its chords.
	right, chords []int32
	state         []peelState
	// candidates holds every vertex that can be removed, among others.
	candidates []int32
}

// A peelState of inside, bared or baredTwice counts a vertex's removed neighbours.
type peelState uint8

const (
	inside peelState = iota
	bared
	baredTwice
	removed
)

// peel fills the order. If strict is set, each of v3 to vn-2 must have two later neighbours.
// That can fail, though not on a 4-connected graph.
func (s *peeling) peel(outer int32, strict bool) bool {
	clear(s.chords)
	clear(s.state)
	n := len(s.order)
	v1, v2, vn := s.tail(outer), s.head[outer], s.head[s.onward(outer)]
	s.order[0], s.order[1], s.order[n-1] = v1, v2, vn
	s.toLeft[vn], s.right[vn] = s.onward(s.onward(outer)), v2
	s.state[v1], s.state[v2] = bared, bared
	s.candidates = s.candidates[:0]
	s.remove(vn)
	for k := n - 2; k >= 2; k-- {
		needed := bared
		if strict && k == n-2 {
			s.candidates = append(s.candidates, s.head[s.toLeft[v2]])
			if s.chords[s.head[s.toLeft[v2]]] > 0 {
				return false
			}
		} else if strict {
			needed = baredTwice
		}
		v := v1
		for v == v1 || v == v2 || s.chords[v] > 0 || s.state[v] < needed || s.state[v] == removed {
			if s.meter.Spend(1); len(s.candidates) == 0 {
				return false
			}
			v, s.candidates = s.candidates[len(s.candidates)-1], s.candidates[:len(s.candidates)-1]
		}
		s.order[k] = v
		s.remove(v)
	}
	return true
}

// remove replaces v on the path by its neighbours inside.
func (s *peeling) remove(v int32) {
	s.state[v] = removed
	d := s.toLeft[v]
	left, right := s.head[d], s.right[v]
	if s.head[s.next[d]] == right { // their chord becomes part of the path
		s.chords[left]--
		s.chords[right]--
	}
	s.bare(left)
	for previous := left; previous != right; previous = s.head[d] {
		d = s.next[d]
		w := s.head[d]
		s.right[previous], s.toLeft[w] = w, s.onward(d)
		if w != right {
			s.countChords(w, previous, s.head[s.next[d]])
		}
		s.bare(w)
	}
}

// countChords counts the chords of a vertex that joins the path between two others.
func (s *peeling) countChords(v, left, right int32) {
	for d := range s.around(v) {
		if w := s.head[d]; w != left && w != right && s.state[w] != inside && s.state[w] != removed {
			s.chords[v]++
			s.chords[w]++
		}
	}
}

// bare notes that a neighbour of v has been removed.
func (s *peeling) bare(v int32) {
	s.state[v] = min(s.state[v]+1, baredTwice)
	if s.chords[v] == 0 {
		s.candidates = append(s.candidates, v)
	}
}

// halves sorts the earlier and the later half of a strict order so that the edges between
// the two lists never cross, like the rungs of a ladder. It leaves out v2, which precedes both.
func (s *peeling) halves() (earlier, later []int32) {
	n := len(s.order)
	half := (n + 1) / 2
	before := blank(s.right)
	insert := func(v, anchor int32) {
		s.meter.Spend(1)
		before[v], before[anchor] = before[anchor], v
	}
	// A vertex of the earlier half goes just before its left neighbour. One of the later
	// half goes just before the removed vertex that forms a triangle with those two.
	for _, v := range s.order[2:half] {
		insert(v, s.head[s.toLeft[v]])
	}
	insert(s.order[n-2], s.order[n-1])
	for _, v := range slices.Backward(s.order[half : n-2]) {
		insert(v, s.head[s.onward(s.toLeft[v])])
	}
	list := func(into []int32, last int32) []int32 {
		for i := range slices.Backward(into) {
			s.meter.Spend(1)
			into[i], last = last, before[last]
		}
		return into
	}
	return list(s.toLeft[:half-1], s.order[0]), list(s.toLeft[half:], s.order[n-1])
}

// interleave merges the two lists, with earlier[i] beside later[i+shift]. Such a pair shares
// a row unless a rung joins it, so the best shift has the most pairs that are not rungs.
// Each step away from the middle loses one pair, and there are at most n-2 rungs, so
// some shift within √(n-2) of the middle loses no more than √(n-2) rows.
func (s *peeling) interleave(earlier, later []int32) []int32 {
	place, rungs := blank(s.right), s.chords
	clear(rungs)
	for j, v := range later {
		s.meter.Spend(1)
		place[v] = int32(j)
	}
	for i, v := range earlier {
		for d := range s.around(v) {
			if j := place[s.head[d]]; j != graph.None {
				rungs[len(earlier)+int(j)-i]++
			}
		}
	}
	best, most := 0, -1
	for shift := -len(earlier); shift < len(later); shift++ {
		pairs := min(len(earlier), len(later)-shift) - max(0, -shift)
		if shared := pairs - int(rungs[len(earlier)+shift]); shared > most {
			best, most = shift, shared
		}
	}
	merged := s.order[:1]
	merged[0] = s.order[1]
	for i, j := 0, 0; i < len(earlier) || j < len(later); {
		if j == len(later) || i < len(earlier) && i+best <= j {
			merged, i = append(merged, earlier[i]), i+1
		} else {
			merged, j = append(merged, later[j]), j+1
		}
	}
	return merged
}
