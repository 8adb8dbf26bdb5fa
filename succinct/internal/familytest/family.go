// Package familytest holds the tests and benchmarks that the graph families share.
package familytest

import (
	"cmp"
	"iter"
	"math/rand/v2"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

// A Family describes how to test an encoding of type G, which is built from models of
// type M.
type Family[M any, G graph.Graph] struct {
	New    func(M) (G, error)
	Decode func(*flat.Reader) (G, error)
	List   func(M) *graph.Adjacency
	All    func(n int) iter.Seq[M]
	Random func(rng *rand.Rand, n, degree int) M
	// Draw makes a model of n vertices from one number for each.
	Draw   func(n int, number func(v int) int) M
	Shapes []Shape
	// Small is the most vertices for which All is tried. The default is 7.
	Small int
}

// A Shape gives the numbers for [Family.Draw], and the most bits a vertex that
// the encoding may take at [Vertices].
type Shape struct {
	Name   string
	Bits   float64
	Number func(rng *rand.Rand, v, n int) int
}

// Build encodes a model that must be valid.
func (f Family[M, G]) Build(t testing.TB, model M) G {
	t.Helper()
	g, err := f.New(model)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// Check runs the conformance suite on the encoding of model, and on its decoded layout.
func (f Family[M, G]) Check(t *testing.T, model M) {
	t.Helper()
	g, want := f.Build(t, model), f.List(model)
	graphtest.CheckEncoding(t, g, f.Decode, want)
	checkIndexed(t, g, want)
}

func (f Family[M, G]) shaped(s Shape, n int) M {
	rng := graphtest.Seeded(1)
	return f.Draw(n, func(v int) int { return s.Number(rng, v, n) })
}

// Test checks the encoding's answers, size and layout.
func (f Family[M, G]) Test(t *testing.T) {
	t.Run("every small model", func(t *testing.T) {
		for n := range cmp.Or(f.Small, 7) + 1 {
			for model := range f.All(n) {
				f.Check(t, model)
			}
		}
	})
	t.Run("seeded models", func(t *testing.T) {
		rng := graphtest.Seeded(1)
		for _, n := range []int{30, 64, 65, 513, 10_000} {
			for _, degree := range []int{0, 1, 2, 4, 8, 20, 100} {
				f.Check(t, f.Random(rng, n, degree))
			}
		}
	})
	for _, s := range f.Shapes {
		t.Run(s.Name, func(t *testing.T) {
			// Check as large a graph as has few enough edges to list.
			n := 20_000
			for f.Build(t, f.shaped(s, n)).EdgeCount() > 300_000 {
				n /= 2
			}
			f.Check(t, f.shaped(s, n))
			CheckCost(t, f.Build(t, f.shaped(s, Vertices)), s.Bits)
		})
	}
	t.Run("truncated layout", func(t *testing.T) {
		g := f.Build(t, f.Random(graphtest.Seeded(1), 600, 5))
		for words := range int(flat.Size(g) / 8) {
			if _, err := f.Decode(graphtest.Encoded(t, prefix{graphtest.Encoded(t, g), words})); err == nil {
				t.Fatalf("the first %d words decode without an error", words)
			}
		}
	})
}

// A prefix is the first words of a layout.
type prefix struct {
	of    *flat.Reader
	words int
}

func (p prefix) Encode(w *flat.Writer) {
	for range p.words {
		w.Uint64(p.of.Uint64())
	}
}

// Benchmark measures size and distance on every shape, compares distance and BFS with
// adjacency arrays at average degree 100, and degrees in a dense graph with a sparse one.
func (f Family[M, G]) Benchmark(b *testing.B) {
	for _, s := range f.Shapes {
		b.Run(s.Name, func(b *testing.B) { timeDistance(b, f.Build(b, f.shaped(s, Vertices))) })
	}
	b.Run("Degree", f.benchmarkDegree)
	b.Run("against adjacency", func(b *testing.B) {
		model := f.Random(graphtest.Seeded(1), Vertices, 100)
		againstAdjacency(b, f.Build(b, model), f.List(model))
	})
}
