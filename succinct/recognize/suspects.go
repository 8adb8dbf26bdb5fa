package recognize

import (
	"context"
	"slices"
	"sort"

	"github.com/neo4j-succinct/neo4j-succinct/internal/radix"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

// suspects is a shrinking list of vertices that always induces a non-member.
// Its methods name a suspect by its index in the list.
type suspects struct {
	class Class
	// set lists vertices of base, an induced subgraph of the input that is cut
	// down whenever the suspects need under half of it.
	set      []int32
	base     *graph.Adjacency
	inducer  *graph.Inducer
	original []int32 // by vertex of base
}

// newSuspects takes the vertices of g's quotient, whose order keeps a local flaw
// together. They leave out twins, so g must have a witness without any. Of all
// minimal witnesses only the triangle, the claw and the cycle of four have twins.
func newSuspects(g *graph.Adjacency, twinless []int32, class Class) *suspects {
	s := &suspects{class, twinless, g, graph.NewInducer(g), radix.Identity(g.VertexCount())}
	s.compact()
	return s
}

func (s *suspects) subgraph() *graph.Adjacency { return s.inducer.Induce(s.set) }

// originals returns the input's vertices for some suspects.
func (s *suspects) originals(indices []int32) []int32 { return pick(s.original, pick(s.set, indices)) }

// keep makes the given suspects the list.
func (s *suspects) keep(indices []int32) {
	s.set = pick(s.set, indices)
	s.compact()
}

func (s *suspects) compact() {
	size := int64(len(s.set))
	for _, v := range s.set {
		size += int64(s.base.Degree(int(v)))
	}
	if 2*size <= int64(s.base.VertexCount())+2*s.base.EdgeCount() {
		s.base, s.original = s.subgraph(), pick(s.original, s.set)
		s.inducer, s.set = graph.NewInducer(s.base), radix.Identity(len(s.set))
	}
}

// drop removes the suspects from start to end if the rest is still no member.
func (s *suspects) drop(start, end int) bool {
	rest := slices.Concat(s.set[:start], s.set[end:])
	if s.class.Contains(s.inducer.Induce(rest)) {
		return false
	}
	s.set = rest
	s.compact()
	return true
}

// shrink drops blocks of half the suspects, then a quarter, down to single
// ones, and reports whether it got there: the list is then minimal. It gives up
// once over maxNeeded blocks of one size are needed. No more blocks are needed
// than a witness has vertices, so for a small one the list shrinks geometrically.
func (s *suspects) shrink(ctx context.Context, maxNeeded int) (bool, error) {
	// A graph far from the class has a witness among its first few vertices.
	for size := 64; 8*size <= len(s.set) && ctx.Err() == nil; size *= 4 {
		s.drop(size, len(s.set))
	}
	for size := len(s.set); size > 1; {
		size = (min(size, len(s.set)) + 1) / 2
		for needed := 0; needed*size < len(s.set); {
			if err := ctx.Err(); err != nil || needed > maxNeeded {
				return false, err
			}
			if start := needed * size; !s.drop(start, min(start+size, len(s.set))) {
				needed++
			}
		}
	}
	return true, nil
}

// keepShortestPrefix reorders the suspects, and keeps the shortest prefix that
// is no member. Its last vertex is then in every witness.
func (s *suspects) keepShortestPrefix(ctx context.Context, order []int32) error {
	set := pick(s.set, order)
	length := sort.Search(len(set), func(length int) bool {
		return ctx.Err() == nil && !s.class.Contains(s.inducer.Induce(set[:length]))
	})
	s.keep(order[:length])
	return ctx.Err()
}
