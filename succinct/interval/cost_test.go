package interval_test

import (
	"math/rand/v2"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/familytest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interval"
)

// A shape gives the number of later vertices that v, of n, reaches.
type shape struct {
	name   string
	bits   float64
	length func(rng *rand.Rand, v, n int) int
}

var shapes = []shape{
	{"complete", 6, func(_ *rand.Rand, _, n int) int { return n }},
	{"uniform", familytest.Spare(8), func(rng *rand.Rand, v, n int) int { return rng.IntN(n - v) }},
	{"wide with points", familytest.Spare(8), func(rng *rand.Rand, _, n int) int { return n / 7 * min(1, rng.IntN(30)) }},
	{"deep with points", familytest.Spare(8), func(rng *rand.Rand, _, n int) int { return n / 100 * min(1, rng.IntN(30)) }},
	{"degree 100", 16, func(rng *rand.Rand, _, _ int) int { return rng.IntN(101) }},
	{"degree 10", 13, func(rng *rand.Rand, _, _ int) int { return 1 + rng.IntN(9) }},
	{"equal lengths", 10, func(*rand.Rand, int, int) int { return 50 }},
	{"path", 8, func(*rand.Rand, int, int) int { return 1 }},
	{"many components", 10, func(rng *rand.Rand, _, _ int) int { return rng.IntN(3) }},
	{"no edges", 8, func(*rand.Rand, int, int) int { return 0 }},
	{"mixed", familytest.Spare(8), func(rng *rand.Rand, v, n int) int {
		if v < n/2 {
			return 1 + rng.IntN(3)
		}
		return rng.IntN(n - v)
	}},
}

func (s shape) model(n int) graph.Reaches {
	rng, reach := graphtest.Seeded(1), make(graph.Reaches, n)
	for v := range reach {
		reach[v] = int32(min(n-1, v+s.length(rng, v, n)))
	}
	return reach
}

func TestShapes(t *testing.T) {
	for _, s := range shapes {
		t.Run(s.name, func(t *testing.T) {
			reach := s.model(1500)
			graphtest.CheckEncoding(t, build(t, reach), interval.Decode, graphtest.OfIntervals(reach))
			familytest.CheckCost(t, build(t, s.model(familytest.Vertices)), s.bits)
		})
	}
}

func BenchmarkDistance(b *testing.B) {
	for _, s := range shapes {
		b.Run(s.name, func(b *testing.B) { familytest.Distance(b, build(b, s.model(familytest.Vertices))) })
	}
}

func BenchmarkAgainstAdjacency(b *testing.B) {
	reach := graphtest.RandomReaches(graphtest.Seeded(1), familytest.Vertices, 100)
	familytest.AgainstAdjacency(b, build(b, reach), graphtest.OfIntervals(reach))
}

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
		build(b, reach)
	}
}
