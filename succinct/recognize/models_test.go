package recognize_test

import (
	"slices"
	"strings"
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
		if listed == nil {
			t.Fatalf("%v is no model of the class", model)
		}
		if listed.VertexCount() != n || listed.EdgeCount() != g.EdgeCount() || distinct(order) != n {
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
	isInterval       = checked(recognize.Interval, ofReaches)
	isPermutation    = checked(recognize.Permutation, ofRanks)
	isCircular       = checked(recognize.CircularPermutation, ofLifts)
	isProperInterval = checked(recognize.ProperInterval, func(r graph.Reaches) *graph.Adjacency {
		if !slices.IsSorted(r) {
			return nil
		}
		return ofReaches(r)
	})
	isBipartitePermutation = checked(recognize.BipartitePermutation, ofRanks)
)

// TestCounts also compares each answer with the oracle's.
func TestCounts(t *testing.T) {
	want := map[recognize.Class][]int{
		recognize.ClassInterval:       {1, 1, 2, 4, 10, 27, 92, 369, 1807, 10344},  // OEIS A005975
		recognize.ClassProperInterval: {1, 1, 2, 4, 9, 21, 55, 151, 447, 1389},     // A005217
		recognize.ClassPermutation:    {1, 1, 2, 4, 11, 33, 142, 776, 5699, 50723}, // A123448
		recognize.ClassCograph:        {1, 1, 2, 4, 10, 24, 66, 180, 522, 1532},    // A000084
	}
	isCograph := func(_ *testing.T, g *graph.Adjacency) bool { return recognize.ClassCograph.Contains(g) }
	tests := []func(*testing.T, *graph.Adjacency) bool{isInterval, isProperInterval, isPermutation, isBipartitePermutation, isCircular, isCograph}
	for n := range graphtest.ExhaustiveLimit() + 1 {
		got, seed := map[recognize.Class]int{}, 0
		for g := range graphtest.AllGraphs(n) {
			seed++
			g = shuffled(seed, g)
			m := matrixOf(g, allVertices(g))
			for _, class := range recognize.Classes() {
				member := tests[class](t, g)
				if member != m.in(class) {
					t.Fatalf("%v: %s gives %v", class, text(g), member)
				}
				if member {
					got[class]++
				}
			}
		}
		for class, counts := range want {
			if got[class] != counts[n] {
				t.Errorf("%v: %d members on %d vertices, want %d", class, got[class], n, counts[n])
			}
		}
	}
}

func text(g *graph.Adjacency) string {
	var line strings.Builder
	if err := graph6.Write(&line, g); err != nil {
		return err.Error()
	}
	return strings.TrimSpace(line.String())
}

// TestCircularModels walks at random through circular models, by exchanging the
// ends of two chords that are next to each other on the ring.
func TestCircularModels(t *testing.T) {
	rng, beyondPermutation := graphtest.Seeded(1), 0
	for n := 2; n <= 30; n++ {
		lift := allVertices(path(n))
		for seed := range 20 * n {
			next := slices.Clone(lift)
			u := rng.IntN(n)
			v := (u + 1) % n
			wrap := int32(u + 1 - v)
			next[u], next[v] = lift[v]+wrap, lift[u]-wrap
			if g := ofLifts(next); g != nil {
				lift = next
				if !isCircular(t, shuffled(seed, g)) {
					t.Fatalf("the graph of %v is refused", lift)
				}
				if !recognize.ClassPermutation.Contains(g) {
					beyondPermutation++
				}
			}
		}
	}
	if beyondPermutation < 100 {
		t.Errorf("only %d models needed the ring", beyondPermutation)
	}
}

func TestExtremeMembers(t *testing.T) {
	const size = 100_000
	for name, g := range map[string]*graph.Adjacency{"star": star(size), "matching": matching(size), "path": path(size), "threshold": threshold(size)} {
		g = shuffled(1, g)
		if !isInterval(t, g) || !isPermutation(t, g) || !recognize.ClassCircularPermutation.Contains(g) {
			t.Errorf("the %s is refused", name)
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
