package planartest_test

import (
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/planar/planartest"
)

// says checks that err holds why, or is nil if that is empty.
func says(t *testing.T, err error, why string) {
	t.Helper()
	if (err == nil) != (why == "") || err != nil && !strings.Contains(err.Error(), why) {
		t.Errorf("got %v, want %q", err, why)
	}
}

func TestFaultyDrawingsAreFound(t *testing.T) {
	g := graphtest.Naive(4, func(_, v int) bool { return v < 3 }) // a triangle, and a vertex alone
	for why, spoil := range map[string]func(bars []planartest.Bar){
		"":                func([]planartest.Bar) {},
		"crosses a bar":   func(bars []planartest.Bar) { bars[1].XTo = 1 },
		"touches another": func(bars []planartest.Bar) { bars[3].XFrom = 1 },
		"does not join":   func(bars []planartest.Bar) { bars[2].XTo = 0 },
		"has segments to": func(bars []planartest.Bar) { bars[1].Above, bars[1].X = nil, nil },
		"has the bar":     func(bars []planartest.Bar) { bars[3].XFrom = 3 },
	} {
		bars := []planartest.Bar{
			{XTo: 1, Above: []int{1, 2}, X: []int{0, 1}}, {Y: 1, Above: []int{2}, X: []int{0}}, {Y: 2, XTo: 1}, {XFrom: 2, XTo: 2},
		}
		spoil(bars)
		_, err := planartest.CheckDrawing(g, bars)
		says(t, err, why)
	}
}

func TestFaultyEmbeddingsAreFound(t *testing.T) {
	rings := planartest.Octahedron()
	around := func(v int) []int32 { return rings[v] }
	says(t, planartest.CheckEmbedding(rings.Edges(), around), "")
	rings[0] = []int32{2, 1, 3, 4}
	says(t, planartest.CheckEmbedding(rings.Edges(), around), "faces")
}

func TestFaultyWitnessesAreFound(t *testing.T) {
	for _, c := range []struct{ obstruction, edges, why string }{
		{"K5", "01 02 03 04 12 13 14 23 24 35 54", ""},
		{"K3,3", "03 04 05 13 14 15 23 24 25", ""},
		{"K5", "03 04 05 13 14 15 23 24 25", "branch vertices"},
		{"K3,3", "01 12 20 34 45 53 03 14 25", "triangle"},
		{"K5", "01 02 03 04 12 13 14 23 24", "degree 3"},
		{"K3,3", "03 04 05 13 14 15 23 24 25 67 78 86", "two paths"},
		{"K3,3", "03 04 05 13 14 15 23 24 25 52", "twice"},
		{"K3,3", "03 04 05 13 14 15 23 24 29 95", "no edge"},
	} {
		var edges [][2]int
		for e := range strings.FieldsSeq(c.edges) {
			edges = append(edges, [2]int{int(e[0] - '0'), int(e[1] - '0')})
		}
		says(t, planartest.CheckWitness(func(u, v int) bool { return max(u, v) < 9 }, c.obstruction, edges), c.why)
	}
}
