package modular_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular/modulartest"
)

// A planter draws a tree and lists the graph that has it as its decomposition.
type planter struct {
	rng      *rand.Rand
	directed bool
	modules  []modular.Module
	arcs     graph.DigraphBuilder
	edges    graph.Builder
}

func plant(rng *rand.Rand, n int, directed bool) (*planter, string) {
	p := &planter{rng: rng, directed: directed}
	p.grow(rng.Perm(n), graph.None, modular.Leaf)
	return p, modulartest.Canonical(slices.Values(p.modules))
}

func (p *planter) grow(vertices []int, parent int, parentKind modular.Kind) {
	m := modular.Module{ID: len(p.modules), Parent: parent, Size: len(vertices), Vertex: vertices[0]}
	if m.Size == 1 {
		p.modules = append(p.modules, m)
		return
	}
	kinds := []modular.Kind{modular.Parallel, modular.Prime, modular.Series, modular.Linear}
	count := 2 + p.rng.IntN(min(m.Size-1, 6))
	if m.Size > 100 {
		// Large modules are sparse, with many children, to keep the edges few.
		kinds, count = kinds[:2], m.Size/(2+p.rng.IntN(20))
	} else if !p.directed {
		kinds = kinds[:3]
	}
	kinds = slices.DeleteFunc(kinds, func(k modular.Kind) bool {
		return k == modular.Prime && count < 4 || k != modular.Prime && k == parentKind
	})
	m.Kind, m.Vertex = kinds[p.rng.IntN(len(kinds))], graph.None
	p.modules = append(p.modules, m)

	cuts := append([]int{-1, m.Size - 1}, p.rng.Perm(m.Size - 1)[:count-1]...)
	slices.Sort(cuts)
	child := func(i int) []int { return vertices[cuts[i]+1 : cuts[i+1]+1] }
	for _, arc := range p.quotient(m.Kind, count) {
		for _, u := range child(arc[0]) {
			for _, v := range child(arc[1]) {
				p.arcs.Add(u, v)
				p.edges.Add(u, v)
			}
		}
	}
	for i := range count {
		p.grow(child(i), m.ID, m.Kind)
	}
}

// quotient lists the arcs between the children of a module.
func (p *planter) quotient(kind modular.Kind, count int) [][2]int {
	var arcs [][2]int
	switch {
	case kind == modular.Prime:
		// A path is prime, whatever its arcs' directions, and so is its complement.
		complement := count < 10 && p.rng.IntN(2) == 0
		for i := range count - 1 {
			way := 3
			if p.directed {
				way = 1 + p.rng.IntN(3)
			}
			if complement {
				way ^= 3
			}
			if way&1 != 0 {
				arcs = append(arcs, [2]int{i, i + 1})
			}
			if way&2 != 0 {
				arcs = append(arcs, [2]int{i + 1, i})
			}
			for j := i + 2; complement && j < count; j++ {
				arcs = append(arcs, [2]int{i, j}, [2]int{j, i})
			}
		}
	case kind != modular.Parallel:
		for i := range count {
			for j := range count {
				if i < j || i > j && kind == modular.Series {
					arcs = append(arcs, [2]int{i, j})
				}
			}
		}
	}
	return arcs
}

func TestPlantedTrees(t *testing.T) {
	rng := graphtest.Seeded(4)
	sizes := []int{100_000}
	for range 500 {
		sizes = append(sizes, 1+rng.IntN(120))
	}
	for _, n := range sizes {
		p, want := plant(rng, n, false)
		expect(t, n, modular.Of(p.edges.Build(n)), want)
		p, want = plant(rng, n, true)
		expect(t, n, modular.OfDigraph(p.arcs.Build(n)), want)
	}
}

// A few stray arcs in a planted digraph make prime modules of no set pattern.
func TestDisturbedDigraphs(t *testing.T) {
	rng := graphtest.Seeded(5)
	for range 2000 {
		n := 5 + rng.IntN(20)
		p, _ := plant(rng, n, true)
		for range 1 + rng.IntN(3) {
			p.arcs.Add(rng.IntN(n), rng.IntN(n))
		}
		g := p.arcs.Build(n)
		expect(t, g, modular.OfDigraph(g), modulartest.Naive(n, g.HasArc))
	}
}
