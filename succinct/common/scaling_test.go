package common_test

import (
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/common"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/growth"
)

// BenchmarkScaling builds the PQ-tree of four similar orders of 10^5 and of 10^6
// elements, and reports the ratio of the times.
func BenchmarkScaling(b *testing.B) {
	var small, large [][]int32
	for seed := range uint64(4) {
		small = append(small, graphtest.RandomRanks(graphtest.Seeded(seed), 100_000, 1))
		large = append(large, graphtest.RandomRanks(graphtest.Seeded(seed), 1_000_000, 1))
	}
	build := func(orders [][]int32) {
		g, err := common.Of(orders...)
		if err != nil {
			b.Fatal(err)
		}
		g.PQTree()
	}
	times := growth.Race(b, 9, func() { build(small) }, func() { build(large) })
	growth.Report(b, times[0], times[1])
}
