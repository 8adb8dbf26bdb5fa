package permutation_test

import (
	"math/rand/v2"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/familytest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/permutation"
)

var family = familytest.Family[graph.Ranks, *permutation.Graph]{
	New:    permutation.New,
	Decode: permutation.Decode,
	List:   func(rank graph.Ranks) *graph.Adjacency { return graphtest.OfPermutation(rank) },
	All:    graphtest.AllRanks,
	Random: graphtest.RandomRanks,
	Draw: func(n int, place func(v int) int) graph.Ranks {
		first, second := make([]int64, n), make([]int64, n)
		for v := range first {
			first[v], second[v] = int64(v), int64(place(v))
		}
		rank, _ := permutation.Model(first, second, nil)
		return rank
	},
	Shapes: shapes,
}

// A shape gives the value that places v in the second order.
var shapes = []familytest.Shape{
	{Name: "complete", Bits: 12, Number: func(_ *rand.Rand, v, _ int) int { return -v }},
	{Name: "uniform", Bits: familytest.Spare(10), Number: func(rng *rand.Rand, _, n int) int { return rng.IntN(n) }},
	{Name: "wide bipartite", Bits: 7, Number: func(rng *rand.Rand, v, n int) int { return v + n/7*min(1, rng.IntN(30)) }},
	{Name: "deep bipartite", Bits: 7, Number: func(rng *rand.Rand, v, n int) int { return v + n/100*min(1, rng.IntN(30)) }},
	{Name: "degree 100", Bits: 16, Number: func(rng *rand.Rand, v, _ int) int { return v + rng.IntN(300) }},
	{Name: "degree 10", Bits: 15, Number: func(rng *rand.Rand, v, _ int) int { return v + rng.IntN(32) }},
	{Name: "path", Bits: 7, Number: func(_ *rand.Rand, v, _ int) int { return v + 4*(v%2) }},
	{Name: "many components", Bits: 12, Number: func(rng *rand.Rand, v, _ int) int { return v + rng.IntN(6) }},
	{Name: "no edges", Bits: 7, Number: func(_ *rand.Rand, v, _ int) int { return v }},
	{Name: "mixed", Bits: familytest.Spare(10), Number: func(rng *rand.Rand, v, n int) int {
		if v < n/2 {
			return v + rng.IntN(20)
		}
		return n/2 + rng.IntN(n)
	}},
}

func TestGraph(t *testing.T) { family.Test(t) }

func TestDegreeIndex(t *testing.T) { family.TestDegreeIndex(t) }

func TestALargeGraph(t *testing.T) { family.TestPrefetched(t) }

func BenchmarkGraph(b *testing.B) { family.Benchmark(b) }
