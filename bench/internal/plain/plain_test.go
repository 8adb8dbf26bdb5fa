package plain

import (
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

func check(t *testing.T, model []int32, oracle *Oracle, g *graph.Adjacency) {
	t.Helper()
	depth, queue := make([]int32, len(model)), make([]int32, len(model))
	for u := range model {
		BFS(g, int32(u), depth, queue)
		for v, want := range graphtest.Distances(g, u) {
			if u == v {
				continue
			}
			if got := oracle.InBatches([][2]int32{{int32(u), int32(v)}}, 1); got != int64(want) || depth[v] != want {
				t.Fatalf("in %v from %d to %d, the oracle gives %d and BFS %d, want %d", model, u, v, got, depth[v], want)
			}
		}
	}
}

func TestAgainstNaiveSearch(t *testing.T) {
	for reach := range graphtest.AllReaches(7) {
		check(t, reach, Intervals(reach), graphtest.OfIntervals(reach))
	}
	for rank := range graphtest.AllRanks(7) {
		check(t, rank, Permutation(rank), graphtest.OfPermutation(rank))
	}
	rng := graphtest.Seeded(1)
	for degree := range 12 {
		reach, rank := graphtest.RandomReaches(rng, 300, degree), graphtest.RandomRanks(rng, 300, degree)
		check(t, reach, Intervals(reach), graphtest.OfIntervals(reach))
		check(t, rank, Permutation(rank), graphtest.OfPermutation(rank))
	}
}
