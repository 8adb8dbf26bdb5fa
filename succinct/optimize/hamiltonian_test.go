package optimize_test

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/optimize"
)

// hasOddCycle looks for an edge within one level of a breadth-first search.
func hasOddCycle(g *graph.Adjacency) bool {
	for source := range g.VertexCount() {
		depth := graphtest.Distances(g, source)
		for v, d := range depth {
			if d != graph.None && slices.ContainsFunc(g.Neighbors(v), func(u int32) bool { return depth[u] == d }) {
				return true
			}
		}
	}
	return false
}

// pathEnds returns, as bits, where a path through every vertex can end if it
// starts at one of starts. It tries every set of vertices.
func pathEnds(g *graph.Adjacency, starts uint) uint {
	ends := make([]uint, 1<<g.VertexCount())
	for v := range g.VertexCount() {
		ends[1<<v] = starts & (1 << v)
	}
	for set := range ends {
		for rest := ends[set]; rest != 0; rest &= rest - 1 {
			for _, u := range g.Neighbors(bits.TrailingZeros(rest)) {
				if set>>u&1 == 0 {
					ends[set|1<<u] |= 1 << u
				}
			}
		}
	}
	return ends[len(ends)-1]
}

func isHamiltonian(g *graph.Adjacency, walk []int32, closed bool) bool {
	for i, v := range walk {
		if (i > 0 || closed) && !g.Adjacent(int(v), int(walk[(i+len(walk)-1)%len(walk)])) {
			return false
		}
	}
	return listsAll(walk, g.VertexCount())
}

func checkHamiltonian(t *testing.T, m graph.Ranks, g *graph.Adjacency, hasPath, hasCycle bool) {
	s := optimize.OfPermutation(m)
	if path := s.HamiltonianPath(); (path != nil) != hasPath || hasPath && !isHamiltonian(g, path, false) {
		t.Fatalf("%v: path %v, and that one exists is %v", m, path, hasPath)
	}
	if cycle := s.HamiltonianCycle(); (cycle != nil) != hasCycle || hasCycle && !isHamiltonian(g, cycle, true) {
		t.Fatalf("%v: cycle %v, and that one exists is %v", m, cycle, hasCycle)
	}
}

func TestBipartiteOnEverySmallPermutation(t *testing.T) {
	for n := range 8 {
		for m := range graphtest.AllRanks(n) {
			g := graphtest.OfPermutation(m)
			odd := hasOddCycle(g)
			if optimize.OfPermutation(m).Bipartite() == odd {
				t.Fatalf("%v: Bipartite is %v", m, odd)
			}
			if odd {
				checkHamiltonian(t, m, g, false, false)
			}
		}
	}
}

// bipartiteAfter returns the bipartite permutations of one more vertex, by
// putting the top rank wherever only rising ranks follow it.
func bipartiteAfter(smaller []graph.Ranks) (larger []graph.Ranks) {
	for _, m := range smaller {
		for at := len(m); at >= 0 && slices.IsSorted(m[at:]); at-- {
			larger = append(larger, slices.Insert(slices.Clone(m), at, int32(len(m))))
		}
	}
	return larger
}

func TestHamiltonianOnEverySmallBipartitePermutation(t *testing.T) {
	models := []graph.Ranks{{}}
	for n, catalan := range []int{1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796} {
		if len(models) != catalan {
			t.Fatalf("%d models of %d vertices, want %d", len(models), n, catalan)
		}
		for _, m := range models {
			g, ends := graphtest.OfPermutation(m), uint(0)
			if n > 2 {
				ends = pathEnds(g, 1)
			}
			hasCycle := ends != 0 && slices.ContainsFunc(g.Neighbors(0), func(u int32) bool { return ends>>u&1 != 0 })
			checkHamiltonian(t, m, g, pathEnds(g, 1<<n-1) != 0, hasCycle)
		}
		models = bipartiteAfter(models)
	}
}

func TestHamiltonianOnLargeCompleteBipartiteGraphs(t *testing.T) {
	const a = 300
	for b := a - 2; b <= a+2; b++ {
		m := make(graph.Ranks, a+b)
		for v := range m {
			m[v] = int32((v + b) % len(m))
		}
		checkHamiltonian(t, m, graphtest.OfPermutation(m), a-1 <= b && b <= a+1, a == b)
	}
}
