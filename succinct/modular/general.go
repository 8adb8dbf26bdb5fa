package modular

import (
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/closed"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular/internal/factor"
)

// Of decomposes any graph, in expected O(n + m log n) time and O(n) space
// beside the graph. The same graph always gives the same tree.
func Of(g *graph.Adjacency) *Tree {
	order := factor.Undirected(g)
	return ofRuns(order, moduleRuns(order, g.Neighbors), func(u, v int32) Kind {
		if g.Adjacent(int(u), int(v)) {
			return Series
		}
		return Parallel
	})
}

// OfDigraph decomposes any directed graph, at the cost of [Of]. The children of
// a series module have arcs both ways, and those of a linear module stand in
// the order of their arcs.
func OfDigraph(g *graph.Digraph) *Tree {
	order := factor.Directed(g)
	return ofRuns(order, moduleRuns(order, g.Successors, g.Predecessors), func(u, v int32) Kind {
		switch {
		case g.HasArc(int(v), int(u)):
			return Series
		case g.HasArc(int(u), int(v)):
			return Linear
		}
		return Parallel
	})
}

// A mark holds a vertex's place in the order, and one more than the place of
// the latest vertex to have it as a neighbour.
type mark struct{ place, seenBy int32 }

// moduleRuns generates the runs of order that are modules, in O(n + m) time. A
// run is one when it holds all that tells any two consecutive vertices of it apart.
func moduleRuns(order []int32, sides ...factor.Lists) closed.Generator {
	low, high := identity(len(order)), identity(len(order))
	marks := make([]mark, len(order))
	for _, neighbors := range sides {
		for place, v := range order {
			marks[v] = mark{place: int32(place)}
		}
		var previous []int32
		for place, current := range neighbors.Of(order) {
			i := int32(place)
			lowest, highest := i, i
			// Shared neighbours count as i itself, which spares a branch.
			for _, w := range current {
				m := marks[w]
				if marks[w].seenBy = i + 1; m.seenBy == i {
					m.place = i
				}
				lowest, highest = min(lowest, m.place), max(highest, m.place)
			}
			for _, w := range previous {
				m := marks[w]
				if m.seenBy != i {
					m.place = i
				}
				lowest, highest = min(lowest, m.place), max(highest, m.place)
			}
			if previous = current; i > 0 {
				low[i-1], high[i-1] = min(low[i-1], lowest), max(high[i-1], highest)
			}
		}
	}
	return closed.OfSplitters(low, high)
}
