// Package growth times the benchmarks that compare a small input with a large one.
package growth

import (
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

// Times holds a run's nanoseconds in each round.
type Times []float64

// Race runs b's loop, and returns the times of each run. In each iteration the runs
// take turns for the given number of rounds, with a garbage collection before each run.
// So all are repeated equally often, on the same heap, and none finds the caches warmed
// by its own last turn.
func Race(b *testing.B, rounds int, runs ...func()) []Times {
	times := make([]Times, len(runs))
	for b.Loop() {
		for range rounds {
			for i, run := range runs {
				runtime.GC()
				start := time.Now()
				run()
				times[i] = append(times[i], float64(time.Since(start)))
			}
		}
	}
	return times
}

// Median returns the middle time.
func (t Times) Median() float64 { return slices.Sorted(slices.Values(t))[len(t)/2] }

// Over returns the ratio to another run in each round. Their median is steadier
// than the ratio of the best times, since a short run more often fits into a
// quiet spell of the machine than a long one.
func (t Times) Over(other Times) Times {
	ratios := slices.Clone(t)
	for i := range ratios {
		ratios[i] /= other[i]
	}
	return ratios
}

// Report gives the median, lowest and highest ratio of a large run to a small one, and the ratio of their best times.
func Report(b *testing.B, small, large Times) {
	ratios := large.Over(small)
	b.ReportMetric(ratios.Median(), "x-tenth")
	b.ReportMetric(slices.Min(large)/slices.Min(small), "x-tenth-best")
	b.ReportMetric(slices.Min(ratios), "lowest")
	b.ReportMetric(slices.Max(ratios), "highest")
}

// Search returns a plain breadth-first search of g from a vertex of greatest
// degree. How its time grows shows what the caches alone add.
func Search(g *graph.Adjacency) func() {
	most := 0
	for v := range g.VertexCount() {
		if g.Degree(v) > g.Degree(most) {
			most = v
		}
	}
	return func() { graphtest.Distances(g, most) }
}
