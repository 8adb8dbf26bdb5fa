package recognize_test

import (
	"math"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

func shuffled(seed int, g *graph.Adjacency) *graph.Adjacency {
	g, _ = graphtest.Relabel(graphtest.Seeded(uint64(seed)), g)
	return g
}

// joinEach joins each vertex v to those that others lists.
func joinEach(n int, others func(v int) []int) *graph.Adjacency {
	var b graph.Builder
	for v := range n {
		for _, w := range others(v) {
			b.Add(v, w)
		}
	}
	return b.Build(n)
}

func star(n int) *graph.Adjacency     { return joinEach(n, func(int) []int { return []int{0} }) }
func matching(n int) *graph.Adjacency { return joinEach(n, func(v int) []int { return []int{v &^ 1} }) }
func path(n int) *graph.Adjacency {
	return joinEach(n, func(v int) []int { return []int{max(v-1, 0)} })
}
func cycle(n int) *graph.Adjacency {
	return joinEach(n, func(v int) []int { return []int{(v + 1) % n} })
}

// threshold has about m edges and no twins but its first two vertices.
func threshold(m int) *graph.Adjacency {
	return graphtest.Naive(2*int(math.Sqrt(float64(m))), func(_, v int) bool { return v%2 == 1 })
}

// longNet has the tip 0, the centre 1 and a path from 2 to n-1.
func longNet(n int) *graph.Adjacency {
	return joinEach(n, func(v int) []int {
		switch v {
		case 0:
			return []int{1}
		case 1, 2:
			return nil
		case n - 1:
			return []int{v - 1}
		}
		return []int{1, v - 1}
	})
}

// longTent has the tip 0, the centres 1 and 2 and a path from 3 to n-1.
func longTent(n int) *graph.Adjacency {
	return joinEach(n, func(v int) []int {
		switch v {
		case 0, 1, 2:
			return []int{(v + 1) % 3}
		case 3:
			return []int{1}
		case n - 1:
			return []int{2, v - 1}
		}
		return []int{1, 2, v - 1}
	})
}

// edited returns g on n vertices, with the given pairs turned between edge and non-edge.
func edited(g *graph.Adjacency, n int, pairs ...[2]int) *graph.Adjacency {
	var b graph.Builder
	old, removed := g.VertexCount(), map[[2]int]bool{}
	for _, p := range pairs {
		if u, v := min(p[0], p[1]), max(p[0], p[1]); v < old && g.Adjacent(u, v) {
			removed[[2]int{u, v}] = true
		} else {
			b.Add(u, v)
		}
	}
	for u := range old {
		for _, v := range g.Neighbors(u) {
			if u < int(v) && !removed[[2]int{u, int(v)}] {
				b.Add(u, int(v))
			}
		}
	}
	return b.Build(n)
}

// grown adds vertices, each joined to a random clique, which keeps a graph chordal.
func grown(seed int, g *graph.Adjacency, extra int) *graph.Adjacency {
	rng := graphtest.Seeded(uint64(seed))
	for range extra {
		n := g.VertexCount()
		first := rng.IntN(n)
		pairs := [][2]int{{first, n}}
		for _, w := range g.Neighbors(first) {
			fits := rng.IntN(10) > seed%3
			for _, p := range pairs {
				fits = fits && g.Adjacent(p[0], int(w))
			}
			if fits {
				pairs = append(pairs, [2]int{int(w), n})
			}
		}
		g = edited(g, n+1, pairs...)
	}
	return g
}

// The members below have about m edges. Sparse ones have average degree 20,
// and dense ones about n/2.

func sparseIntervals(m int) *graph.Adjacency {
	return ofReaches(graphtest.RandomReaches(graphtest.Seeded(1), m/10, 20))
}

func sparsePermutation(m int) *graph.Adjacency {
	return ofRanks(graphtest.RandomRanks(graphtest.Seeded(1), m/10, 20))
}

func denseIntervals(m int) *graph.Adjacency {
	n := 2 * int(math.Sqrt(float64(m)))
	return ofReaches(graphtest.RandomReaches(graphtest.Seeded(1), n, n*3/5))
}

func densePermutation(m int) *graph.Adjacency {
	n := 2 * int(math.Sqrt(float64(m)))
	return ofRanks(graphtest.RandomRanks(graphtest.Seeded(1), n, 100*n))
}

// manyTwins is like bookings by the day: 100 start each day and stay up to ten.
func manyTwins(m int) *graph.Adjacency {
	rng := graphtest.Seeded(1)
	reach := make(graph.Reaches, m/500)
	for v := range reach {
		reach[v] = int32(min(len(reach), (v/100+1+rng.IntN(10))*100) - 1)
	}
	return ofReaches(reach)
}

// withLongClaw hangs a path of three from the middle of g, which makes an
// asteroidal triple and no cycle.
func withLongClaw(g *graph.Adjacency) *graph.Adjacency {
	n := g.VertexCount()
	return edited(g, n+3, [2]int{n / 2, n}, [2]int{n, n + 1}, [2]int{n + 1, n + 2})
}

// lessAnEdge takes out an edge in the middle of g, so that it is no interval graph.
func lessAnEdge(g *graph.Adjacency) *graph.Adjacency {
	for u := g.VertexCount() / 2; ; u++ {
		for _, v := range g.Neighbors(u) {
			common := slices.DeleteFunc(slices.Clone(g.Neighbors(u)), func(w int32) bool { return !g.Adjacent(int(v), int(w)) })
			if len(common) > 1 && !g.Adjacent(int(common[0]), int(common[len(common)-1])) {
				return edited(g, g.VertexCount(), [2]int{u, int(v)})
			}
		}
	}
}
