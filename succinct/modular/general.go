package modular

import (
	"context"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/intervalfamily"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/renumber"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular/internal/factorizing"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/radix"
)

// Of decomposes any graph, in expected O(n + m log n) time. Beside O(n) space it
// may take a copy of the graph. The same graph always gives the same tree, with
// the same IDs in every release.
func Of(g *graph.Adjacency) *Tree { return interrupt.Must(OfContext(context.Background(), g)) }

// OfContext is [Of], but stops soon after ctx ends, with its error.
func OfContext(ctx context.Context, g *graph.Adjacency) (_ *Tree, err error) {
	defer interrupt.Catch(&err)
	near := renumber.Of(ctx, g)
	return ofFactorizing(ctx, near, factorizing.Undirected(ctx, near)), nil
}

// OfDigraph decomposes any directed graph, at the cost of [Of]. The children of
// a series module have arcs both ways, and those of a linear module stand in
// the order of their arcs. The order of other children may differ between
// releases, so encode the tree to keep its IDs.
func OfDigraph(g *graph.Digraph) *Tree {
	return interrupt.Must(OfDigraphContext(context.Background(), g))
}

// OfDigraphContext is [OfDigraph], but stops soon after ctx ends, with its error.
func OfDigraphContext(ctx context.Context, g *graph.Digraph) (_ *Tree, err error) {
	defer interrupt.Catch(&err)
	near := renumber.OfDigraph(ctx, g)
	return ofFactorizing(ctx, near, factorizing.Directed(ctx, near)), nil
}

// ofFactorizing builds the tree from a factorizing permutation of g, in which the
// children of each linear module follow its arcs.
func ofFactorizing(ctx context.Context, g *renumber.Graph, order []int32) *Tree {
	leaves := make([]int32, len(order))
	for place, v := range order {
		interrupt.Poll(ctx, place)
		leaves[place] = g.Original[v]
	}
	return ofRuns(ctx, leaves, moduleRuns(ctx, order, &g.Lists), func(first, last int32) Kind {
		switch u, v := order[first], order[last]; {
		case g.Has(renumber.In, u, v): // the only side of an undirected graph
			return Series
		case g.Sides() > 1 && g.Has(renumber.Out, u, v):
			return Linear
		}
		return Parallel
	})
}

// A mark holds a vertex's place in the order, and one more than the place of
// the latest vertex to have it as a neighbour.
type mark struct{ place, seenBy int32 }

// moduleRuns generates the runs of order that are modules, in O(n + m) time. A run is a
// module when it holds every splitter of any two of its consecutive vertices: every
// vertex that is adjacent to one and not to the other.
func moduleRuns(ctx context.Context, order []int32, lists *renumber.Lists) intervalfamily.Generator {
	low, high := radix.Identity(len(order)), radix.Identity(len(order))
	marks := make([]mark, len(order))
	meter := interrupt.NewMeter(ctx)
	for side := range lists.Sides() {
		for place, v := range order {
			interrupt.Poll(ctx, place)
			marks[v] = mark{place: int32(place)}
		}
		var previous []int32
		for place, v := range order {
			renumber.ReadAhead(lists, marks, order, place)
			i, current := int32(place), lists.Side(v, side)
			meter.Spend(1 + len(current))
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
	return intervalfamily.OfSplitters(ctx, low, high)
}
