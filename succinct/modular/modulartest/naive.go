package modulartest

import (
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular"
)

// A matrix holds for each pair u, v the kind of module that the two alone would
// make, with backward for an arc from v to u only.
type matrix [][]modular.Kind

const backward = modular.Linear + 1

func newMatrix(n int, arc func(u, v int) bool) matrix {
	m := make(matrix, n)
	for u := range m {
		m[u] = make([]modular.Kind, n)
		for v := range u {
			switch out, in := arc(u, v), arc(v, u); {
			case out && in:
				m[u][v], m[v][u] = modular.Series, modular.Series
			case out:
				m[u][v], m[v][u] = modular.Linear, backward
			case in:
				m[u][v], m[v][u] = backward, modular.Linear
			default:
				m[u][v], m[v][u] = modular.Parallel, modular.Parallel
			}
		}
	}
	return m
}

// Naive returns the canonical text for the graph on n vertices that has an arc
// from u to v where arc says so; for an undirected graph, pass its Adjacent
// method. It takes up to n^4 steps, so it suits a few hundred vertices.
func Naive(n int, arc func(u, v int) bool) string {
	if n == 0 {
		return ""
	}
	all := make([]int, n)
	for v := range all {
		all[v] = v
	}
	return newMatrix(n, arc).decompose(all).text
}

func (m matrix) decompose(set []int) subtree {
	if len(set) == 1 {
		return leaf(set[0])
	}
	kind, parts := m.split(set)
	children := make([]subtree, len(parts))
	for i, part := range parts {
		children[i] = m.decompose(part)
	}
	return join(kind, children)
}

// split returns the kind and the children of a module.
func (m matrix) split(set []int) (modular.Kind, [][]int) {
	for _, kind := range []modular.Kind{modular.Series, modular.Parallel} {
		parts := classes(set, func(u int) []int {
			return grow(set, []int{u}, func(in, out int) bool { return m[in][out] != kind })
		})
		if len(parts) > 1 {
			return kind, parts
		}
	}
	// The least set that holds u and has plain arcs to all the rest is u's
	// child of a linear module together with the children before it.
	bySize := make([][]int, len(set)+1)
	for _, u := range set {
		size := len(grow(set, []int{u}, func(in, out int) bool { return m[in][out] != modular.Linear }))
		bySize[size] = append(bySize[size], u)
	}
	if parts := slices.DeleteFunc(bySize, func(part []int) bool { return part == nil }); len(parts) > 1 {
		return modular.Linear, parts
	}
	return modular.Prime, classes(set, func(u int) []int {
		part := []int{u}
		for _, v := range set {
			if v != u && len(grow(set, []int{u, v}, func(in, out int) bool { return m[in][out] != m[u][out] })) < len(set) {
				part = append(part, v)
			}
		}
		return part
	})
}

// classes partitions set, given the class of any one vertex.
func classes(set []int, classOf func(u int) []int) (parts [][]int) {
	for rest := slices.Clone(set); len(rest) > 0; {
		part := classOf(rest[0])
		parts = append(parts, part)
		rest = slices.DeleteFunc(rest, func(v int) bool { return slices.Contains(part, v) })
	}
	return parts
}

// grow adds to seed the vertices of set that its members pull in, until none is left.
func grow(set, seed []int, pulls func(in, out int) bool) []int {
	rest := slices.DeleteFunc(slices.Clone(set), func(v int) bool { return slices.Contains(seed, v) })
	for i := 0; i < len(seed) && len(rest) > 0; i++ {
		kept := rest[:0]
		for _, v := range rest {
			if pulls(seed[i], v) {
				seed = append(seed, v)
			} else {
				kept = append(kept, v)
			}
		}
		rest = kept
	}
	return seed
}
