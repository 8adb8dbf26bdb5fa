// Package graphtest checks graph encodings against one naive oracle, and
// generates the models and graphs to check them on.
package graphtest

import "github.com/neo4j-succinct/neo4j-succinct/succinct/graph"

// Naive lists the graph on n vertices by asking adjacent about every pair u < v.
func Naive(n int, adjacent func(u, v int) bool) *graph.Adjacency {
	var b graph.Builder
	for v := range n {
		for u := range v {
			if adjacent(u, v) {
				b.Add(u, v)
			}
		}
	}
	return b.Build(n)
}

// OfIntervals lists the graph of an interval model.
func OfIntervals(m graph.IntervalModel) *graph.Adjacency {
	var b graph.Builder
	for u := range m.VertexCount() {
		for v := m.Reach(u); v > u; v-- {
			b.Add(u, v)
		}
	}
	return b.Build(m.VertexCount())
}

// OfPermutation lists the graph of a permutation model. It sorts the ranks by
// insertion, where each swap is one edge.
func OfPermutation(m graph.PermutationModel) *graph.Adjacency {
	var b graph.Builder
	sorted := make([]int, m.VertexCount())
	for v := range sorted {
		i := v
		for ; i > 0 && m.Rank(sorted[i-1]) > m.Rank(v); i-- {
			b.Add(sorted[i-1], v)
			sorted[i] = sorted[i-1]
		}
		sorted[i] = v
	}
	return b.Build(len(sorted))
}

// Distances returns each vertex's distance from source, or [graph.None], by
// the textbook breadth-first search.
func Distances(g *graph.Adjacency, source int) []int32 {
	distance := make([]int32, g.VertexCount())
	for v := range distance {
		distance[v] = graph.None
	}
	distance[source] = 0
	queue := append(make([]int32, 0, len(distance)), int32(source))
	for i := 0; i < len(queue); i++ {
		for _, v := range g.Neighbors(int(queue[i])) {
			if distance[v] == graph.None {
				distance[v] = distance[queue[i]] + 1
				queue = append(queue, v)
			}
		}
	}
	return distance
}
