// Package arc encodes circular-arc graphs, on any number of circles, in at most
// lg n + 12 bits a vertex, and in far fewer when arcs are short.
//
// Adjacency, distance and next hop take constant time. Acan, Chakraborty, Jo and
// Satti, "Succinct encodings for families of interval graphs" (arXiv:1902.09228), keep
// the arcs that wrap apart from the others. This package unrolls each circle for two
// turns instead: a shortest path goes round one way or the other, and either way is a
// shortest path among the unrolled intervals.
package arc

import (
	"fmt"
	"iter"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/bitvec"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/extrema"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/degrees"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/intervalcore"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/residual"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/staircase"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/packed"
)

// A Graph is a circular-arc graph with its vertices numbered by circle and then
// by start. It implements [graph.Graph], [graph.DegreeIndexer] and [graph.ArcModel].
type Graph struct {
	edges    int64
	firsts   bitvec.Vector // each circle's first vertex, and n
	wrapping packed.Blocks // for each circle, the number of arcs that reach the next turn
	reach    *residual.Array
	reaching *extrema.Index
	ends     intervalcore.Ends    // the reaches, with one turn subtracted from those that wrap
	maxima   *intervalcore.Maxima // of the unrolled circles: see [circle]

	atBothEnds degrees.Index // see [bothEnds]
}

// Encode implements [flat.Encoder].
func (g *Graph) Encode(w *flat.Writer) {
	w.Uint64(uint64(g.edges))
	g.encodeArcs(w)
	g.maxima.Encode(w)
}

func (g *Graph) encodeArcs(w *flat.Writer) {
	g.firsts.Encode(w)
	g.wrapping.Encode(w)
	g.reach.Encode(w)
	g.reaching.Encode(w)
	g.ends.Encode(w)
}

// Decode returns a view of an encoded Graph. It checks that the parts fit
// together, but does not read their contents.
func Decode(r *flat.Reader) (*Graph, error) {
	g := &Graph{edges: int64(r.Uint64()), firsts: *bitvec.Decode(r), wrapping: *packed.DecodeBlocks(r), reach: residual.Decode(r)}
	n := g.reach.Len()
	if g.firsts.Len() != n+1 || g.firsts.Ones() != g.wrapping.Len()+1 {
		r.Fail("the circles do not match the vertices")
	}
	g.reaching = extrema.Decode(r, g.reach, extrema.AtLeast)
	g.ends.Stairs = staircase.Decode(r, n)
	g.maxima = intervalcore.DecodeMaxima(r, 2*n)
	if err := r.Err(); err != nil {
		return nil, fmt.Errorf("circular-arc graph: %w", err)
	}
	return g, nil
}

// VertexCount implements [graph.Graph].
func (g *Graph) VertexCount() int { return g.reach.Len() }

// EdgeCount implements [graph.Graph].
func (g *Graph) EdgeCount() int64 { return g.edges }

// Circle implements [graph.Circles], in constant time.
func (g *Graph) Circle(v int) (from, to int) {
	if g.wrapping.Len() == 1 {
		return 0, g.reach.Len()
	}
	next := g.firsts.Rank(v + 1)
	return g.firsts.Select(next - 1), g.firsts.Select(next)
}

// ArcReach implements [graph.ArcModel], in constant time.
func (g *Graph) ArcReach(v int) int { return g.reach.Get(v) }

// Adjacent implements [graph.Graph], in constant time.
func (g *Graph) Adjacent(u, v int) bool {
	u, v = min(u, v), max(u, v)
	c := g.circle(u)
	return u != v && v < c.to && (v <= g.ArcReach(u) || u+c.size <= g.ArcReach(v))
}

// A stretch is a range [from, to) that holds neighbours of some vertex. All vertices in
// [from, rest) are neighbours, and so are those in [rest, to) whose reach is threshold
// or more.
type stretch struct{ from, rest, to, threshold int }

// stretches returns the stretch before v and the stretch after it.
func (g *Graph) stretches(v int) [2]stretch {
	c, reach := g.circle(v), g.ArcReach(v)
	return [2]stretch{
		{c.from, max(c.from, reach-c.size+1), v, v},
		{v + 1, min(c.to, reach+1), c.to, v + c.size},
	}
}

// Neighbors implements [graph.Graph]. A neighbour that starts within v takes
// constant time, and any other takes time logarithmic in its gap from the one before.
func (g *Graph) Neighbors(v int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, s := range g.stretches(v) {
			for u := s.from; u < s.rest; u++ {
				if !yield(u) {
					return
				}
			}
			if !g.reaching.Each(s.rest, s.to, s.threshold, yield) {
				return
			}
		}
	}
}

// NextNeighbor implements [graph.Graph].
func (g *Graph) NextNeighbor(v, previous int) int {
	for _, s := range g.stretches(v) {
		from := max(s.from, previous+1)
		if from < s.rest {
			return from
		}
		if u := g.reaching.First(from, s.to, s.threshold); u >= 0 {
			return u
		}
	}
	return graph.None
}

// Components implements [graph.Graph].
func (g *Graph) Components() iter.Seq2[int, int] {
	return func(yield func(v, component int) bool) {
		count := 0
		for v := 0; v < g.VertexCount(); {
			c, first := g.circle(v), count
			_, last := c.furthest(v)
			for component := first; v < c.to; v++ {
				switch {
				case v == c.from:
					count++
				case v <= last:
				case c.distance(v, c.to) != graph.None: // the last run of arcs may join the first
					component = first
				default:
					component = count
					count++
				}
				if !yield(v, component) {
					return
				}
				last = max(last, g.ArcReach(v))
			}
		}
	}
}
