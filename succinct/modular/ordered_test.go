package modular_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular/modulartest"
)

// strongModules tries every set of vertices, and returns the strong modules as masks.
func strongModules(g *graph.Digraph) (strong []uint) {
	n := g.VertexCount()
	var modules []uint
	for set := uint(1); set < 1<<n; set++ {
		split := false
		for triple := range n * n * n {
			u, v, x := triple%n, triple/n%n, triple/n/n
			if set>>u&(set>>v)&^(set>>x)&1 != 0 && (g.HasArc(x, u) != g.HasArc(x, v) || g.HasArc(u, x) != g.HasArc(v, x)) {
				split = true
			}
		}
		if !split {
			modules = append(modules, set)
		}
	}
	for _, set := range modules {
		if !slices.ContainsFunc(modules, func(o uint) bool { return o&set != 0 && o&^set != 0 && set&^o != 0 }) {
			strong = append(strong, set)
		}
	}
	return strong
}

func maskOf(vertices []int32) (set uint) {
	for _, v := range vertices {
		set |= 1 << v
	}
	return set
}

func leavesOf(tree *modular.Tree) (leaves []int32) {
	for m := range tree.All() {
		if m.Kind == modular.Leaf {
			leaves = append(leaves, int32(m.Vertex))
		}
	}
	return leaves
}

// checkEveryOrder expects a tree from exactly the factorizing orders of g, and a true witness against each other.
func checkEveryOrder(t *testing.T, g *graph.Digraph, decompose func(order []int32) (*modular.Tree, error)) {
	t.Helper()
	n := g.VertexCount()
	strong, want := strongModules(g), modulartest.BruteForce(n, g.HasArc)
	for order := range graphtest.AllRanks(n) {
		runs := 0
		for end := range n + 1 {
			for start := range end {
				if slices.Contains(strong, maskOf(order[start:end])) {
					runs++
				}
			}
		}
		tree, err := decompose(order)
		if runs == len(strong) {
			if err != nil {
				t.Fatalf("%s: the order %v gives %v", want, order, err)
			}
			expect(t, order, tree, want)
			if !strings.Contains(want, "L") && !slices.Equal(leavesOf(tree), order) {
				t.Fatalf("%s: the order %v gives the leaves %v", want, order, leavesOf(tree))
			}
			continue
		}
		var witness *modular.NotFactorizingError
		if tree != nil || !errors.As(err, &witness) {
			t.Fatalf("%s: the order %v is not factorizing, but gives the error %v", want, order, err)
		}
		first, last := slices.Index(order, witness.Module[0]), slices.Index(order, witness.Module[len(witness.Module)-1])
		if set := maskOf(witness.Module); !slices.Contains(strong, set) || (maskOf(order[first:last])&^set)>>witness.Between&1 == 0 {
			t.Fatalf("%s: the order %v gives the false witness %+v", want, order, *witness)
		}
	}
}

func TestEveryOrderOfSmallGraphs(t *testing.T) {
	for n := range 7 {
		for g := range graphtest.AllGraphs(n) {
			checkEveryOrder(t, bothWays(g), func(order []int32) (*modular.Tree, error) { return modular.OfFactorizing(t.Context(), g, order) })
		}
	}
}

// Every labelled digraph up to 4 vertices is tried, and a sample on 5.
func TestEveryOrderOfSmallDigraphs(t *testing.T) {
	for n, step := range []int{1, 1, 1, 1, 1, 1999} {
		for code := 0; code < 1<<(n*(n-1)); code += step {
			g := digraphOf(n, code)
			checkEveryOrder(t, g, func(order []int32) (*modular.Tree, error) { return modular.OfDigraphFactorizing(t.Context(), g, order) })
		}
	}
}

// orders returns a random factorizing permutation of the planted tree, and the same with
// the children of each linear module in the order of their arcs.
func (p *planter) orders(rng *rand.Rand) (shuffled, alongArcs []int32) {
	children := make([][][2][]int32, len(p.modules))
	for id, m := range slices.Backward(p.modules) {
		shuffled, alongArcs = nil, nil
		if m.Kind == modular.Leaf {
			shuffled, alongArcs = []int32{int32(m.Vertex)}, []int32{int32(m.Vertex)}
		}
		slices.Reverse(children[id])
		for i, drawn := range rng.Perm(len(children[id])) {
			if m.Kind != modular.Linear {
				i = drawn
			}
			shuffled, alongArcs = append(shuffled, children[id][drawn][0]...), append(alongArcs, children[id][i][1]...)
		}
		if id > 0 {
			children[m.Parent] = append(children[m.Parent], [2][]int32{shuffled, alongArcs})
		}
	}
	return shuffled, alongArcs
}

func TestOrdersOfPlantedTrees(t *testing.T) {
	rng := graphtest.Seeded(6)
	for round := range 600 {
		n, directed := 1+rng.IntN(120), round%2 == 0
		if round < 2 {
			n = 30_000 // large enough to be renumbered
		}
		p, want := plant(rng, n, directed)
		arcs, edges := p.arcs.Build(n), p.edges.Build(n)
		decompose := func(order []int32) (*modular.Tree, error) {
			if directed {
				return modular.OfDigraphFactorizing(t.Context(), arcs, order)
			}
			return modular.OfFactorizing(t.Context(), edges, order)
		}
		order, leaves := p.orders(rng)
		tree, err := decompose(order)
		if err != nil {
			t.Fatalf("round %d: %v", round, err)
		}
		if expect(t, round, tree, want); !slices.Equal(leavesOf(tree), leaves) {
			t.Fatalf("round %d: the leaves do not follow the order", round)
		}
		// Exchanging the two ends splits a child of the root, unless both are leaves.
		if children := slices.Collect(tree.Children(0)); len(children) > 2 {
			splits := tree.Module(children[0]).Size+tree.Module(children[len(children)-1]).Size > 2
			leaves[0], leaves[n-1] = leaves[n-1], leaves[0]
			if _, err := decompose(leaves); (err != nil) != splits {
				t.Fatalf("round %d: with its ends exchanged the order gives %v", round, err)
			}
		}
	}
}

func TestBadOrdersAreRefused(t *testing.T) {
	g := ofEdges(3, 1, func(int) (int, int) { return 0, 2 })
	for want, order := range map[string][]int32{
		"has 0 vertices, but the graph has 3":      nil,
		"has 4 vertices, but the graph has 3":      {0, 2, 1, 3},
		"has -1 at place 1":                        {0, -1, 2},
		"has 3 at place 2":                         {0, 2, 3},
		"vertex 0 at places 0 and 2":               {0, 2, 0},
		"vertex 2 at places 1 and 2":               {0, 2, 2},
		"vertex 1 stands between vertices 2 and 0": {2, 1, 0},
	} {
		given := slices.Clone(order)
		_, err := modular.OfFactorizing(t.Context(), g, given)
		_, directed := modular.OfDigraphFactorizing(t.Context(), bothWays(g), given)
		if strings.Count(fmt.Sprint(err, directed), want) != 2 || !slices.Equal(given, order) {
			t.Errorf("%v gives %v and %v, and is left as %v; want %q", order, err, directed, given, want)
		}
	}
}
