package graphtest

import (
	"cmp"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

// Seeded returns a random source that repeats from run to run.
func Seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// AllReaches yields the n! interval models on n vertices, reusing one array.
func AllReaches(n int) iter.Seq[graph.Reaches] {
	return func(yield func(graph.Reaches) bool) {
		reach := make(graph.Reaches, n)
		for v := range reach {
			reach[v] = int32(v)
		}
		for yield(reach) {
			v := 0
			for ; v < n && int(reach[v]) == n-1; v++ {
				reach[v] = int32(v)
			}
			if v == n {
				return
			}
			reach[v]++
		}
	}
}

// AllRanks yields the n! permutations of n vertices, reusing one array.
func AllRanks(n int) iter.Seq[graph.Ranks] {
	return func(yield func(graph.Ranks) bool) {
		rank := make(graph.Ranks, n)
		for swaps := range AllReaches(n) {
			for v := range rank {
				rank[v] = int32(v)
			}
			for v, other := range swaps {
				rank[v], rank[other] = rank[other], rank[v]
			}
			if !yield(rank) {
				return
			}
		}
	}
}

// RandomReaches returns an interval model in which each vertex reaches a
// uniform number of later ones, for an average degree of about degree.
func RandomReaches(rng *rand.Rand, n, degree int) graph.Reaches {
	reach := make(graph.Reaches, n)
	for v := range reach {
		reach[v] = int32(min(n-1, v+rng.IntN(degree+1)))
	}
	return reach
}

// RandomRanks returns a permutation in which each vertex is delayed by a
// uniform amount, for an average degree of about degree. A degree far above n
// gives a uniform permutation.
func RandomRanks(rng *rand.Rand, n, degree int) graph.Ranks {
	delayed := make([]float64, n)
	order := make([]int32, n)
	for v := range order {
		order[v] = int32(v)
		delayed[v] = float64(v) + 3*float64(degree)*rng.Float64()
	}
	slices.SortFunc(order, func(u, v int32) int { return cmp.Compare(delayed[u], delayed[v]) })
	rank := make(graph.Ranks, n)
	for place, v := range order {
		rank[v] = int32(place)
	}
	return rank
}

// Relabel returns g under a random numbering, and each old vertex's new number.
func Relabel(rng *rand.Rand, g *graph.Adjacency) (*graph.Adjacency, []int) {
	label := rng.Perm(g.VertexCount())
	var b graph.Builder
	for u := range label {
		for _, v := range g.Neighbors(u) {
			if u < int(v) {
				b.Add(label[u], label[v])
			}
		}
	}
	return b.Build(len(label)), label
}
