// Package interval encodes interval graphs in at most lg n + 8 bits a vertex,
// whatever the number of edges, and in far fewer when intervals are short.
//
// Adjacency, degree, distance and next hop take constant time. The encoding
// follows Acan, Chakraborty, Jo and Satti, "Succinct data structures for families
// of interval graphs", but stores each vertex's reach in place of its right end,
// and adds a distance oracle.
package interval

import (
	"fmt"
	"iter"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/bitvec"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/extrema"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/diagonal"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/hops"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/stairs"
)

// labelBits is what the distance oracle may spend on labels, for each vertex.
const labelBits = 3

// A storage holds the reaches. All else in a Graph is blind to how.
type storage interface {
	extrema.Sequence
	flat.Encoder
}

// A Graph is an interval graph with its vertices numbered by their starts. It
// implements [graph.Graph] and [graph.IntervalModel].
type Graph struct {
	edges    int64
	reach    storage
	reaching *extrema.Index
	// The one of vertex v follows a zero for each vertex whose reach is below v.
	ended   bitvec.Vector
	leaders leaders
	oracle  *hops.Oracle
}

// New encodes the graph of reach, in O(n) time. It does not keep reach.
func New(reach graph.Reaches) (*Graph, error) {
	n := len(reach)
	if n > graph.MaxVertices {
		return nil, tooMany(n)
	}
	g := new(Graph)
	ending := make([]int32, n)
	for v, last := range reach {
		if int(last) < v || int(last) >= n {
			return nil, fmt.Errorf("vertex %d has reach %d: it must be from %d to %d", v, last, v, n-1)
		}
		g.edges += int64(last) - int64(v)
		ending[last]++
	}
	ended, at := bitvec.NewBuilder(2*n), 0
	for _, count := range ending {
		ended.Set(at)
		at += 1 + int(count)
	}
	g.ended = *ended.Build()
	g.reach = diagonal.New(reach)
	g.reaching = extrema.New(g.reach, extrema.AtLeast)
	g.leaders = leaders{stairs.Maxima(reach)}
	g.oracle = hops.New(&g.leaders, g.leaders.Len(), labelBits*n)
	return g, nil
}

func tooMany(n int) error {
	return fmt.Errorf("%d intervals are too many: a graph holds at most %d", n, graph.MaxVertices)
}

// Encode implements [flat.Encoder].
func (g *Graph) Encode(w *flat.Writer) {
	w.Uint64(uint64(g.edges))
	g.reach.Encode(w)
	g.reaching.Encode(w)
	g.ended.Encode(w)
	g.leaders.Encode(w)
	g.oracle.Encode(w)
}

// Decode returns a view of an encoded Graph. It checks that the parts fit
// together, but does not read their contents.
func Decode(r *flat.Reader) (*Graph, error) {
	g := &Graph{edges: int64(r.Uint64()), reach: diagonal.Decode(r)}
	n := g.reach.Len()
	g.reaching = extrema.Decode(r, g.reach, extrema.AtLeast)
	g.ended = *bitvec.Decode(r)
	if g.ended.Ones() != n {
		r.Fail("the degrees do not match the vertices")
	}
	g.leaders = leaders{stairs.Decode(r, n)}
	g.oracle = hops.Decode(r, &g.leaders, g.leaders.Len())
	if err := r.Err(); err != nil {
		return nil, fmt.Errorf("interval graph: %w", err)
	}
	return g, nil
}

// VertexCount implements [graph.Graph].
func (g *Graph) VertexCount() int { return g.reach.Len() }

// EdgeCount implements [graph.Graph].
func (g *Graph) EdgeCount() int64 { return g.edges }

// Reach implements [graph.IntervalModel].
func (g *Graph) Reach(v int) int { return g.reach.Get(v) }

// Adjacent implements [graph.Graph], in constant time.
func (g *Graph) Adjacent(u, v int) bool { return u != v && max(u, v) <= g.Reach(min(u, v)) }

// Degree implements [graph.Graph], in constant time.
func (g *Graph) Degree(v int) int { return g.Reach(v) - (g.ended.Select(v) - v) }

// Neighbors implements [graph.Graph]. An earlier neighbour takes time
// logarithmic in its gap from the one before, and a later one constant time.
func (g *Graph) Neighbors(v int) iter.Seq[int] {
	return func(yield func(int) bool) {
		if !g.reaching.Each(g.leaders.leftmost(v), v, v, yield) {
			return
		}
		for u, last := v+1, g.Reach(v); u <= last; u++ {
			if !yield(u) {
				return
			}
		}
	}
}

// NextNeighbor implements [graph.Graph].
func (g *Graph) NextNeighbor(v, previous int) int {
	if u := g.reaching.First(previous+1, v, v); u >= 0 {
		return u
	}
	if u := max(v, previous) + 1; u <= g.Reach(v) {
		return u
	}
	return graph.None
}

// Components implements [graph.Graph].
func (g *Graph) Components() iter.Seq2[int, int] { return g.leaders.Components() }
