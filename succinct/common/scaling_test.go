package common_test

import (
	"math"
	"testing"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/common"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

// BenchmarkScaling builds the PQ-tree of four similar orders of 10^5 and of 10^6
// elements, and reports the ratio of the best times.
func BenchmarkScaling(b *testing.B) {
	var small, large [][]int32
	for seed := range uint64(4) {
		small = append(small, graphtest.RandomRanks(graphtest.Seeded(seed), 100_000, 1))
		large = append(large, graphtest.RandomRanks(graphtest.Seeded(seed), 1_000_000, 1))
	}
	seconds := func(orders [][]int32) float64 {
		start := time.Now()
		g, err := common.Of(orders...)
		if err != nil {
			b.Fatal(err)
		}
		g.PQTree()
		return time.Since(start).Seconds()
	}
	bestSmall, bestLarge := math.Inf(1), math.Inf(1)
	for b.Loop() {
		bestSmall, bestLarge = min(bestSmall, seconds(small)), min(bestLarge, seconds(large))
	}
	b.ReportMetric(bestLarge/bestSmall, "x-time-at-10x")
}
