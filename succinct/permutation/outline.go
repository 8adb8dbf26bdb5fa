package permutation

import (
	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/hops"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/stairs"
)

// labelBits is what the distance oracle may spend on labels, for each vertex.
const labelBits = 4

// A point is a vertex with its rank.
type point struct{ vertex, rank int }

// An outline is the O(n)-bit part of a graph. It gives the distance between two
// points without the ranks of any others.
//
// Tops outrank all vertices before them, and bottoms rank below all after them
// (the paper's types A and B). Any two vertices of a component have a shortest
// path whose inside alternates between the two. The tops form a forest, where a
// top's parent is the first top that shares a bottom with it.
type outline struct {
	tops, bottoms stairs.Stairs
	oracle        *hops.Oracle
}

func newOutline(rank graph.Ranks) *outline {
	o := &outline{tops: stairs.Maxima(rank), bottoms: stairs.Minima(rank)}
	o.oracle = hops.New(o, o.tops.Len(), labelBits*len(rank))
	return o
}

func (o *outline) Encode(w *flat.Writer) {
	o.tops.Encode(w)
	o.bottoms.Encode(w)
	o.oracle.Encode(w)
}

func decodeOutline(r *flat.Reader, n int) *outline {
	o := &outline{tops: stairs.Decode(r, n), bottoms: stairs.Decode(r, n)}
	o.oracle = hops.Decode(r, o, o.tops.Len())
	return o
}

func (o *outline) Parent(top int) int {
	return o.firstTop(o.bottoms.FirstFromVertex(o.tops.Vertex(top)))
}

func (o *outline) LastChild(top int) int {
	return o.lastTop(o.bottoms.LastUpToValue(o.tops.Value(top)))
}

// firstTop and lastTop bound the tops that are adjacent or equal to a bottom.
func (o *outline) firstTop(bottom int) int { return o.tops.FirstFromValue(o.bottoms.Value(bottom)) }
func (o *outline) lastTop(bottom int) int  { return o.tops.LastUpToVertex(o.bottoms.Vertex(bottom)) }

// leftmost and rightmost bound the vertex of the given rank and its neighbours.
// They are a top (a-) and a bottom (b+).
func (o *outline) leftmost(rank int) int  { return o.tops.Vertex(o.tops.FirstFromValue(rank)) }
func (o *outline) rightmost(rank int) int { return o.bottoms.Vertex(o.bottoms.LastUpToValue(rank)) }

// highest and lowest return the extreme ranks among v and its neighbours. They
// are a top (a+) and a bottom (b-).
func (o *outline) highest(v int) point { return corner(&o.tops, o.tops.LastUpToVertex(v)) }
func (o *outline) lowest(v int) point  { return corner(&o.bottoms, o.bottoms.FirstFromVertex(v)) }

func corner(s *stairs.Stairs, i int) point { return point{s.Vertex(i), s.Value(i)} }

func (o *outline) distance(u, v point) int {
	if u.vertex > v.vertex {
		u, v = v, u
	}
	switch {
	case u == v:
		return 0
	case u.rank > v.rank:
		return 1
	}
	fromBottom, toBottom := o.bottoms.LastUpToValue(u.rank), o.bottoms.FirstFromVertex(v.vertex)
	if fromBottom >= toBottom {
		return 2
	}
	// Any other path has a top inside. It gets from u to its first top in one
	// edge, or in two by a bottom, and likewise from its last top to v.
	from, to := o.tops.LastUpToVertex(u.vertex), o.tops.FirstFromValue(v.rank)
	direct := o.oracle.Count(from, to)
	switch direct {
	case graph.None:
		return graph.None
	case 0:
		return 2
	}
	// Going by a bottom costs an edge, and saves at most one hop of two edges.
	distance := 2 + 2*direct
	if further := o.lastTop(fromBottom); further != from && o.oracle.Count(further, to) < direct {
		from, direct, distance = further, direct-1, distance-1
	}
	if nearer := o.firstTop(toBottom); nearer != to && o.oracle.Count(from, nearer) < direct {
		distance--
	}
	return distance
}
