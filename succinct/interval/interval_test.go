package interval_test

import (
	"math/rand/v2"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/familytest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interval"
)

var family = familytest.Family[graph.Reaches, *interval.Graph]{
	New:    interval.New,
	Decode: interval.Decode,
	List:   func(reach graph.Reaches) *graph.Adjacency { return graphtest.OfIntervals(reach) },
	All:    graphtest.AllReaches,
	Random: graphtest.RandomReaches,
	Draw: func(n int, length func(v int) int) graph.Reaches {
		reach := make(graph.Reaches, n)
		for v := range reach {
			reach[v] = int32(min(n-1, v+length(v)))
		}
		return reach
	},
	Shapes: shapes,
}

// A shape gives the number of later vertices that v reaches.
var shapes = []familytest.Shape{
	{Name: "complete", Bits: 6, Number: func(_ *rand.Rand, _, n int) int { return n }},
	{Name: "uniform", Bits: familytest.Spare(8), Number: func(rng *rand.Rand, v, n int) int { return rng.IntN(n - v) }},
	{Name: "wide with points", Bits: familytest.Spare(8), Number: func(rng *rand.Rand, _, n int) int { return n / 7 * min(1, rng.IntN(30)) }},
	{Name: "deep with points", Bits: familytest.Spare(8), Number: func(rng *rand.Rand, _, n int) int { return n / 100 * min(1, rng.IntN(30)) }},
	{Name: "degree 100", Bits: 16, Number: func(rng *rand.Rand, _, _ int) int { return rng.IntN(101) }},
	{Name: "degree 10", Bits: 13, Number: func(rng *rand.Rand, _, _ int) int { return 1 + rng.IntN(9) }},
	{Name: "equal lengths", Bits: 10, Number: func(*rand.Rand, int, int) int { return 50 }},
	{Name: "path", Bits: 8, Number: func(*rand.Rand, int, int) int { return 1 }},
	{Name: "many components", Bits: 10, Number: func(rng *rand.Rand, _, _ int) int { return rng.IntN(3) }},
	{Name: "no edges", Bits: 8, Number: func(*rand.Rand, int, int) int { return 0 }},
	{Name: "mixed", Bits: familytest.Spare(8), Number: func(rng *rand.Rand, v, n int) int {
		if v < n/2 {
			return 1 + rng.IntN(3)
		}
		return rng.IntN(n - v)
	}},
}

func TestGraph(t *testing.T) { family.Test(t) }

func BenchmarkGraph(b *testing.B) { family.Benchmark(b) }

func BenchmarkBuild(b *testing.B) {
	rng, starts, ends := graphtest.Seeded(1), make([]int64, familytest.Vertices), make([]int64, familytest.Vertices)
	for i := range starts {
		starts[i] = rng.Int64N(1e9)
		ends[i] = starts[i] + rng.Int64N(1e5)
	}
	b.ReportAllocs()
	for b.Loop() {
		reach, _, err := interval.Model(starts, ends, nil, false)
		if err != nil {
			b.Fatal(err)
		}
		family.Build(b, reach)
	}
}
