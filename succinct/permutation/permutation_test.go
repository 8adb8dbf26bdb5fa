package permutation_test

import (
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/permutation"
)

func build(t testing.TB, rank graph.Ranks) *permutation.Graph {
	t.Helper()
	g, err := permutation.New(rank)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestEverySmallModel(t *testing.T) {
	for n := range 8 {
		for rank := range graphtest.AllRanks(n) {
			graphtest.CheckEncoding(t, build(t, rank), permutation.Decode, graphtest.OfPermutation(rank))
		}
	}
}

func TestSeededModels(t *testing.T) {
	rng := graphtest.Seeded(1)
	for _, n := range []int{30, 64, 65, 513, 10_000} {
		for _, degree := range []int{0, 1, 2, 4, 8, 20, 100} {
			rank := graphtest.RandomRanks(rng, n, degree)
			graphtest.CheckEncoding(t, build(t, rank), permutation.Decode, graphtest.OfPermutation(rank))
		}
	}
}
