package modular_test

import (
	"math/rand/v2"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph6"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular/modulartest"
)

// checkRelabelled decomposes g under a random numbering, as a graph and as a
// symmetric digraph, and compares both with want in g's own numbering.
func checkRelabelled(t *testing.T, rng *rand.Rand, g *graph.Adjacency, want string) {
	t.Helper()
	shuffled, label := graphtest.Relabel(rng, g)
	original := make([]int, len(label))
	for v, l := range label {
		original[l] = v
	}
	for _, tree := range []*modular.Tree{modular.Of(shuffled), modular.OfDigraph(bothWays(shuffled))} {
		got := modulartest.Canonical(func(yield func(modular.Module) bool) {
			for m := range tree.All() {
				if m.Kind == modular.Leaf {
					m.Vertex = original[m.Vertex]
				}
				if !yield(m) {
					return
				}
			}
		})
		if got != want {
			t.Fatalf("labels %v:\n got %s\nwant %s", label, got, want)
		}
	}
}

func bothWays(g *graph.Adjacency) *graph.Digraph {
	var b graph.DigraphBuilder
	for u := range g.VertexCount() {
		for _, v := range g.Neighbors(u) {
			b.Add(u, int(v))
		}
	}
	return b.Build(g.VertexCount())
}

func TestAllSmallGraphs(t *testing.T) {
	primes := []int{0, 0, 0, 0, 1, 4, 26, 260, 4670, 145870} // OEIS A079473
	rng := graphtest.Seeded(1)
	for n := 1; n <= graphtest.ExhaustiveLimit(); n++ {
		count := 0
		for g := range graphtest.AllGraphs(n) {
			checkRelabelled(t, rng, g, modulartest.BruteForce(n, g.Adjacent))
			inner, prime := 0, false
			for m := range modular.Of(g).All() {
				if m.Kind != modular.Leaf {
					inner, prime = inner+1, m.Kind == modular.Prime
				}
			}
			if inner == 1 && prime {
				count++
			}
		}
		if count != primes[n] {
			t.Errorf("%d prime graphs on %d vertices, want %d", count, n, primes[n])
		}
	}
}

func TestKnownCases(t *testing.T) {
	rng := graphtest.Seeded(2)
	for text, want := range map[string]string{
		"Lh{GGKB?oE_X?p": "Prime(Prime(0 1 2 3) 4 5 S(6 7) P(8 Prime(9 10 11 12)))",
		"?":              "",
		"@":              "0",
		"CK":             "P(S(0 3) S(1 2))",
		"D~{":            "S(0 1 2 3 4)",
		"Dhc":            "Prime(0 1 2 3 4)",
	} {
		g, err := graph6.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		for range 200 {
			checkRelabelled(t, rng, g, want)
		}
	}
}

func TestSeededGraphs(t *testing.T) {
	rng := graphtest.Seeded(3)
	for range 300 {
		n, density := 9+rng.IntN(30), rng.Float64()
		g := graphtest.Naive(n, func(_, _ int) bool { return rng.Float64() < density*density*(3-2*density) })
		checkRelabelled(t, rng, g, modulartest.Naive(n, g.Adjacent))
	}
}

// digraphOf returns the digraph on n vertices that has an arc for each one in code.
func digraphOf(n, code int) *graph.Digraph {
	var b graph.DigraphBuilder
	for pair := range n * (n - 1) {
		if u := pair % n; code>>pair&1 != 0 {
			b.Add(u, (u+1+pair/n)%n)
		}
	}
	return b.Build(n)
}

// Every labelled digraph up to 4 vertices is tried, and a sample on 5: all of
// them where the exhaustive limit is raised.
func TestSmallDigraphs(t *testing.T) {
	for n := range 6 {
		step := 1
		if n == 5 && graphtest.ExhaustiveLimit() < 9 {
			step = 37
		}
		for code := 0; code < 1<<(n*(n-1)); code += step {
			g := digraphOf(n, code)
			expect(t, g, modular.OfDigraph(g), modulartest.BruteForce(n, g.HasArc))
		}
	}
}
