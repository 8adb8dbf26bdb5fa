package interval_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/familytest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interval"
)

// as returns the family in one encoding. For Proper it lengthens the intervals
// that lie inside others.
func as(encoding interval.Encoding) familytest.Family[graph.Reaches, *interval.Graph] {
	fit := func(reach graph.Reaches) graph.Reaches {
		if encoding == interval.Proper {
			reach = slices.Clone(reach)
			for v := 1; v < len(reach); v++ {
				reach[v] = max(reach[v], reach[v-1])
			}
		}
		return reach
	}
	f := family
	f.New = func(reach graph.Reaches) (*interval.Graph, error) { return interval.NewAs(fit(reach), encoding) }
	f.List = func(reach graph.Reaches) *graph.Adjacency { return graphtest.OfIntervals(fit(reach)) }
	f.Shapes, f.Small = nil, 6
	return f
}

var encodings = []interval.Encoding{interval.Plain, interval.Proper, interval.KProper, interval.KImproper}

func TestEveryEncoding(t *testing.T) {
	for _, encoding := range encodings {
		t.Run(string(encoding), func(t *testing.T) {
			as(encoding).Test(t)
			g, err := interval.Decode(graphtest.Encoded(t, as(encoding).Build(t, graph.Reaches{2, 1, 2})))
			if err != nil || g.Encoding() != encoding {
				t.Errorf("the encoding is lost in decoding, with error %v", err)
			}
		})
	}
}

func TestProperTakesSixBits(t *testing.T) {
	for _, length := range []int{0, 1, 3, 8, 50, 100_000} {
		for _, jitter := range []int{1, 2 + length} {
			rng := graphtest.Seeded(1)
			reach := family.Draw(familytest.Vertices, func(int) int { return length + rng.IntN(jitter) })
			familytest.CheckCost(t, as(interval.Proper).Build(t, reach), 6)
		}
	}
}

// nested deals out the ends of a proper model anew, within stretches of about
// k+run vertices. For KProper the first k intervals of a stretch outlast all its
// others, and for KImproper the last k end before all its others.
func nested(rng *rand.Rand, encoding interval.Encoding, n, k, length, run int) graph.Reaches {
	reach := family.Draw(n, func(int) int { return length + k + 2*run })
	for from := 0; from < n; {
		ends := reach[from:min(n, from+k+1+rng.IntN(2*run))]
		slices.Reverse(ends)
		if few := min(k, len(ends)); encoding == interval.KProper {
			slices.Reverse(ends[few:])
		} else {
			slices.Reverse(ends[:len(ends)-few])
		}
		from += len(ends)
	}
	return reach
}

func TestLittleNestingTakesFewBits(t *testing.T) {
	rng := graphtest.Seeded(1)
	for _, encoding := range []interval.Encoding{interval.KProper, interval.KImproper} {
		for _, c := range []struct{ k, length, run int }{
			{1, 0, 1}, {1, 20, 30}, {1, 300_000, 30}, {3, 10_000, 3000}, {100, 0, 10}, {1000, 100_000, 50_000},
		} {
			t.Run(fmt.Sprint(encoding, c), func(t *testing.T) {
				as(encoding).Check(t, nested(rng, encoding, 700, min(c.k, 20), min(c.length, 100), min(c.run, 100)))
				reach := nested(rng, encoding, familytest.Vertices, c.k, c.length, c.run)
				limit := math.Log2(float64(c.k)) + 12
				familytest.CheckCost(t, as(encoding).Build(t, reach), limit)
				familytest.CheckCost(t, family.Build(t, reach), limit)
			})
		}
	}
}

func TestNewTakesTheSmallest(t *testing.T) {
	const n = 50_000
	rng := graphtest.Seeded(1)
	for want, reach := range map[interval.Encoding]graph.Reaches{
		interval.Plain:     graphtest.RandomReaches(rng, n, 100),
		interval.Proper:    family.Draw(n, func(int) int { return 20 }),
		interval.KProper:   nested(rng, interval.KProper, n, 2, 500, 40),
		interval.KImproper: nested(rng, interval.KImproper, n, 2, 500, 40),
	} {
		g := family.Build(t, reach)
		if g.Encoding() != want {
			t.Errorf("New takes %s, want %s", g.Encoding(), want)
		}
		for _, encoding := range encodings {
			if other, err := interval.NewAs(reach, encoding); err == nil && flat.Size(other) < flat.Size(g) {
				t.Errorf("New takes %s in %d bytes, but %s takes %d", g.Encoding(), flat.Size(g), encoding, flat.Size(other))
			}
		}
	}
}

type word uint64

func (x word) Encode(w *flat.Writer) { w.Uint64(uint64(x)); w.Words(make([]uint64, 100)) }

func TestUnknownEncodingDoesNotDecode(t *testing.T) {
	if _, err := interval.Decode(graphtest.Encoded(t, word(len(encodings)))); !errors.Is(err, flat.ErrMalformed) {
		t.Errorf("got error %v, want a malformed structure", err)
	}
}

func ExampleNewAs() {
	reach := graph.Reaches{3, 1, 2, 3} // one interval with three points in it
	g, err := interval.NewAs(reach, interval.KProper)
	if err != nil {
		panic(err)
	}
	fmt.Println(g.Encoding(), g.Path(1, 3))
	_, err = interval.NewAs(reach, interval.Proper)
	fmt.Println(err)
	// Output:
	// k-proper [1 0 3]
	// the encoding "proper-interval" does not fit, because interval 1 lies inside interval 0, counting by start: use "k-proper", "k-improper" or "interval"
}

func BenchmarkEncoding(b *testing.B) {
	for _, encoding := range encodings {
		b.Run(string(encoding), as(encoding).Benchmark)
	}
}
