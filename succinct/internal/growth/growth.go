// Package growth times the benchmarks that compare a small input with a large one.
package growth

import (
	"math"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

// Fastest runs b's loop, and returns the least time of each run in nanoseconds.
// The runs take turns, for some rounds in each iteration, and each follows a
// collection. So all are repeated as often, on the same heap and under the same
// noise, and none follows itself into the caches.
func Fastest(b *testing.B, rounds int, runs ...func()) []float64 {
	best := slices.Repeat([]float64{math.Inf(1)}, len(runs))
	for b.Loop() {
		for range rounds {
			for i, run := range runs {
				runtime.GC()
				start := time.Now()
				run()
				best[i] = min(best[i], float64(time.Since(start)))
			}
		}
	}
	return best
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
