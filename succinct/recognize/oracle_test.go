package recognize_test

import (
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/recognize"
)

// The oracle decides each class by a textbook characterisation, and shares
// nothing with the package.

type matrix [][]bool

func matrixOf(g *graph.Adjacency, vertices []int32) matrix {
	m := make(matrix, len(vertices))
	for i, u := range vertices {
		m[i] = make([]bool, len(vertices))
		for j, v := range vertices {
			m[i][j] = g.Adjacent(int(u), int(v))
		}
	}
	return m
}

// flipped returns m with the chosen pairs turned between edge and non-edge.
func (m matrix) flipped(chosen func(u, v int) bool) matrix {
	f := make(matrix, len(m))
	for u := range m {
		f[u] = make([]bool, len(m))
		for v := range m {
			f[u][v] = u != v && m[u][v] != chosen(u, v)
		}
	}
	return f
}

func (m matrix) complement() matrix { return m.flipped(func(int, int) bool { return true }) }

// comparability reports whether no chain of forced directions reverses an edge.
func (m matrix) comparability() bool {
	n := len(m)
	class := make([]int, n*n)
	var force func(u, v, id int)
	force = func(u, v, id int) {
		if class[u*n+v] != 0 {
			return
		}
		class[u*n+v] = id
		for w := range m {
			if m[u][w] && !m[v][w] {
				force(u, w, id)
			}
			if m[w][v] && !m[w][u] {
				force(w, v, id)
			}
		}
	}
	for u := range m {
		for v := range m {
			if m[u][v] {
				if force(u, v, u*n+v); class[u*n+v] == class[v*n+u] {
					return false
				}
			}
		}
	}
	return true
}

// has reports whether distinct a, b, c, d form an induced path a-b-c and meet the test.
func (m matrix) has(test func(a, b, c, d int) bool) bool {
	for a := range m {
		for b := range m {
			for c := 0; m[a][b] && c < len(m); c++ {
				for d := 0; c != a && m[b][c] && !m[a][c] && d < len(m); d++ {
					if d != a && d != b && d != c && test(a, b, c, d) {
						return true
					}
				}
			}
		}
	}
	return false
}

func (m matrix) hasTriangle() bool {
	for a := range m {
		for b := range a {
			for c := range b {
				if m[a][b] && m[b][c] && m[a][c] {
					return true
				}
			}
		}
	}
	return false
}

func (m matrix) in(class recognize.Class) bool {
	switch class {
	case recognize.ClassInterval:
		return m.complement().comparability() && !m.has(func(a, b, c, d int) bool { return m[c][d] && m[a][d] && !m[b][d] })
	case recognize.ClassProperInterval:
		return m.in(recognize.ClassInterval) && !m.has(func(a, b, c, d int) bool { return m[b][d] && !m[a][d] && !m[c][d] })
	case recognize.ClassPermutation:
		return m.comparability() && m.complement().comparability()
	case recognize.ClassBipartitePermutation:
		return !m.hasTriangle() && m.in(recognize.ClassPermutation)
	case recognize.ClassCircularPermutation:
		return m.comparability() && m.flipped(func(u, v int) bool { return m[0][u] != m[0][v] }).in(recognize.ClassPermutation)
	default:
		return !m.has(func(a, b, c, d int) bool { return m[c][d] && !m[a][d] && !m[b][d] })
	}
}

// crossings counts the periods in which two chords cross, by the definition.
func crossings(lift []int32, u, v int) (count int) {
	n := len(lift)
	for k := -4; k <= 4; k++ {
		if (u-v-k*n)*(int(lift[u]-lift[v])-k*n) < 0 {
			count++
		}
	}
	return count
}

// ofLifts lists the graph of a circular model, or returns nil if it is none.
func ofLifts(lift []int32) *graph.Adjacency {
	valid := true
	g := graphtest.Naive(len(lift), func(u, v int) bool {
		count := crossings(lift, u, v)
		valid = valid && count < 2 && int(lift[u]-lift[v])%len(lift) != 0
		return count == 1
	})
	if !valid {
		return nil
	}
	return g
}

func allVertices(g *graph.Adjacency) []int32 {
	all := make([]int32, g.VertexCount())
	for v := range all {
		all[v] = int32(v)
	}
	return all
}

func distinct(vertices []int32) int {
	return len(slices.Compact(slices.Sorted(slices.Values(vertices))))
}
