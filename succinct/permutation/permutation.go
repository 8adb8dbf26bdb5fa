// Package permutation encodes permutation graphs in at most lg n + 10 bits a
// vertex, whatever the number of edges, in far fewer when the two orders are
// alike, and in 7 when the graph is bipartite.
//
// Adjacency, distance and next hop take constant time. The encodings follow
// Tsakalidis, Wild and Zamaraev, "Succinct permutation graphs"
// (doi:10.1007/s00453-022-01039-2), with one distance oracle in place of their two.
package permutation

import (
	"iter"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/extrema"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/degrees"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/permcore"
)

// A Graph is a permutation graph with its vertices numbered by the first order.
// It implements [graph.Graph], [graph.Batcher], [graph.DegreeIndexer] and [graph.PermutationModel].
//
// The times given here count reading a rank as constant. In a [Grid] it takes O(log n).
type Graph struct {
	encoding      Encoding
	edges         int64
	rank          storage
	higher, lower extrema.Search // find the ranks that are at least, and at most, a threshold
	core          *permcore.Core
	inDegrees     degrees.Index
}

// VertexCount implements [graph.Graph].
func (g *Graph) VertexCount() int { return g.core.Len() }

// EdgeCount implements [graph.Graph].
func (g *Graph) EdgeCount() int64 { return g.edges }

// Rank implements [graph.PermutationModel].
func (g *Graph) Rank(v int) int { return g.rank.Get(v) }

func (g *Graph) point(v int) permcore.Point { return permcore.Point{Vertex: v, Rank: g.Rank(v)} }

// isolated reports whether v has no neighbours: then it is a bottom that keeps its place.
func (g *Graph) isolated(v, rank int) bool { return rank == v && g.core.Bottoms.Vertices.Get(v) }

// Adjacent implements [graph.Graph], in constant time.
func (g *Graph) Adjacent(u, v int) bool { return g.Rank(min(u, v)) > g.Rank(max(u, v)) }

// Neighbors implements [graph.Graph]. A neighbour takes time logarithmic in its
// gap from the one before.
func (g *Graph) Neighbors(v int) iter.Seq[int] {
	return func(yield func(int) bool) {
		if rank := g.Rank(v); g.eachIn(v, rank, yield) {
			g.eachOut(v, rank, yield)
		}
	}
}

// InNeighbors yields v's neighbours below v, in rising order. Directing every
// edge from its lesser vertex to its greater is a transitive orientation, and
// these are the tails of the edges into v.
func (g *Graph) InNeighbors(v int) iter.Seq[int] {
	return func(yield func(int) bool) { g.eachIn(v, g.Rank(v), yield) }
}

// OutNeighbors yields v's neighbours above v, in rising order: the heads of the
// edges out of v in the orientation of [Graph.InNeighbors].
func (g *Graph) OutNeighbors(v int) iter.Seq[int] {
	return func(yield func(int) bool) { g.eachOut(v, g.Rank(v), yield) }
}

func (g *Graph) eachIn(v, rank int, yield func(int) bool) bool {
	return g.isolated(v, rank) || g.higher.Each(g.core.Leftmost(rank), v, rank, yield)
}

func (g *Graph) eachOut(v, rank int, yield func(int) bool) {
	g.lower.Each(v+1, g.core.Rightmost(rank)+1, rank, yield)
}

// NextNeighbor implements [graph.Graph].
func (g *Graph) NextNeighbor(v, previous int) int {
	rank := g.Rank(v)
	if u := g.higher.First(previous+1, v, rank); u >= 0 {
		return u
	}
	if u := g.lower.First(max(v, previous)+1, g.core.Rightmost(rank)+1, rank); u >= 0 {
		return u
	}
	return graph.None
}

// Components implements [graph.Graph].
func (g *Graph) Components() iter.Seq2[int, int] { return g.core.Tops.Components() }
