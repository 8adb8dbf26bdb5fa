package recognize_test

import (
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph6"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/recognize"
)

// checked wraps a recogniser so that it lists its model's edges and compares them with the input.
func checked[M any](find func(*graph.Adjacency) (M, []int32, bool), list func(M) *graph.Adjacency) func(*testing.T, *graph.Adjacency) bool {
	return func(t *testing.T, g *graph.Adjacency) bool {
		t.Helper()
		model, order, ok := find(g)
		if !ok {
			return false
		}
		listed, n := list(model), g.VertexCount()
		if listed.VertexCount() != n || listed.EdgeCount() != g.EdgeCount() || len(slices.Compact(slices.Sorted(slices.Values(order)))) != n {
			t.Fatalf("the model has %d vertices and %d edges, want %d and %d, each vertex once", listed.VertexCount(), listed.EdgeCount(), n, g.EdgeCount())
		}
		for u := range n {
			for _, v := range listed.Neighbors(u) {
				if !g.Adjacent(int(order[u]), int(order[v])) {
					t.Fatalf("the model invents the edge %d-%d", order[u], order[v])
				}
			}
		}
		return true
	}
}

func ofReaches(r graph.Reaches) *graph.Adjacency { return graphtest.OfIntervals(r) }
func ofRanks(r graph.Ranks) *graph.Adjacency     { return graphtest.OfPermutation(r) }

var (
	isInterval             = checked(recognize.Interval, ofReaches)
	isProperInterval       = checked(recognize.ProperInterval, ofReaches)
	isPermutation          = checked(recognize.Permutation, ofRanks)
	isBipartitePermutation = checked(recognize.BipartitePermutation, ofRanks)
)

func shuffled(seed int, g *graph.Adjacency) *graph.Adjacency {
	g, _ = graphtest.Relabel(graphtest.Seeded(uint64(seed)), g)
	return g
}

func TestCounts(t *testing.T) {
	want := [][4]int{ // OEIS A005975, A005217, A123448
		{1, 1, 1}, {1, 1, 1}, {2, 2, 2}, {4, 4, 4}, {10, 9, 11}, {27, 21, 33},
		{92, 55, 142}, {369, 151, 776}, {1807, 447, 5699}, {10344, 1389, 50723},
	}
	for n := range graphtest.ExhaustiveLimit() + 1 {
		var got [4]int
		seed := 0
		for g := range graphtest.AllGraphs(n) {
			seed++
			for i, is := range []func(*testing.T, *graph.Adjacency) bool{isInterval, isProperInterval, isPermutation} {
				if is(t, shuffled(seed, g)) {
					got[i]++
				}
			}
		}
		if got != want[n] {
			t.Errorf("%d vertices: %v members, want %v", n, got, want[n])
		}
	}
}

func TestKnownCases(t *testing.T) {
	for text, want := range map[string]bool{"Lh{GGKB?oE_X?p": true, "?": true, "@": true, "CK": true, "D~{": true, "Dhc": false} {
		g, err := graph6.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		for seed := range 200 {
			if h := shuffled(seed, g); isInterval(t, h) != want || !want && isPermutation(t, h) {
				t.Fatalf("%s, seed %d: membership is not %v", text, seed, want)
			}
		}
	}
}

func TestRandomMembers(t *testing.T) {
	rng := graphtest.Seeded(1)
	for seed := range 3000 {
		n, degree := 1+rng.IntN(60), 1+rng.IntN(20)
		if seed%500 == 0 {
			n = 10000
		}
		if !isInterval(t, shuffled(seed, ofReaches(graphtest.RandomReaches(rng, n, degree)))) {
			t.Fatalf("seed %d: an interval graph is refused", seed)
		}
		if !isPermutation(t, shuffled(seed, ofRanks(graphtest.RandomRanks(rng, n, degree)))) {
			t.Fatalf("seed %d: a permutation graph is refused", seed)
		}
	}
}
