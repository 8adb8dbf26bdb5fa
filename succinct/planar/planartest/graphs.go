package planartest

import (
	"math/rand/v2"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

// Grid returns a grid whose vertices are numbered row by row, with some further edges.
func Grid(rows, columns int, more ...[2]int) *graph.Adjacency {
	var b graph.Builder
	for v := range rows * columns {
		if v%columns > 0 {
			b.Add(v-1, v)
		}
		if v >= columns {
			b.Add(v-columns, v)
		}
	}
	for _, e := range more {
		b.Add(e[0], e[1])
	}
	return b.Build(rows * columns)
}

// NestedSquares returns k cycles of four vertices, each inside the one before. Vertex i of a cycle
// is adjacent to vertices i and i+1 of the next, and the last cycle has a diagonal. From k = 2 it is
// 4-connected, and with the first cycle as the outer face every visibility drawing has a height of 2k or more.
func NestedSquares(k int) *graph.Adjacency {
	var b graph.Builder
	for v := range 4 * k {
		following := v - v%4 + (v+1)%4
		b.Add(v, following)
		if v+4 < 4*k {
			b.Add(v, v+4)
			b.Add(v, following+4)
		}
	}
	b.Add(4*k-4, 4*k-2)
	return b.Build(4 * k)
}

// A Triangulation lists each vertex's neighbours in cyclic order.
type Triangulation [][]int32

// Octahedron returns the smallest 4-connected triangulation.
func Octahedron() Triangulation {
	return Triangulation{{1, 2, 3, 4}, {0, 4, 5, 2}, {0, 1, 5, 3}, {0, 2, 5, 4}, {0, 3, 5, 1}, {1, 4, 3, 2}}
}

// RandomTriangulation splits random vertices of the octahedron until there are n, which is at least 6.
// No degree falls below least. If that is 4 the result is 4-connected, and if it is 3 it seldom is.
func RandomTriangulation(rng *rand.Rand, n, least int) Triangulation {
	t := Octahedron()
	for len(t) < n {
		v := rng.IntN(len(t))
		if choices := len(t[v]) - 2*least + 5; choices > 0 {
			t = t.Split(v, rng.IntN(len(t[v])), least-2+rng.IntN(choices))
		}
	}
	return t
}

// Split moves v's neighbours from place from to place from+steps to a new vertex beside v. The first and
// the last of them stay adjacent to v too. It changes t, and returns it as append does.
func (t Triangulation) Split(v, from, steps int) Triangulation {
	ring, old, added := slices.Concat(t[v][from:], t[v][:from]), int32(v), int32(len(t))
	for i, w := range ring[:steps+1] {
		switch at := slices.Index(t[w], old); i {
		case 0:
			t[w] = slices.Insert(t[w], at, added)
		case steps:
			t[w] = slices.Insert(t[w], at+1, added)
		default:
			t[w][at] = added
		}
	}
	t[v] = slices.Concat(ring[steps:], []int32{ring[0], added})
	return append(t, append(ring[:steps+1:steps+1], old))
}

// Edges returns the triangulation as a graph.
func (t Triangulation) Edges() *graph.Adjacency {
	var b graph.Builder
	for v, ring := range t {
		for _, w := range ring {
			b.Add(v, int(w))
		}
	}
	return b.Build(len(t))
}
