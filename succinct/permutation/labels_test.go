package permutation_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/permutation"
)

func TestLabelsGiveDistancesAndPaths(t *testing.T) {
	check := func(rank graph.Ranks, size int) {
		g, plain := family.Build(t, rank), family.List(rank)
		labeler, err := permutation.DecodeLabeler(graphtest.Encoded(t, g.Labeler()))
		if err != nil {
			t.Fatal(err)
		}
		for u := 0; u < len(rank); u += 1 + len(rank)/8 {
			distances := graphtest.Distances(plain, u)
			for v, want := range distances {
				both := g.AppendLabel(g.AppendLabel(nil, u), v)
				if got, err := labeler.Distance(both[:size], both[size:]); err != nil || got != int(want) {
					t.Fatalf("%d vertices: labels %x give %d and %v, want %d", len(rank), both, got, err, want)
				}
				if adjacent, err := labeler.Adjacent(both[:size], both[size:]); err != nil || adjacent != (want == 1) {
					t.Fatalf("%d vertices: labels %x at distance %d give %v and %v", len(rank), both, want, adjacent, err)
				}
				if len(rank) < 1000 || v%97 == 0 {
					checkRoute(t, g, labeler, plain, v, u, distances)
				}
			}
		}
	}
	eachSmall(7, func(rank graph.Ranks) { check(rank, 1) })
	for n, size := range map[int]int{16: 1, 17: 2, 256: 2, 257: 3, 5000: 4} {
		for _, degree := range []int{2, 4, 20} {
			check(graphtest.RandomRanks(graphtest.Seeded(1), n, degree), size)
		}
	}
}

// checkRoute follows the next hops from u to v, and checks them and the path against the distances to v.
func checkRoute(t *testing.T, g *permutation.Graph, labeler *permutation.Labeler, plain *graph.Adjacency, u, v int, distances []int32) {
	t.Helper()
	at, goal := g.AppendLabel(nil, u), g.AppendLabel(nil, v)
	path := interrupt.Must(labeler.Path(at, goal))
	var hops []int32
	for ; at != nil && len(hops) <= len(distances); at = interrupt.Must(labeler.NextHop(at, goal)) {
		w := interrupt.Must(labeler.Vertex(at))
		if hops = append(hops, int32(w)); !bytes.Equal(at, g.AppendLabel(nil, w)) {
			t.Fatalf("from %d to %d: the hop %x is not the label of %d", u, v, at, w)
		}
	}
	if distances[u] == graph.None {
		if path != nil || len(hops) != 1 {
			t.Fatalf("no path joins %d and %d, but got %v and the hops %v", u, v, path, hops)
		}
		return
	}
	for _, route := range [][]int32{path, hops} {
		valid := len(route) == int(distances[u])+1 && int(route[0]) == u && int(route[len(route)-1]) == v
		for i := 1; valid && i < len(route); i++ {
			valid = plain.Adjacent(int(route[i-1]), int(route[i]))
		}
		if !valid {
			t.Fatalf("%v is no shortest path from %d to %d", route, u, v)
		}
	}
}

// checkAnyLabels checks that all queries refuse two labels alike, or agree about them.
func checkAnyLabels(t *testing.T, labeler *permutation.Labeler, a, b []byte) {
	t.Helper()
	distance, err := labeler.Distance(a, b)
	_, errAdjacent := labeler.Adjacent(a, b)
	hop, errHop := labeler.NextHop(a, b)
	path, errPath := labeler.Path(a, b)
	for _, other := range []error{errAdjacent, errHop, errPath} {
		if (other == nil) != (err == nil) {
			t.Fatalf("the labels %x and %x give both %v and %v", a, b, err, other)
		}
	}
	if err == nil && (len(path) != distance+1 || (hop != nil) != (distance > 0) || hop != nil && interrupt.Must(labeler.Vertex(hop)) != int(path[1])) {
		t.Fatalf("the labels %x and %x give the distance %d, the hop %x and the path %v", a, b, distance, hop, path)
	}
}

func TestAnyLabelsOfSmallGraphs(t *testing.T) {
	eachSmall(5, func(rank graph.Ranks) {
		labeler := family.Build(t, rank).Labeler()
		for pair := range 40 * 40 { // no label of 5 vertices is higher
			checkAnyLabels(t, labeler, []byte{byte(pair / 40)}, []byte{byte(pair % 40)})
		}
	})
}

func TestLabelerHoldsNoPermutation(t *testing.T) {
	const n = 100_000
	g := family.Build(t, graphtest.RandomRanks(graphtest.Seeded(1), n, 10*n))
	if bits := 8 * flat.Size(g.Labeler()); bits > 5*n {
		t.Errorf("the labeler of a uniform permutation takes %d bits for %d vertices", bits, n)
	}
}

func TestMalformedLabelsAreRefused(t *testing.T) {
	// The Labeler of a bipartite graph knows every vertex's rank, so it must refuse any
	// other label.
	eachSmall(5, func(rank graph.Ranks) {
		g, passed := family.Build(t, rank), 0
		for b := range 256 {
			if _, err := g.Labeler().Distance([]byte{byte(b)}, []byte{byte(b)}); err == nil {
				passed++
			}
		}
		if g.Encoding() == permutation.Bipartite && passed != len(rank) {
			t.Fatalf("%v: %d labels pass", rank, passed)
		}
	})
	g, other := family.Build(t, graph.Ranks{3, 2, 1, 0}), family.Build(t, graph.Ranks{3, 1, 2, 0})
	for _, bad := range [][]byte{nil, g.AppendLabel([]byte{0}, 1), other.AppendLabel(nil, 1), other.AppendLabel(nil, 2)} {
		if _, err := g.Labeler().Distance(g.AppendLabel(nil, 1), bad); err == nil {
			t.Errorf("the label %x passes", bad)
		}
	}
	if _, err := g.Labeler().Vertex(nil); err == nil {
		t.Error("the empty label has a vertex")
	}
	if _, err := permutation.DecodeLabeler(flat.NewReader(nil)); err == nil {
		t.Error("no bytes decode as a labeler")
	}
}

func FuzzLabelerDistance(f *testing.F) {
	g := family.Build(f, graphtest.RandomRanks(graphtest.Seeded(1), 200, 3))
	f.Add(g.AppendLabel(nil, 3), g.AppendLabel(nil, 20))
	f.Add([]byte{255, 255}, []byte{})
	f.Fuzz(func(t *testing.T, a, b []byte) {
		checkAnyLabels(t, g.Labeler(), a, b)
		there, err := g.Labeler().Distance(a, b)
		back, errBack := g.Labeler().Distance(b, a)
		if there != back || (err == nil) != (errBack == nil) || there < graph.None || there >= g.VertexCount() {
			t.Errorf("%d and %v there, but %d and %v back", there, err, back, errBack)
		}
	})
}

func ExampleLabeler() {
	g, _ := permutation.New(graph.Ranks{2, 0, 3, 1})
	a, b := g.AppendLabel(nil, 1), g.AppendLabel(nil, 2)
	fmt.Println(g.Labeler().Distance(a, b))
	// Output: 3 <nil>
}
