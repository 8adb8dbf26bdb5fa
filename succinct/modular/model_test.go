package modular_test

import (
	"fmt"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular/modulartest"
)

// expect fails the test unless the tree has the wanted canonical text.
func expect(t *testing.T, input any, tree *modular.Tree, want string) {
	t.Helper()
	if got := modulartest.Canonical(tree.All()); got != want {
		t.Fatalf("%.400s:\n got %.400s\nwant %.400s", fmt.Sprint(input), got, want)
	}
}

func TestAllSmallModels(t *testing.T) {
	for n := range 9 {
		for m := range graphtest.AllReaches(n) {
			expect(t, m, modular.OfIntervals(m), modulartest.BruteForce(n, graphtest.OfIntervals(m).Adjacent))
		}
		for m := range graphtest.AllRanks(n) {
			expect(t, m, modular.OfPermutation(m), modulartest.BruteForce(n, graphtest.OfPermutation(m).Adjacent))
		}
	}
}

func TestSeededModels(t *testing.T) {
	rng := graphtest.Seeded(1)
	for range 300 {
		n, degree := 9+rng.IntN(50), 1+rng.IntN(6)
		reach := graphtest.RandomReaches(rng, n, degree/2)
		for range rng.IntN(8) {
			v := rng.IntN(n)
			reach[v] = int32(v + rng.IntN(n-v))
		}
		expect(t, reach, modular.OfIntervals(reach), modulartest.Naive(n, graphtest.OfIntervals(reach).Adjacent))
		rank := graphtest.RandomRanks(rng, n, degree)
		expect(t, rank, modular.OfPermutation(rank), modulartest.Naive(n, graphtest.OfPermutation(rank).Adjacent))
	}
}

// In the threshold graph each even vertex is adjacent to all later ones, and
// each odd vertex to none of them.
func TestThresholdModelsAsDeepAsLarge(t *testing.T) {
	const n = 1_000_000
	reach, rank := make(graph.Reaches, n), make(graph.Ranks, n)
	for v := int32(0); v < n; v += 2 {
		reach[v], reach[v+1] = n-1, v+1
		rank[v], rank[v+1] = n-1-v/2, v/2
	}
	for _, tree := range []*modular.Tree{modular.OfIntervals(reach), modular.OfPermutation(rank)} {
		inner := 0
		for m := range tree.All() {
			if m.Kind == modular.Leaf {
				continue
			}
			if want := [2]modular.Kind{modular.Series, modular.Parallel}[inner%2]; m.Kind != want || m.Size != n-inner {
				t.Fatalf("at depth %d: got %+v, want %v of %d", inner, m, want, n-inner)
			}
			inner++
		}
		if inner != n-1 {
			t.Fatalf("got %d inner modules, want %d", inner, n-1)
		}
	}
}

func BenchmarkOfIntervals(b *testing.B) {
	m := graphtest.RandomReaches(graphtest.Seeded(1), 119_390, 1000)
	for b.Loop() {
		modular.OfIntervals(m)
	}
}

func BenchmarkOfPermutation(b *testing.B) {
	m := graphtest.RandomRanks(graphtest.Seeded(1), 26_483, 100)
	for b.Loop() {
		modular.OfPermutation(m)
	}
}

func ExampleOfIntervals() {
	// Vertex 0 spans 1 and 2, which do not meet.
	for m := range modular.OfIntervals(graph.Reaches{2, 1, 2}).All() {
		fmt.Println(m.ID, m.Parent, m.Kind, m.Size, m.Vertex)
	}
	// Output:
	// 0 -1 series 3 -1
	// 1 0 leaf 1 0
	// 2 0 parallel 2 -1
	// 3 2 leaf 1 1
	// 4 2 leaf 1 2
}
