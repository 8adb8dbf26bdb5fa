package permutation_test

import (
	"math/rand/v2"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/familytest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/permutation"
)

// A shape gives the value that places v, of n, in the second order.
type shape struct {
	name   string
	bits   float64
	second func(rng *rand.Rand, v, n int) int
}

var shapes = []shape{
	{"complete", 12, func(_ *rand.Rand, v, _ int) int { return -v }},
	{"uniform", familytest.Spare(10), func(rng *rand.Rand, _, n int) int { return rng.IntN(n) }},
	{"wide bipartite", familytest.Spare(10), func(rng *rand.Rand, v, n int) int { return v + n/7*min(1, rng.IntN(30)) }},
	{"deep bipartite", familytest.Spare(10), func(rng *rand.Rand, v, n int) int { return v + n/100*min(1, rng.IntN(30)) }},
	{"degree 100", 16, func(rng *rand.Rand, v, _ int) int { return v + rng.IntN(300) }},
	{"degree 10", 15, func(rng *rand.Rand, v, _ int) int { return v + rng.IntN(32) }},
	{"path", 10, func(_ *rand.Rand, v, _ int) int { return v + 4*(v%2) }},
	{"many components", 11, func(rng *rand.Rand, v, _ int) int { return v + rng.IntN(6) }},
	{"no edges", 8, func(_ *rand.Rand, v, _ int) int { return v }},
	{"mixed", familytest.Spare(10), func(rng *rand.Rand, v, n int) int {
		if v < n/2 {
			return v + rng.IntN(20)
		}
		return n/2 + rng.IntN(n)
	}},
}

func (s shape) model(n int) graph.Ranks {
	rng, first, second := graphtest.Seeded(1), make([]int64, n), make([]int64, n)
	for v := range first {
		first[v], second[v] = int64(v), int64(s.second(rng, v, n))
	}
	rank, _ := permutation.Model(first, second, nil)
	return rank
}

func TestShapes(t *testing.T) {
	for _, s := range shapes {
		t.Run(s.name, func(t *testing.T) {
			rank := s.model(1500)
			graphtest.CheckEncoding(t, build(t, rank), permutation.Decode, graphtest.OfPermutation(rank))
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
	rank := graphtest.RandomRanks(graphtest.Seeded(1), familytest.Vertices, 100)
	familytest.AgainstAdjacency(b, build(b, rank), graphtest.OfPermutation(rank))
}
