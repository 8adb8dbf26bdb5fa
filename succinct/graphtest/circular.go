package graphtest

import "github.com/neo4j-succinct/neo4j-succinct/succinct/graph"

// OfArcs lists the graph of a circular-arc model.
func OfArcs(m graph.ArcModel) *graph.Adjacency {
	var b graph.Builder
	for u := range m.VertexCount() {
		from, to := m.Circle(u)
		for v := m.ArcReach(u); v > u; v-- {
			b.Add(u, from+(v-from)%(to-from))
		}
	}
	return b.Build(m.VertexCount())
}

// OfChords lists the graph of a circular permutation model, in quadratic time.
func OfChords(m graph.ChordModel) *graph.Adjacency {
	return Naive(m.VertexCount(), func(u, v int) bool {
		from, to := m.Circle(u)
		for turn := -3; turn <= 3 && v < to; turn++ {
			if shift := turn * (to - from); (u-v-shift)*(m.Lift(u)-m.Lift(v)-shift) < 0 {
				return true
			}
		}
		return false
	})
}
