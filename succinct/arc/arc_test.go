package arc_test

import (
	"iter"
	"math/rand/v2"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/arc"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/familytest"
)

var _ graph.ArcModel = (*arc.Graph)(nil)

var family = familytest.Family[graph.Arcs, *arc.Graph]{
	New:    arc.New,
	Decode: arc.Decode,
	List:   func(model graph.Arcs) *graph.Adjacency { return graphtest.OfArcs(model) },
	All:    allArcs,
	Small:  5,
	Random: func(rng *rand.Rand, n, degree int) graph.Arcs {
		return draw(n, func() int { return n }, func(int) int { return rng.IntN(degree + 1) })
	},
	Draw:   func(n int, length func(v int) int) graph.Arcs { return draw(n, func() int { return n }, length) },
	Shapes: familytest.Lengths(familytest.Spare(12), map[string]float64{"degree 100": 22, "degree 10": 19, "path": 14, "no edges": 14}),
}

// draw makes a model from the sizes of its circles and the number of vertices
// that each vertex reaches, cutting both to fit.
func draw(n int, size func() int, length func(v int) int) graph.Arcs {
	model := graph.Arcs{Reaches: make([]int32, n)}
	for from := 0; from < n; {
		to := min(n, from+size())
		model.CircleEnds = append(model.CircleEnds, int32(to))
		for v := from; v < to; v++ {
			model.Reaches[v] = int32(v + min(length(v), to-from-1))
		}
		from = to
	}
	return model
}

// allArcs yields every model on n vertices, reusing its arrays.
func allArcs(n int) iter.Seq[graph.Arcs] {
	return func(yield func(graph.Arcs) bool) {
		var extend func(model graph.Arcs, from int) bool
		extend = func(model graph.Arcs, from int) bool {
			v, to := len(model.Reaches), model.VertexCount()
			if v == n {
				return yield(model)
			}
			for last := v; v < to && last < v+to-from; last++ {
				if !extend(graph.Arcs{CircleEnds: model.CircleEnds, Reaches: append(model.Reaches, int32(last))}, from) {
					return false
				}
			}
			for end := n; v == to && end > v; end-- {
				if !extend(graph.Arcs{CircleEnds: append(model.CircleEnds, int32(end)), Reaches: model.Reaches}, v) {
					return false
				}
			}
			return true
		}
		extend(graph.Arcs{}, 0)
	}
}

func TestGraph(t *testing.T) { family.Test(t) }

func TestDegreeIndex(t *testing.T) { family.TestDegreeIndex(t) }

// Long arcs among short ones make the two sides of a search meet in every way.
func TestSeededCircles(t *testing.T) {
	rng := graphtest.Seeded(1)
	for round := range 1500 {
		n := 6 + rng.IntN(20)
		if round%10 == 0 {
			n = 65 + rng.IntN(500)
		}
		size, short, long, rare := 1+rng.IntN(3*n), 1+rng.IntN(5), 1+rng.IntN(n), 1+rng.IntN(n)
		family.Check(t, draw(n, func() int { return 1 + rng.IntN(size) }, func(int) int {
			if rng.IntN(rare) == 0 {
				return rng.IntN(long)
			}
			return rng.IntN(short)
		}))
	}
}

func TestManyCirclesCostNoHeaders(t *testing.T) {
	for size, bits := range map[int]float64{1: 14, 3: 18, 20: 21, 1000: 27} {
		rng := graphtest.Seeded(1)
		model := draw(familytest.Vertices, func() int { return 1 + rng.IntN(size) }, func(int) int { return rng.IntN(size) })
		familytest.CheckCost(t, family.Build(t, model), bits)
	}
}

func BenchmarkGraph(b *testing.B) { family.Benchmark(b) }

func BenchmarkBuild(b *testing.B) {
	starts, ends := familytest.Bookings()
	b.ReportAllocs()
	for b.Loop() {
		model, _, err := arc.Model(starts, ends, nil, 1e9, false)
		if err != nil {
			b.Fatal(err)
		}
		family.Build(b, model)
	}
}
