package modular

import (
	"context"
	"fmt"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/renumber"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular/internal/factorizing"
)

// OfFactorizing decomposes g from a factorizing permutation: an order of its vertices in
// which those of each strong module are consecutive. The tree has its leaves in that
// order, so its IDs depend on the graph and the order alone. It stops soon after ctx
// ends, with its error.
//
// Order must list every vertex once. If it is not factorizing, the error is a
// [*NotFactorizingError].
//
// The tree follows from the order in O(n + m) time (Theorem 4 of Bergeron, Chauve, de
// Montgolfier and Raffinot, doi:10.1137/060651331). Checking the order costs as much as
// [Of], since an order that shows no module is factorizing only if the graph has none.
func OfFactorizing(ctx context.Context, g *graph.Adjacency, order []int32) (_ *Tree, err error) {
	defer interrupt.Catch(&err)
	return ofUnchecked(ctx, renumber.Of(ctx, g), order, factorizing.Undirected)
}

// OfDigraphFactorizing is [OfFactorizing] for a directed graph. The children of a linear
// module may come in any order, and the tree has them in the order of their arcs.
func OfDigraphFactorizing(ctx context.Context, g *graph.Digraph, order []int32) (_ *Tree, err error) {
	defer interrupt.Catch(&err)
	return ofUnchecked(ctx, renumber.OfDigraph(ctx, g), order, factorizing.Directed)
}

// A NotFactorizingError shows a strong module whose vertices are not consecutive in an order.
type NotFactorizingError struct {
	// Module lists the module's vertices as the order does.
	Module []int32
	// Between is a vertex outside the module that stands between two of them.
	Between int
}

func (e *NotFactorizingError) Error() string {
	return fmt.Sprintf("the order is not factorizing, since vertex %d stands between vertices %d and %d, which lie in a strong module of %d vertices without it: "+
		"list the vertices of each module together, or decompose without an order", e.Between, e.Module[0], e.Module[len(e.Module)-1], len(e.Module))
}

// ofUnchecked checks order, which has the original numbers of g's vertices, against the
// modules of the permutation that factorize finds.
func ofUnchecked(ctx context.Context, g *renumber.Graph, order []int32, factorize func(context.Context, *renumber.Graph) []int32) (*Tree, error) {
	places, err := placesIn(ctx, order, len(g.Original))
	if err != nil {
		return nil, err
	}
	known := ofFactorizing(ctx, g, factorize(ctx, g))
	spans := spansOf(ctx, known, places)
	for id, s := range slices.Backward(spans) {
		if interrupt.Poll(ctx, id); s.end-s.start != s.size {
			return nil, notFactorizing(ctx, known, id, order[s.start:s.end])
		}
	}
	followArcs(ctx, known, spans, places)
	renumbered := make([]int32, len(order))
	for v, original := range g.Original {
		interrupt.Poll(ctx, v)
		renumbered[places[original]] = int32(v)
	}
	return ofFactorizing(ctx, g, renumbered), nil
}

// placesIn returns the place of each of n vertices, if order lists each once.
func placesIn(ctx context.Context, order []int32, n int) ([]int32, error) {
	const cure = "list every vertex once"
	if len(order) != n {
		return nil, fmt.Errorf("the order has %d vertices, but the graph has %d: %s", len(order), n, cure)
	}
	places := make([]int32, n)
	for place, v := range order {
		interrupt.Poll(ctx, place)
		if v < 0 || int(v) >= n {
			return nil, fmt.Errorf("the order has %d at place %d, but the vertices run from 0 to %d: %s", v, place, n-1, cure)
		}
		if earlier := int(places[v]); earlier < place && order[earlier] == v {
			return nil, fmt.Errorf("the order has vertex %d at places %d and %d: %s", v, earlier, place, cure)
		}
		places[v] = int32(place)
	}
	return places, nil
}

// A span is the shortest range of places [start, end) that holds a module of some size.
type span struct {
	parent           int
	start, end, size int32
	linear           bool
}

// spansOf returns the span of each module of t.
func spansOf(ctx context.Context, t *Tree, places []int32) []span {
	spans := make([]span, t.Len())
	for m := range interrupt.MustSeq(t.AllContext(ctx)) {
		s := span{parent: m.Parent, start: graph.MaxVertices, size: int32(m.Size), linear: m.Kind == Linear}
		if m.Kind == Leaf {
			s.start, s.end = places[m.Vertex], places[m.Vertex]+1
		}
		spans[m.ID] = s
	}
	for id := len(spans) - 1; id > 0; id-- {
		interrupt.Poll(ctx, id)
		parent := &spans[spans[id].parent]
		parent.start, parent.end = min(parent.start, spans[id].start), max(parent.end, spans[id].end)
	}
	return spans
}

// notFactorizing describes a module of t, given the part of the order that it spans.
func notFactorizing(ctx context.Context, t *Tree, id int, spanned []int32) error {
	first, size := t.shape.LeafRank(id), t.shape.LeafSize(id)
	e := &NotFactorizingError{Module: make([]int32, 0, size)}
	for i, v := range spanned {
		interrupt.Poll(ctx, i)
		if leaf := int(t.places.Get(int(v))); first <= leaf && leaf < first+size {
			e.Module = append(e.Module, v)
		} else {
			e.Between = int(v)
		}
	}
	return e
}

// followArcs changes places so that the children of each linear module stand as in t.
// In any other order, a run of them can pass for a strong module though it is none.
func followArcs(ctx context.Context, t *Tree, spans []span, places []int32) {
	// Moved is how far each module moves, and filled how many of its vertices are placed.
	moved, filled := make([]int32, len(spans)), make([]int32, len(spans))
	for m := range interrupt.MustSeq(t.AllContext(ctx)) {
		if m.Parent == graph.None {
			continue
		}
		own, parent := spans[m.ID], spans[m.Parent]
		if moved[m.ID] = moved[m.Parent]; parent.linear {
			moved[m.ID] += parent.start + filled[m.Parent] - own.start
			filled[m.Parent] += own.size
		}
		if m.Kind == Leaf {
			places[m.Vertex] += moved[m.ID]
		}
	}
}
