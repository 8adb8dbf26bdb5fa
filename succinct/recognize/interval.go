package recognize

import (
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/recognize/internal/refine"
)

// Interval returns an interval model of g, or false if there is none.
func Interval(g *graph.Adjacency) (reach graph.Reaches, order []int32, ok bool) {
	// In an interval graph, every transitive orientation of the non-edges is
	// the relation "ends before the other starts" of some model. So counting
	// the intervals wholly before and after each one places its two ends.
	n := g.VertexCount()
	oriented := refine.NewQuotient(g).OrientNonEdges()
	place := places(oriented)
	before, last := make([]int32, n), make([]int32, n)
	for v := range n {
		earlier := earlierNeighbors(g, place, v)
		before[v] = place[v] - earlier
		last[v] = before[v] + int32(g.Degree(v))
	}
	order = sortByKey(sortByKey(oriented, last), before)
	reach = pick(last, order)
	if !isIntervalModel(g, reach, order) {
		return nil, nil, false
	}
	return reach, order, true
}

// ProperInterval returns an interval model of g whose reach never falls, or
// false if there is none.
func ProperInterval(g *graph.Adjacency) (reach graph.Reaches, order []int32, ok bool) {
	// Interval sorts equal starts by end, so its reach falls only at a claw.
	if reach, order, ok = Interval(g); !ok || !slices.IsSorted(reach) {
		return nil, nil, false
	}
	return reach, order, true
}

// isIntervalModel reports whether each vertex's later neighbours are exactly
// those that it reaches: as many, and none beyond.
func isIntervalModel(g *graph.Adjacency, reach graph.Reaches, order []int32) bool {
	place := places(order)
	for v, own := range place {
		farthest, later := own, int32(0)
		for _, w := range g.Neighbors(v) {
			farthest = max(farthest, place[w])
			later += int32(uint32(own-place[w]) >> 31)
		}
		if farthest != reach[own] || later != farthest-own {
			return false
		}
	}
	return true
}
