package permutation_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/familytest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/permutation"
)

// as returns the family with its encoding fixed.
func as(encoding permutation.Encoding) familytest.Family[graph.Ranks, *permutation.Graph] {
	f := family
	f.New = func(rank graph.Ranks) (*permutation.Graph, error) { return permutation.NewAs(rank, encoding) }
	return f
}

func drawn(s familytest.Shape, n int) graph.Ranks {
	rng := graphtest.Seeded(1)
	return family.Draw(n, func(v int) int { return s.Number(rng, v, n) })
}

// eachSmall yields every permutation of up to n vertices.
func eachSmall(n int, do func(rank graph.Ranks)) {
	for size := range n + 1 {
		for rank := range graphtest.AllRanks(size) {
			do(rank)
		}
	}
}

func TestNewDetectsBipartiteGraphs(t *testing.T) {
	eachSmall(7, func(rank graph.Ranks) {
		want := permutation.Bipartite
		for c := range rank {
			for b := range c {
				if rank[b] > rank[c] && slices.Max(rank[:b+1]) > rank[b] {
					want = permutation.Plain
				}
			}
		}
		g, err := permutation.Decode(graphtest.Encoded(t, family.Build(t, rank)))
		if err != nil || g.Encoding() != want {
			t.Fatalf("%v is not decoded as %s: %v", rank, want, err)
		}
		if _, err := permutation.NewAs(rank, permutation.Bipartite); (err == nil) != (want == permutation.Bipartite) {
			t.Fatalf("NewAs(%v, Bipartite) gives the error %v", rank, err)
		}
	})
}

func TestNewAsSaysWhatDoesNotFit(t *testing.T) {
	for encoding, want := range map[permutation.Encoding]string{permutation.Bipartite: "1, 2 and 4 form a triangle", "interval": "permutation-grid"} {
		if _, err := permutation.NewAs(graph.Ranks{0, 3, 2, 4, 1}, encoding); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives the error %v, want %q in it", encoding, err, want)
		}
	}
}

func TestNamedEncodings(t *testing.T) {
	for _, encoding := range []permutation.Encoding{permutation.Plain, permutation.Grid} {
		f, rng := as(encoding), graphtest.Seeded(1)
		eachSmall(6, func(rank graph.Ranks) { f.Check(t, rank) })
		for _, n := range []int{64, 65, 600} {
			for _, degree := range []int{0, 1, 8, 1000} {
				f.Check(t, f.Random(rng, n, degree))
			}
		}
		f.Check(t, f.Random(rng, 10_000, 20))
	}
}

func TestGridSize(t *testing.T) {
	for _, s := range shapes {
		if slices.Contains([]string{"deep bipartite", "degree 10", "no edges"}, s.Name) { // those with the largest oracles
			familytest.CheckCost(t, as(permutation.Grid).Build(t, drawn(s, familytest.Vertices)), 1.1*math.Log2(familytest.Vertices)+10)
		}
	}
}

// bipartiteShapes make the distance oracle large, as it is the only part whose size
// varies.
var bipartiteShapes = []familytest.Shape{
	{Name: "short paths", Number: func(_ *rand.Rand, v, _ int) int { return v - 3*(v%3/2) }},
	{Name: "caterpillar", Number: func(rng *rand.Rand, v, _ int) int { return v + 40*min(1, v%8+rng.IntN(2)/(1+v%3)) }},
	{Name: "mostly isolated", Number: func(rng *rand.Rand, v, n int) int {
		if v < n/10 {
			return v - 100*rng.IntN(2)
		}
		return v
	}},
}

func TestBipartiteSize(t *testing.T) {
	f := as(permutation.Bipartite)
	for _, s := range bipartiteShapes {
		f.Check(t, drawn(s, 5000))
		familytest.CheckCost(t, f.Build(t, drawn(s, familytest.Vertices)), 7)
	}
}

type unknownEncoding struct{}

func (unknownEncoding) Encode(w *flat.Writer) {
	g, _ := permutation.New(nil)
	w.Int(3)
	w.Int(0)
	g.Labeler().Encode(w)
}

func TestDecodeRefusesAnUnknownEncoding(t *testing.T) {
	_, err := permutation.Decode(graphtest.Encoded(t, unknownEncoding{}))
	if !errors.Is(err, flat.ErrMalformed) || !strings.Contains(err.Error(), "encoding is unknown") {
		t.Errorf("the error is %v", err)
	}
}

func TestOrientationSplitsTheNeighbors(t *testing.T) {
	check := func(g *permutation.Graph, rank graph.Ranks) {
		plain := family.List(rank)
		for v := range rank {
			var want [2][]int
			for _, u := range plain.Neighbors(v) {
				side := min(1, max(0, int(u)-v))
				want[side] = append(want[side], int(u))
			}
			if in, out := slices.Collect(g.InNeighbors(v)), slices.Collect(g.OutNeighbors(v)); !slices.Equal(in, want[0]) || !slices.Equal(out, want[1]) {
				t.Fatalf("%v: vertex %d has %v in and %v out", rank, v, in, out)
			}
			if in, out := g.InDegree(v), g.OutDegree(v); in != len(want[0]) || out != len(want[1]) {
				t.Fatalf("%s: vertex %d of %d has the degrees %d and %d, want %d and %d", g.Encoding(), v, len(rank), in, out, len(want[0]), len(want[1]))
			}
		}
	}
	inEachEncoding := func(rank graph.Ranks) {
		for _, encoding := range []permutation.Encoding{permutation.Plain, permutation.Grid, permutation.Bipartite} {
			if encoding != permutation.Bipartite || family.Build(t, rank).Encoding() == encoding {
				check(as(encoding).Build(t, rank), rank)
			}
		}
	}
	eachSmall(7, inEachEncoding)
	for _, s := range shapes {
		inEachEncoding(drawn(s, 1500))
	}
}

func BenchmarkGrid(b *testing.B) { as(permutation.Grid).Benchmark(b) }

// BenchmarkDegree sets the encodings side by side on one dense bipartite graph.
func BenchmarkDegree(b *testing.B) {
	rng, n := graphtest.Seeded(1), familytest.Vertices
	rank := family.Draw(n, func(v int) int { return v + n/7*rng.IntN(2) })
	for _, encoding := range []permutation.Encoding{permutation.Plain, permutation.Grid, permutation.Bipartite} {
		b.Run(string(encoding), func(b *testing.B) {
			g := as(encoding).Build(b, rank)
			for b.Loop() {
				g.Degree(rng.IntN(n))
			}
		})
	}
}

func ExampleNewAs() {
	rank := graph.Ranks{2, 0, 3, 1}
	smallest, _ := permutation.New(rank)
	grid, _ := permutation.NewAs(rank, permutation.Grid)
	fmt.Println(smallest.Encoding(), smallest.Degree(0))
	fmt.Println(grid.Encoding(), grid.Degree(0))
	// Output:
	// bipartite-permutation 2
	// permutation-grid 2
}
