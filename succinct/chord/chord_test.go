package chord_test

import (
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/chord"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/familytest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/recognize"
)

var family = familytest.Family[graph.Chords, *chord.Graph]{
	New:    chord.New,
	Decode: chord.Decode,
	List:   list,
	All:    allChords,
	Random: func(rng *rand.Rand, n, degree int) graph.Chords {
		return draw(n, n, func(v int) int { return v + rng.IntN(min(n, 3*degree)+1) })
	},
	Draw:   func(n int, end func(v int) int) graph.Chords { return draw(n, n, end) },
	Shapes: shapes,
}

// A shape gives where the chord from v ends, on a circle of period n.
var shapes = []familytest.Shape{
	{Name: "complete", Bits: familytest.Spare(24), Number: func(_ *rand.Rand, v, _ int) int { return -v }},
	{Name: "uniform", Bits: familytest.Spare(24), Number: func(rng *rand.Rand, v, n int) int { return v + rng.IntN(n) }},
	{Name: "deep bipartite", Bits: familytest.Spare(24), Number: func(rng *rand.Rand, v, n int) int { return v + n/100*min(1, rng.IntN(30)) }},
	{Name: "tops and strays", Bits: familytest.Spare(24), Number: func(rng *rand.Rand, v, n int) int {
		return v - rng.IntN(n)*(1-min(1, v%32))
	}},
	{Name: "degree 100", Bits: 30, Number: func(rng *rand.Rand, v, _ int) int { return v + rng.IntN(300) }},
	{Name: "cycle", Bits: 24, Number: func(_ *rand.Rand, v, _ int) int { return v + 4*(v%2) }},
	{Name: "many components", Bits: 28, Number: func(rng *rand.Rand, v, _ int) int { return v + rng.IntN(6) }},
}

// draw puts n chords on circles of k each.
func draw(n, k int, end func(v int) int) graph.Chords {
	x, y, groups := make([]int64, n), make([]int64, n), make([]int32, n)
	for v := range x {
		x[v], y[v], groups[v] = int64(v), int64(end(v)), int32(v/k)
	}
	model, _, err := chord.Model(x, y, groups, int64(k))
	if err != nil {
		panic(err)
	}
	return model
}

// list finds the crossings among three turns of each circle by an insertion sort.
func list(m graph.Chords) *graph.Adjacency {
	var b graph.Builder
	for from := 0; from < m.VertexCount(); {
		_, to := m.Circle(from)
		var unrolled graph.Ranks
		for turn := range 3 {
			for _, lift := range m.Lifts[from:to] {
				unrolled = append(unrolled, lift+int32(turn*(to-from)))
			}
		}
		crossings := graphtest.OfPermutation(unrolled)
		for u := range to - from {
			for _, v := range crossings.Neighbors(u) {
				b.Add(from+u, from+int(v)%(to-from))
			}
		}
		from = to
	}
	return b.Build(m.VertexCount())
}

// allChords yields every circle of n chords, up to a turn of all their ends.
// There are too many from 7 on.
func allChords(n int) iter.Seq[graph.Chords] {
	return func(yield func(graph.Chords) bool) {
		if n == 0 {
			yield(graph.Chords{})
			return
		}
		var extend func(lifts []int32) bool
		extend = func(lifts []int32) bool {
			k := int32(n)
			if len(lifts) == n {
				return yield(graph.Chords{CircleEnds: graph.CircleEnds{k}, Lifts: lifts})
			}
			for lift := 1 - k; lift < 2*k; lift++ {
				clash := func(earlier int32) bool { return (earlier-lift)%k == 0 || earlier > lift+k || lift > earlier+2*k }
				if !slices.ContainsFunc(lifts, clash) && !extend(append(lifts, lift)) {
					return false
				}
			}
			return true
		}
		if n < 7 {
			extend([]int32{0})
		}
	}
}

func TestGraph(t *testing.T) { family.Test(t) }

func TestDegreeIndex(t *testing.T) { family.TestDegreeIndex(t) }

func TestManyCircles(t *testing.T) {
	rng := graphtest.Seeded(1)
	for range 150 {
		var model graph.Chords
		for range 1 + rng.IntN(5) {
			from := int32(len(model.Lifts))
			for _, lift := range family.Random(rng, 1+rng.IntN(20), rng.IntN(7)).Lifts {
				model.Lifts = append(model.Lifts, from+lift)
			}
			model.CircleEnds = append(model.CircleEnds, int32(len(model.Lifts)))
		}
		g := family.Build(t, model)
		graphtest.Check(t, g, graphtest.OfChords(model))
		if err := g.IndexDegrees(t.Context()); err != nil {
			t.Fatal(err)
		}
		graphtest.Check(t, g, graphtest.OfChords(model))
		graphtest.Check(t, family.Build(t, model), graphtest.OfChords(g))
	}
}

func TestSmallCirclesCostNoHeader(t *testing.T) {
	for k, bits := range map[int]float64{1: 23, 3: 26, 1000: 32} {
		rng := graphtest.Seeded(1)
		model := draw(familytest.Vertices, k, func(v int) int { return v + rng.IntN(k) })
		familytest.CheckCost(t, family.Build(t, model), bits)
	}
}

func TestRecognisedModels(t *testing.T) {
	rng := graphtest.Seeded(1)
	for n := 1; n < 200; n += 1 + n/16 {
		plain, _ := graphtest.Relabel(rng, list(family.Random(rng, n, rng.IntN(1+n/3))))
		lifts, order, ok := recognize.CircularPermutation(plain)
		if !ok {
			t.Fatalf("a model of %d chords is not recognised", n)
		}
		g := family.Build(t, graph.Chords{CircleEnds: graph.CircleEnds{int32(n)}, Lifts: lifts})
		graphtest.Check(t, g, graphtest.Naive(n, func(u, v int) bool { return plain.Adjacent(int(order[u]), int(order[v])) }))
	}
}

func BenchmarkGraph(b *testing.B) { family.Benchmark(b) }
