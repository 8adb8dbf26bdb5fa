package graph_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

func TestComponentsAndTheirSubgraphs(t *testing.T) {
	rng := graphtest.Seeded(1)
	for n := range 80 {
		g := graphtest.Naive(n, func(int, int) bool { return rng.IntN(n) < 1+n%3 })
		inducer, total, previous := graph.NewInducer(g), 0, int32(graph.None)
		for component := range graph.ConnectedComponents(g) {
			total += len(component)
			distance := graphtest.Distances(g, int(component[0]))
			for v, d := range distance {
				if slices.Contains(component, int32(v)) != (d != graph.None) {
					t.Fatalf("n = %d: %v is wrong about %d", n, component, v)
				}
			}
			byDepth := slices.IsSortedFunc(component, func(u, v int32) int { return int(distance[u] - distance[v]) })
			if !byDepth || component[0] != slices.Min(component) || component[0] <= previous {
				t.Fatalf("n = %d: %v is out of order", n, component)
			}
			previous = component[0]

			slices.Reverse(component)
			for _, some := range [][]int32{component, component[:len(component)/2]} {
				want := graphtest.Naive(len(some), func(u, v int) bool { return g.Adjacent(int(some[u]), int(some[v])) })
				if got := inducer.Induce(some); !reflect.DeepEqual(got, want) {
					t.Fatalf("n = %d: %v induce %v, want %v", n, some, got, want)
				}
			}
		}
		if total != n {
			t.Fatalf("components hold %d of %d vertices", total, n)
		}
	}
}
