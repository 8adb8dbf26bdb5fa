package arc

import (
	"context"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/degrees"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/fenwick"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
)

// Degree implements [graph.Graph]. It takes constant time unless some neighbour overlaps
// v at both ends, so that the two cover the circle. Then it takes O(log n), and may first
// build the index of a [graph.DegreeIndexer].
func (g *Graph) Degree(v int) int {
	return interrupt.Must(g.DegreeContext(context.Background(), v, nil))
}

// DegreeContext implements [graph.DegreeIndexer].
func (g *Graph) DegreeContext(ctx context.Context, v int, reserve graph.Reserve) (int, error) {
	c, reach := g.circle(v), g.ArcReach(v)
	// Count the arcs that start within v, and those within which v starts.
	degree := reach + int(g.wrapping.Get(g.firsts.Rank(v+1)-1)) - g.ends.Below(v)
	if _, furthest := c.furthest(reach); furthest < v+c.size {
		return degree, nil
	}
	twice, err := g.atBothEnds.Count(ctx, bothEnds{g}, v, reserve)
	if err != nil {
		return 0, err
	}
	return degree - twice, nil
}

// bothEnds is the [degrees.Source] of the arcs that overlap a vertex at both ends: those
// that start within it and reach its start.
type bothEnds struct{ *Graph }

func (g bothEnds) Runs(v int) (runs [4]degrees.Run) {
	for i, s := range g.stretches(v) {
		runs[i] = degrees.Run{Values: g.reaching.Search, From: s.from, To: s.rest, Threshold: s.threshold}
	}
	return runs
}

// CountAll goes down through the two turns of each circle. At each position, a set holds
// the arcs that reach it, and all those of earlier circles.
func (g bothEnds) CountAll(ctx context.Context) []int32 {
	n, meter := g.VertexCount(), interrupt.NewMeter(ctx)
	counts, reaching := make([]int32, n), fenwick.New(n)
	// The arcs whose reach is one position form a linked list, which numbers them from 1.
	heads, next := make([]int32, n), make([]int32, n+1)
	for from := 0; from < n; {
		c := g.circle(from)
		for _, shift := range [...]int{c.size, 0} { // from a vertex to its position on the turn
			for u := c.from; u < c.to; u++ {
				meter.Spend(1)
				if last := g.ArcReach(u) - shift; c.from <= last && last < c.to {
					next[u+1], heads[last] = heads[last], int32(u+1)
				}
			}
			for v := c.to - 1; v >= c.from; v-- {
				meter.Spend(1)
				for ; heads[v] > 0; heads[v] = next[heads[v]] {
					meter.Spend(1)
					reaching.Add(int(heads[v] - 1))
				}
				// An arc that reaches v on the second turn must start within v on the first,
				// and the other way round.
				if end := min(c.to, g.ArcReach(v)+1-c.size+shift); end > c.from {
					counts[v] += int32(reaching.Below(end) - c.from)
				}
			}
		}
		from = c.to
	}
	return counts
}
