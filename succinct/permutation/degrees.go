package permutation

import (
	"context"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/degrees"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/fenwick"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/wavelet"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
)

// Degree implements [graph.Graph]. It takes constant time if the encoding is [Bipartite],
// and otherwise O(log n). In [Plain] it may first build the index of a [graph.DegreeIndexer].
func (g *Graph) Degree(v int) int {
	return interrupt.Must(g.DegreeContext(context.Background(), v, nil))
}

// DegreeContext implements [graph.DegreeIndexer]. Its index also serves InDegree and OutDegree.
func (g *Graph) DegreeContext(ctx context.Context, v int, reserve graph.Reserve) (int, error) {
	in, out, err := g.inAndOut(ctx, v, reserve)
	return in + out, err
}

// InDegree returns the number of [Graph.InNeighbors], at the cost of [Graph.Degree].
func (g *Graph) InDegree(v int) int {
	in, _, _ := g.inAndOut(context.Background(), v, nil) // only a context makes it fail
	return in
}

// OutDegree returns the number of [Graph.OutNeighbors], at the cost of [Graph.Degree].
func (g *Graph) OutDegree(v int) int {
	_, out, _ := g.inAndOut(context.Background(), v, nil) // only a context makes it fail
	return out
}

func (g *Graph) inAndOut(ctx context.Context, v int, reserve graph.Reserve) (in, out int, err error) {
	rank := g.Rank(v)
	switch s := g.rank.(type) {
	case twoChains:
		in = max(0, v-rank)
	case *wavelet.Matrix:
		in = v - s.Below(v, rank)
	default:
		if in, err = g.inDegrees.Count(ctx, inNeighbors{g}, v, reserve); err != nil {
			return 0, 0, err
		}
	}
	// There are rank vertices with a lower rank than v. Of those, v - in come before v,
	// and the others are its later neighbours.
	return in, rank - (v - in), nil
}

// inNeighbors is the [degrees.Source] of the earlier vertices that have a higher rank.
type inNeighbors struct{ *Graph }

func (g inNeighbors) Runs(v int) [4]degrees.Run {
	rank := g.Rank(v)
	return [4]degrees.Run{{Values: g.higher, From: g.core.Leftmost(rank), To: v, Threshold: rank}}
}

func (g inNeighbors) CountAll(ctx context.Context) []int32 {
	counts, earlier := make([]int32, g.VertexCount()), fenwick.New(g.VertexCount())
	for v := range counts {
		interrupt.Poll(ctx, v)
		rank := g.Rank(v)
		counts[v] = int32(v - earlier.Below(rank))
		earlier.Add(rank)
	}
	return counts
}
