package projection

import (
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interval"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/permutation"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/recognize"
)

// encode sets p's class and graph, and returns each vertex's position in b.kept.
func (b *Builder) encode(p *Projection) (order []int32, err error) {
	var reach graph.Reaches
	var rank graph.Ranks
	scales := b.rows.scales()
	switch c := b.rows.config; {
	case c.FromRelationships():
		edges := b.edges.Build(len(b.kept))
		var ok bool
		if reach, order, ok = recognize.Interval(edges); ok {
			p.Class = Interval
		} else if rank, order, ok = recognize.Permutation(edges); ok {
			p.Class = Permutation
		} else {
			return nil, wire.Invalid("the relationships form neither an interval nor a permutation graph: project from properties instead")
		}
	case c.Start != "":
		p.Class = Interval
		ends := scales[0].ordinals(b.kept)
		if reach, order, err = interval.Model(ends[0], ends[1], b.groups, c.ClosedBounds()); err != nil {
			return nil, err
		}
	default:
		p.Class = Permutation
		rank, order = permutation.Model(scales[0].ordinals(b.kept)[0], scales[1].ordinals(b.kept)[0], b.groups)
	}
	p.Encoding = p.Class
	if p.Class == Interval {
		p.Graph, err = interval.New(reach)
	} else {
		p.Graph, err = permutation.New(rank)
	}
	return order, err
}
