package projection

import (
	"context"
	"errors"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/arc"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/chord"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/encoding"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interval"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/permutation"
)

// encode sets p's class and structure, and returns each vertex's position in b.kept.
func (b *Builder) encode(ctx context.Context, p *Projection) (order []int32, err error) {
	switch c := p.Config; {
	case c.FromRelationships() && c.Complement:
		order, err = b.encodeComplement(p)
	case c.FromRelationships():
		return b.encodeEdges(ctx, p)
	case len(c.Orders) > 2:
		p.Class = Orders
		p.orders, order = b.encodeOrders(b.ordinals())
		return order, nil
	case c.Circular():
		order, err = b.encodeCircles(p)
	case c.Start != "":
		order, err = b.encodeIntervals(p)
	default:
		order, err = b.encodePermutation(p)
	}
	if err != nil || p.Config.Encoding == encoding.Auto || p.Config.Encoding == p.Encoding() {
		return order, err
	}
	recoded, inner, err := encoding.Recode(ctx, p.Graph, p.Config.Encoding, func() error { return b.cover(p.Graph.EdgeCount()) })
	if err != nil {
		return nil, misfit(p, err)
	}
	if p.Graph = recoded; inner != nil {
		order = compose(order, inner)
	}
	return order, nil
}

// compose overwrites inner with outer[inner[v]], and returns it.
func compose(outer, inner []int32) []int32 {
	for v, u := range inner {
		inner[v] = outer[u]
	}
	return inner
}

// ordinals returns every column's values as comparable integers, and lets go of the columns unless they are to be kept.
func (b *Builder) ordinals() (columns [][]int64) {
	for _, s := range b.rows.scales() {
		columns = append(columns, s.ordinals(b.kept)...)
	}
	if !b.rows.config.KeepValues {
		b.rows.columns = nil
	}
	b.collect()
	return columns
}

// misfit explains the failure, if any, of an encoding that was asked for by name.
func misfit(p *Projection, err error) error {
	if _, explained := errors.AsType[*wire.Error](err); explained || err == nil || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return wire.Invalid("graph %q cannot be stored as %s (%v): leave encoding at 'auto'", p.Name, p.Config.Encoding, err)
}

// encodingIn returns the config's encoding if it belongs to a class, and otherwise auto.
func encodingIn(p *Projection, class string) string {
	if encoding.ClassOf(p.Config.Encoding) == class {
		return p.Config.Encoding
	}
	return encoding.Auto
}

func storeIntervals(p *Projection, reach graph.Reaches) (err error) {
	p.Graph, err = encoding.OfIntervals(reach, encodingIn(p, encoding.Interval))
	return misfit(p, err)
}

func storePermutation(p *Projection, rank graph.Ranks) (err error) {
	p.Graph, err = encoding.OfPermutation(rank, encodingIn(p, encoding.Permutation))
	return misfit(p, err)
}

func (b *Builder) encodeIntervals(p *Projection) ([]int32, error) {
	p.Class = encoding.Interval
	ends := b.ordinals()
	reach, order, err := interval.Model(ends[0], ends[1], b.groups, p.Config.ClosedBounds())
	if err != nil {
		return nil, err
	}
	b.collect()
	return order, storeIntervals(p, reach)
}

func (b *Builder) encodePermutation(p *Projection) ([]int32, error) {
	p.Class = encoding.Permutation
	rank, order := b.permutationModel(b.ordinals())
	b.collect()
	return order, storePermutation(p, rank)
}

// permutationModel returns the model of two orders, or its complement if the config asks for that.
func (b *Builder) permutationModel(columns [][]int64) (rank graph.Ranks, order []int32) {
	rank, order = permutation.Model(columns[0], columns[1], b.groups)
	b.breakTies(order, columns)
	if b.rows.config.Complement {
		var groups []int32
		if b.groups != nil {
			groups = compose(b.groups, slices.Clone(order))
		}
		rank = permutation.Complement(rank, groups)
	}
	return rank, order
}

func (b *Builder) encodeCircles(p *Projection) ([]int32, error) {
	first, second, period, err := b.onCircle(b.rows.scales()[0])
	if err != nil {
		return nil, err
	}
	if p.Config.Start != "" {
		p.Class = encoding.CircularArc
		arcs, order, err := arc.Model(first, second, b.groups, period, p.Config.ClosedBounds())
		if err == nil {
			p.Graph, err = arc.New(arcs)
		}
		return order, err
	}
	p.Class = encoding.CircularPermutation
	chords, order, err := chord.Model(first, second, b.groups, period)
	if twice, ok := errors.AsType[*chord.DoubleCrossingError](err); ok {
		return nil, wire.Invalid("%s and %s cross twice, as one gains more than a period on the other, and no circular permutation has that: correct them, or give a longer period",
			b.rows.describe(int(b.kept[twice.A])), b.rows.describe(int(b.kept[twice.B])))
	}
	if err == nil {
		p.Graph, err = chord.New(chords)
	}
	return order, err
}

func (b *Builder) encodeEdges(ctx context.Context, p *Projection) ([]int32, error) {
	var arcs *graph.Digraph
	if p.Config.Directed {
		arcs = b.arcs.Build(len(b.kept))
		eachArc(arcs, b.edges.Add)
	}
	recognized, err := encoding.OfEdges(ctx, b.edges.Build(len(b.kept)), p.Config.Encoding)
	if err != nil {
		return nil, misfit(p, err)
	}
	p.Graph, p.Class = recognized.Graph, recognized.Class
	if arcs != nil {
		vertexAt := make([]int32, len(b.kept))
		for v, position := range recognized.Order {
			vertexAt[position] = int32(v)
		}
		eachArc(arcs, func(u, v int) { b.arcs.Add(int(vertexAt[u]), int(vertexAt[v])) })
		p.directedTree = modular.OfDigraph(b.arcs.Build(len(b.kept)))
	}
	return recognized.Order, nil
}

func eachArc(g *graph.Digraph, visit func(u, v int)) {
	for u := range g.VertexCount() {
		for _, v := range g.Successors(u) {
			visit(u, int(v))
		}
	}
}
