package chord

import (
	"context"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/degrees"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/fenwick"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
)

// Degree implements [graph.Graph], in O(log n) time. It may first build the index of a
// [graph.DegreeIndexer].
func (g *Graph) Degree(v int) int {
	return interrupt.Must(g.DegreeContext(context.Background(), v, nil))
}

// DegreeContext implements [graph.DegreeIndexer].
func (g *Graph) DegreeContext(ctx context.Context, v int, reserve graph.Reserve) (int, error) {
	return g.degreeIndex.Count(ctx, crossings{g}, v, reserve)
}

// crossings is the [degrees.Source] of all a vertex's neighbours.
type crossings struct{ *Graph }

func (g crossings) Runs(v int) [4]degrees.Run { return g.runs(v) }

func (g crossings) CountAll(ctx context.Context) []int32 {
	n := g.VertexCount()
	counts, ends := make([]int32, n), fenwick.New(copies*n) // the unrolled lifts so far
	for from := 0; from < n; {
		c := g.circleOf(from)
		for v := c.from; v < c.to; v++ {
			interrupt.Poll(ctx, v)
			end := g.Lift(v) + c.offset()
			counts[v] = int32(v - ends.Below(end))
			ends.Add(end)
		}
		for v := c.from; v < c.to; v++ {
			interrupt.Poll(ctx, v)
			end, earlier := g.Lift(v)+c.offset(), int(counts[v])
			later := ends.Below(end) - (v - earlier)
			// A chord that ends more than a turn from v crosses it on another turn.
			withinATurn := ends.Below(min(end+c.len(), copies*c.to)) - ends.Below(max(end-c.len(), copies*c.from))
			counts[v] = int32(earlier + later + c.len() - withinATurn)
		}
		from = c.to
	}
	return counts
}
