package encoding_test

import (
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/encoding"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

type named struct{ graph.Graph }

func (n named) Encode(w *flat.Writer) { encoding.Encode(w, n.Graph) }

func decodeNamed(r *flat.Reader) (named, error) {
	g, err := encoding.Decode(r)
	return named{g}, err
}

func check(t *testing.T, input *graph.Adjacency, got encoding.Recognized) {
	t.Helper()
	graphtest.CheckEncoding(t, named{got.Graph}, decodeNamed, graph.NewInducer(input).Induce(got.Order))
	if len(got.Order) != input.VertexCount() || got.Graph.EdgeCount() != input.EdgeCount() {
		t.Fatal("vertices or edges were lost")
	}
}

func TestEveryNameHoldsExactlyItsClass(t *testing.T) {
	// The numbers of graphs on 6 vertices; circular-arc is recognised only for interval graphs.
	for name, want := range map[string]int{
		"auto": 156, "general": 156, "interval": 92, "k-proper": 92, "k-improper": 92, "circular-arc": 92, "proper-interval": 55,
		"permutation": 142, "permutation-grid": 142, "bipartite-permutation": 34, "mixed": 0,
	} {
		count := 0
		for g := range graphtest.AllGraphs(6) {
			got, err := encoding.OfEdges(t.Context(), g, name)
			if err != nil {
				continue
			}
			count++
			check(t, g, got)
			if name != encoding.Auto && encoding.Name(got.Graph) != name {
				t.Fatalf("asked for %s, got %s", name, encoding.Name(got.Graph))
			}
		}
		if count != want {
			t.Errorf("%s holds %d graphs, want %d", name, count, want)
		}
	}
}

// sideBySide returns the disjoint union of graphs, under random labels.
func sideBySide(graphs ...*graph.Adjacency) *graph.Adjacency {
	var b graph.Builder
	first := 0
	for _, g := range graphs {
		for u := range g.VertexCount() {
			for _, v := range g.Neighbors(u) {
				b.Add(first+u, first+int(v))
			}
		}
		first += g.VertexCount()
	}
	shuffled, _ := graphtest.Relabel(graphtest.Seeded(1), b.Build(first))
	return shuffled
}

func cycle(n int) *graph.Adjacency {
	return graphtest.Naive(n, func(u, v int) bool { return v-u == 1 || v-u == n-1 })
}

func TestComponentsOfEveryClassMix(t *testing.T) {
	for _, input := range []*graph.Adjacency{
		sideBySide(cycle(3), cycle(4), cycle(5), cycle(6), cycle(7), cycle(8), cycle(1)),
		sideBySide(slices.Collect(graphtest.AllGraphs(7))...),
	} {
		got, err := encoding.OfEdges(t.Context(), input, encoding.Auto)
		if err != nil || got.Class != encoding.General || encoding.Name(got.Graph) != encoding.Mixed {
			t.Fatalf("got %s as %s, %v", got.Class, encoding.Name(got.Graph), err)
		}
		check(t, input, got)
	}
}

func TestOneOddComponentCostsTheOthersNothing(t *testing.T) {
	good := graphtest.OfIntervals(graphtest.RandomReaches(graphtest.Seeded(1), 5000, 100))
	var sizes []int64
	for _, input := range []*graph.Adjacency{good, sideBySide(good, cycle(5))} {
		got, err := encoding.OfEdges(t.Context(), input, encoding.Auto)
		if err != nil {
			t.Fatal(err)
		}
		sizes = append(sizes, flat.Size(got.Graph))
	}
	if sizes[1] > sizes[0]*5/4 {
		t.Errorf("%d bytes became %d", sizes[0], sizes[1])
	}
}
