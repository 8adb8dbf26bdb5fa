package general_test

import (
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/general"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

func TestAllSmallGraphs(t *testing.T) {
	for n := range 8 {
		for g := range graphtest.AllGraphs(n) {
			graphtest.CheckEncoding(t, general.New(g), general.Decode, g)
		}
	}
}

func TestRandomGraphs(t *testing.T) {
	const n = 3000
	rng := graphtest.Seeded(1)
	for _, edges := range []int{n / 2, n, 3 * n, 100 * n} {
		var b graph.Builder
		for range edges {
			b.Add(rng.IntN(n), rng.IntN(n))
		}
		g := b.Build(n)
		graphtest.CheckEncoding(t, general.New(g), general.Decode, g)
	}
}
