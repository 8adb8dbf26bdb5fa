// Package search runs depth-first and breadth-first searches whose order is
// exactly the textbook one, without listing edges.
//
// A graph that implements one of the model interfaces of package graph is
// searched through its model, in time that does not grow with its edges. Any
// other is searched through its neighbours, in O(n + m) steps. Searches take
// O(n) scratch space, do their work as the caller asks for visits, and can be
// ranged over again, also concurrently.
package search

// A vertexSet holds one bit for each vertex.
type vertexSet []uint64

func newVertexSet(n int) vertexSet { return make(vertexSet, n/64+1) }

func (s vertexSet) has(v int) bool { return s[v>>6]>>(v&63)&1 != 0 }

func (s vertexSet) add(v int) { s[v>>6] |= 1 << (v & 63) }

// collect adds v to the set and appends it to found, unless the set has it.
func (s vertexSet) collect(v int, found []int32) []int32 {
	if s.has(v) {
		return found
	}
	s.add(v)
	return append(found, int32(v))
}
