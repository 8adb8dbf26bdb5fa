// Package permutation encodes permutation graphs in at most lg n + 10 bits a
// vertex, whatever the number of edges, and in far fewer when the two orders are
// alike.
//
// Adjacency, distance and next hop take constant time. The encoding follows the
// array form of Tsakalidis, Wild and Zamaraev, "Succinct permutation graphs", with
// one distance oracle in place of their two.
package permutation

import (
	"fmt"
	"iter"
	"math/bits"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/extrema"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/diagonal"
)

// A storage holds the ranks. All else in a Graph is blind to how.
type storage interface {
	extrema.Sequence
	flat.Encoder
}

// A Graph is a permutation graph with its vertices numbered by the first order.
// It implements [graph.Graph] and [graph.PermutationModel].
type Graph struct {
	edges         int64
	rank          storage
	higher, lower *extrema.Index
	outline       *outline
}

// New encodes the graph of rank. It does not keep rank. It takes O(n) time, and
// O(n log n) small steps to count the edges.
func New(rank graph.Ranks) (*Graph, error) {
	edges, err := countInversions(rank)
	if err != nil {
		return nil, err
	}
	g := &Graph{edges: edges, rank: diagonal.New(rank), outline: newOutline(rank)}
	g.higher, g.lower = extrema.New(g.rank, extrema.AtLeast), extrema.New(g.rank, extrema.AtMost)
	return g, nil
}

// countInversions also checks that rank is a permutation. It keeps a bit for
// each rank seen, and a Fenwick tree over the words of those bits.
func countInversions(rank graph.Ranks) (int64, error) {
	n := len(rank)
	if n > graph.MaxVertices {
		return 0, fmt.Errorf("%d vertices are too many: a graph holds at most %d", n, graph.MaxVertices)
	}
	seen, tree := make([]uint64, n/64+1), make([]int32, n/64+1)
	var inversions int64
	for v, r := range rank {
		word, bit := int(r>>6), uint64(1)<<(r&63)
		if r < 0 || int(r) >= n || seen[word]&bit != 0 {
			return 0, fmt.Errorf("vertex %d has rank %d: each rank from 0 to %d must occur once", v, r, n-1)
		}
		below := bits.OnesCount64(seen[word] & (bit - 1))
		for i := word; i > 0; i &= i - 1 {
			below += int(tree[i-1])
		}
		inversions += int64(v - below)
		seen[word] |= bit
		for i := word; i < len(tree); i |= i + 1 {
			tree[i]++
		}
	}
	return inversions, nil
}

// Encode implements [flat.Encoder].
func (g *Graph) Encode(w *flat.Writer) {
	w.Uint64(uint64(g.edges))
	g.rank.Encode(w)
	g.higher.Encode(w)
	g.lower.Encode(w)
	g.outline.Encode(w)
}

// Decode returns a view of an encoded Graph. It checks that the parts fit
// together, but does not read their contents.
func Decode(r *flat.Reader) (*Graph, error) {
	g := &Graph{edges: int64(r.Uint64()), rank: diagonal.Decode(r)}
	g.higher, g.lower = extrema.Decode(r, g.rank, extrema.AtLeast), extrema.Decode(r, g.rank, extrema.AtMost)
	g.outline = decodeOutline(r, g.rank.Len())
	if err := r.Err(); err != nil {
		return nil, fmt.Errorf("permutation graph: %w", err)
	}
	return g, nil
}

// VertexCount implements [graph.Graph].
func (g *Graph) VertexCount() int { return g.rank.Len() }

// EdgeCount implements [graph.Graph].
func (g *Graph) EdgeCount() int64 { return g.edges }

// Rank implements [graph.PermutationModel].
func (g *Graph) Rank(v int) int { return g.rank.Get(v) }

func (g *Graph) point(v int) point { return point{v, g.Rank(v)} }

// Adjacent implements [graph.Graph], in constant time.
func (g *Graph) Adjacent(u, v int) bool { return g.Rank(min(u, v)) > g.Rank(max(u, v)) }

// Degree implements [graph.Graph], in no more time than Neighbors takes.
func (g *Graph) Degree(v int) int {
	rank := g.Rank(v)
	earlier := g.higher.Count(g.outline.leftmost(rank), v, rank)
	// Of the rank vertices ranked below v, v - earlier come before it.
	return earlier + rank - (v - earlier)
}

// Neighbors implements [graph.Graph]. A neighbour takes time logarithmic in its
// gap from the one before.
func (g *Graph) Neighbors(v int) iter.Seq[int] {
	return func(yield func(int) bool) {
		rank := g.Rank(v)
		if g.higher.Each(g.outline.leftmost(rank), v, rank, yield) {
			g.lower.Each(v+1, g.outline.rightmost(rank)+1, rank, yield)
		}
	}
}

// NextNeighbor implements [graph.Graph].
func (g *Graph) NextNeighbor(v, previous int) int {
	rank := g.Rank(v)
	if u := g.higher.First(previous+1, v, rank); u >= 0 {
		return u
	}
	if u := g.lower.First(max(v, previous)+1, g.outline.rightmost(rank)+1, rank); u >= 0 {
		return u
	}
	return graph.None
}

// Components implements [graph.Graph].
func (g *Graph) Components() iter.Seq2[int, int] { return g.outline.tops.Components() }
