package modular_test

import (
	"bytes"
	"errors"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular"
)

func TestQueriesOnADecodedTree(t *testing.T) {
	rng := graphtest.Seeded(6)
	for _, n := range []int{1, 2, 7, 90, 3000} {
		p, want := plant(rng, n, true)
		var w flat.Writer
		var data bytes.Buffer
		modular.OfDigraph(p.arcs.Build(n)).Encode(&w)
		if _, err := w.WriteTo(&data); err != nil {
			t.Fatal(err)
		}
		r := flat.NewReader(data.Bytes()[:data.Len()-8])
		if cut := modular.Decode(r); !errors.Is(r.Err(), flat.ErrMalformed) || cut.Len() != 0 {
			t.Errorf("a truncated tree gave %d modules and error %v", cut.Len(), r.Err())
		}
		tree := modular.Decode(flat.NewReader(data.Bytes()))
		expect(t, n, tree, want)

		all := slices.Collect(tree.All())
		children, vertices := make([][]int, len(all)), make([][]int, len(all))
		depth, height := make([]int, len(all)), make([]int, len(all))
		for _, m := range all {
			if m.Parent != graph.None {
				children[m.Parent], depth[m.ID] = append(children[m.Parent], m.ID), depth[m.Parent]+1
			}
			for id := m.ID; m.Kind == modular.Leaf && id != graph.None; id = all[id].Parent {
				vertices[id], height[id] = append(vertices[id], m.Vertex), max(height[id], depth[m.ID]-depth[id])
			}
		}
		for id, m := range all {
			if tree.Module(id) != m || tree.Depth(id) != depth[id] || tree.Height(id) != height[id] ||
				!slices.Equal(slices.Collect(tree.Children(id)), children[id]) ||
				!slices.Equal(slices.Collect(tree.Vertices(id)), vertices[id]) {
				t.Fatalf("n = %d: a query on %+v is wrong", n, m)
			}
			some := make([]int, 1+rng.IntN(3))
			for i := range some {
				some[i] = vertices[id][rng.IntN(m.Size)]
			}
			holds := func(id int) bool {
				return !slices.ContainsFunc(some, func(v int) bool { return !slices.Contains(vertices[id], v) })
			}
			if got := tree.Smallest(some); !holds(got) || slices.ContainsFunc(children[got], holds) {
				t.Fatalf("n = %d: Smallest(%v) is not %d", n, some, got)
			}
		}
		if got := tree.Smallest(nil); got != graph.None {
			t.Errorf("Smallest of nothing is %d", got)
		}
	}
}
