package projection

import (
	"encoding/binary"
	"errors"
	"hash/crc32"

	"github.com/neo4j-succinct/neo4j-succinct/internal/limits"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/encoding"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/permutation"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/recognize"
)

// A View is the graph as a model of some class, whether or not it is stored as one.
type View[M any] struct {
	Model M
	// Tag differs between views whose vertices or models may differ.
	Tag uint32
	// order is nil when the model has the graph's numbers.
	order []int32
}

// Vertex returns the graph's number for a vertex of the model.
func (w *View[M]) Vertex(v int) int {
	if w.order == nil {
		return v
	}
	return int(w.order[v])
}

// AsArcs returns the graph as arcs if it was projected or is stored as such, and otherwise nil.
func (p *Projection) AsArcs() *View[graph.ArcModel] { return storedView[graph.ArcModel](p) }

// AsInterval returns the graph as intervals, or nil if it is no interval graph.
func (p *Projection) AsInterval(ledger *limits.Ledger) (*View[graph.IntervalModel], error) {
	return view(p, &p.asInterval, ledger, recognize.Interval, func(reach graph.Reaches) (graph.IntervalModel, error) { return reach, nil })
}

// AsPermutation returns the graph as a permutation, or nil if it is no permutation graph.
func (p *Projection) AsPermutation(ledger *limits.Ledger) (*View[*permutation.Graph], error) {
	return view(p, &p.asPermutation, ledger, recognize.Permutation, permutation.New)
}

// AsChords returns the graph as a circular permutation, or nil if it is none. It is not kept.
func (p *Projection) AsChords(ledger *limits.Ledger) (*View[graph.ChordModel], error) {
	return view(p, new(lazy[*View[graph.ChordModel]]), ledger, recognize.CircularPermutation, func(lifts []int32) (graph.ChordModel, error) {
		return graph.Chords{CircleEnds: graph.CircleEnds{int32(len(lifts))}, Lifts: lifts}, nil
	})
}

// storedView returns the M that p holds, the user's own before any other, or nil if it holds none.
func storedView[M any](p *Projection) *View[M] {
	g := p.Graph
	if recoded, ok := g.(*encoding.Recoded); ok {
		if model, ok := recoded.Original.(M); ok {
			return &View[M]{Model: model, Tag: p.Build, order: recoded.Numbers()}
		}
		g = recoded.Graph
	}
	if model, ok := g.(M); ok {
		return &View[M]{Model: model, Tag: p.Build}
	}
	return nil
}

// view returns the M that p holds, and otherwise tries to recognise one.
func view[M any, V ~[]int32](
	p *Projection, cache *lazy[*View[M]], ledger *limits.Ledger,
	find func(*graph.Adjacency) (V, []int32, bool), build func(V) (M, error),
) (*View[M], error) {
	return cache.get(func() (w *View[M], err error) {
		if w = storedView[M](p); w != nil || p.Class == encoding.General {
			return w, nil
		}
		err = p.WithEdges(ledger, func(edges *graph.Adjacency) error {
			values, order, ok := find(edges)
			if !ok {
				return nil
			}
			// Another release may find another model of the same file.
			tag := crc32.NewIEEE()
			w = &View[M]{order: order}
			w.Model, err = build(values)
			err = errors.Join(err, binary.Write(tag, binary.LittleEndian, order), binary.Write(tag, binary.LittleEndian, []int32(values)))
			w.Tag = p.Build ^ tag.Sum32()
			return err
		})
		return w, err
	})
}
