package graph6_test

import (
	"errors"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph6"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

// roundTrip returns g's text, having checked that it reads back as g.
func roundTrip(t *testing.T, g *graph.Adjacency) string {
	t.Helper()
	var text strings.Builder
	if err := graph6.Write(&text, g); err != nil {
		t.Fatal(err)
	}
	if back, err := graph6.Parse(text.String()); err != nil || !reflect.DeepEqual(g, back) {
		t.Fatalf("%q reads back as %v, %v; want %v", text.String(), back, err, g)
	}
	return text.String()
}

func TestKnownText(t *testing.T) {
	cycle := graphtest.Naive(5, func(u, v int) bool { return v-u == 1 || v-u == 4 })
	if got := roundTrip(t, cycle); got != "Dhc\n" {
		t.Errorf("the 5-cycle is %q", got)
	}
	if got := roundTrip(t, new(graph.Builder).Build(63)); !strings.HasPrefix(got, "~??~?") {
		t.Errorf("63 vertices begin %q", got[:5])
	}
}

func TestRoundTrip(t *testing.T) {
	rng := graphtest.Seeded(1)
	for n := range 140 {
		roundTrip(t, graphtest.Naive(n, func(int, int) bool { return rng.IntN(1+n%9) == 0 }))
	}
}

func TestStream(t *testing.T) {
	r := graph6.NewReader(iotest.OneByteReader(strings.NewReader(">>graph6<<CK\r\n\r\n?\n>>graph6<<\n~~?????A_\nD~{")))
	var edges []int64
	g, err := r.Read()
	for ; err == nil; g, err = r.Read() {
		edges = append(edges, g.EdgeCount())
	}
	if !errors.Is(err, io.EOF) || !slices.Equal(edges, []int64{2, 0, 1, 10}) {
		t.Errorf("edge counts %v, then %v", edges, err)
	}
}

var badInput = map[string]string{
	"":               "no graph",
	"\n\nDh\n":       "line 3: the line ends before",
	"~?":             "ends before",
	"Dhcc":           "too long for 5 nodes",
	"Dhd":            "beyond the 5 nodes",
	"D c":            `" " is not graph6`,
	":Fa@x^":         "sparse6",
	">>sparse6<<:Fa": "header",
	"~~~~~~~~":       "68719476735 nodes, over the limit",
	"CK\rCK":         "carriage return",
	"CK\nCK":         "line 2: text follows",
}

func TestBadInput(t *testing.T) {
	for text, want := range badInput {
		if _, err := graph6.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
}

func TestEdgeLimit(t *testing.T) {
	r := graph6.NewReader(strings.NewReader("Dhc\nD~{\nDhc\n"))
	r.MaxEdges = 5
	if _, err := r.Read(); err != nil {
		t.Fatal(err)
	}
	for range 2 {
		if _, err := r.Read(); err == nil || !strings.Contains(err.Error(), "line 2: the graph has more than the limit of 5") {
			t.Errorf("got %v", err)
		}
	}
}

func TestInputFailureIsPassedOn(t *testing.T) {
	for _, text := range []string{"", ">>gr", "Dh", "Dhc"} {
		in := io.MultiReader(strings.NewReader(text), iotest.ErrReader(io.ErrClosedPipe))
		if _, err := graph6.NewReader(in).Read(); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("after %q: %v", text, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(">>graph6<<Lh{GGKB?oE_X?p\r\n")
	for text := range badInput {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		g, err := graph6.Parse(text)
		if err == nil {
			roundTrip(t, g)
		} else if !errors.As(err, new(*graph6.Error)) {
			t.Fatalf("%v is no *graph6.Error", err)
		}
	})
}
