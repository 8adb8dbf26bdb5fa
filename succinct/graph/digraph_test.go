package graph_test

import (
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

func TestBuildersSortAndDropLoopsAndRepeats(t *testing.T) {
	rng := graphtest.Seeded(1)
	for n := range 40 {
		var edges graph.Builder
		var arcs graph.DigraphBuilder
		added := make(map[[2]int]bool)
		for range rng.IntN(n*n + 1) {
			u, v := rng.IntN(n), rng.IntN(n)
			edges.Add(u, v)
			arcs.Add(u, v)
			if u != v {
				added[[2]int{u, v}] = true
			}
		}
		g, d := edges.Build(n), arcs.Build(n)
		if g.VertexCount() != n || d.VertexCount() != n || d.ArcCount() != int64(len(added)) {
			t.Fatalf("n = %d: %d and %d vertices, %d arcs of %d", n, g.VertexCount(), d.VertexCount(), d.ArcCount(), len(added))
		}
		for u := range n {
			var out, in, both []int32
			for v := range n {
				to, from := added[[2]int{u, v}], added[[2]int{v, u}]
				if to {
					out = append(out, int32(v))
				}
				if from {
					in = append(in, int32(v))
				}
				if to || from {
					both = append(both, int32(v))
				}
				if d.HasArc(u, v) != to {
					t.Fatalf("n = %d: HasArc(%d, %d) is not %v", n, u, v, to)
				}
			}
			if d.InDegree(u) != len(in) || d.OutDegree(u) != len(out) {
				t.Fatalf("n = %d, vertex %d: degrees %d and %d for %v and %v", n, u, d.InDegree(u), d.OutDegree(u), in, out)
			}
			if !slices.Equal(d.Successors(u), out) || !slices.Equal(d.Predecessors(u), in) || !slices.Equal(g.Neighbors(u), both) {
				t.Fatalf("n = %d, vertex %d: got %v %v %v, want %v %v %v",
					n, u, d.Successors(u), d.Predecessors(u), g.Neighbors(u), out, in, both)
			}
		}
	}
}
