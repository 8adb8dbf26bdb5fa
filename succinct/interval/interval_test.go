package interval_test

import (
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interval"
)

func build(t testing.TB, reach graph.Reaches) *interval.Graph {
	t.Helper()
	g, err := interval.New(reach)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestEverySmallModel(t *testing.T) {
	for n := range 8 {
		for reach := range graphtest.AllReaches(n) {
			graphtest.CheckEncoding(t, build(t, reach), interval.Decode, graphtest.OfIntervals(reach))
		}
	}
}

func TestSeededModels(t *testing.T) {
	rng := graphtest.Seeded(1)
	for _, n := range []int{30, 64, 65, 513, 10_000} {
		for _, degree := range []int{0, 1, 2, 4, 8, 20, 100} {
			reach := graphtest.RandomReaches(rng, n, degree)
			graphtest.CheckEncoding(t, build(t, reach), interval.Decode, graphtest.OfIntervals(reach))
		}
	}
}
