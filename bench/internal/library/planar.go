package library

import (
	"context"
	"fmt"
	"math"

	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/measure"
	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/peer"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/planar"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/planar/planartest"
)

// planarRows take planar graphs, on which a test cannot stop early, under random labels.
func (s suite) planarRows() (rows []measure.Row) {
	n := s.size(6)
	side := int(math.Sqrt(float64(n)))
	add := func(question string, row measure.Row, run func(context.Context, listed) (measure.Samples, error)) {
		for _, w := range []struct {
			name  string
			edges func() *graph.Adjacency
		}{
			{"triangulation", func() *graph.Adjacency { return planartest.RandomTriangulation(graphtest.Seeded(1), n, 4).Edges() }},
			{"grid", func() *graph.Adjacency { return planartest.Grid(side, side) }},
		} {
			row.ID = "library/" + question + "/1e6-" + w.name
			row.Measure = func(ctx context.Context) (measure.Samples, error) {
				edges, _ := graphtest.Relabel(graphtest.Seeded(2), w.edges())
				return run(ctx, listed{suite: s, edges: edges})
			}
			rows = append(rows, row)
		}
	}
	add("planarity", measure.Row{Peer: "rustworkx-core", Unit: measure.Seconds, Target: measure.AtLeast(1)}, testPlanarity)
	add("visibility-peak", measure.Row{Unit: "B/node", Target: measure.AtMost(300)}, drawVisibility)
	return rows
}

func testPlanarity(ctx context.Context, l listed) (measure.Samples, error) {
	var isPlanar bool
	// The only error is that of the context, which ends the race too.
	ours := measure.Timed(func(int) { isPlanar, _ = planar.OfEdges(l.edges).IsPlanar(ctx) }, func() []int64 {
		if isPlanar {
			return []int64{1}
		}
		return []int64{0}
	})
	return l.race(ctx, slow, ours, outsider{peer.Rust, []string{"planarity"}})
}

// drawVisibility checks the last drawing, once all have been measured.
func drawVisibility(ctx context.Context, l listed) (samples measure.Samples, _ error) {
	var drawing *planar.Drawing
	for range l.plan(slow).MinRounds {
		drawing = nil
		c, err := costOf(func() (err error) {
			drawing, err = planar.OfEdges(l.edges).Draw(ctx)
			return err
		})
		if err != nil {
			return samples, err
		}
		samples.Ours = append(samples.Ours, float64(c.peak)/float64(l.edges.VertexCount()))
		samples.Note = fmt.Sprintf("drawn in %.1f s", c.wall.Seconds())
	}
	_, err := planartest.CheckDrawing(l.edges, planartest.Bars(drawing))
	return samples, err
}
