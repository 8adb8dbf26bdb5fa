package local

import "github.com/neo4j-succinct/neo4j-succinct/succinct/graph"

// A Graph is a renumbered copy of an induced subgraph, in 8 bytes an edge.
type Graph struct {
	// Original gives each vertex's number in the input.
	Original []int32
	offsets  []int64
	targets  []int32
}

// Of copies all of g, in O(n + m) time.
func Of(g *graph.Adjacency) *Graph {
	n := g.VertexCount()
	return induce(n, g.Neighbors, nearby(n, n, n, newSet(n), g.Neighbors), 2*g.EdgeCount())
}

// induce copies the lists of some of n vertices, which have at most room
// entries among themselves.
func induce(n int, lists Lists, vertices []int32, room int64) *Graph {
	number := make([]int32, n) // plus 1, and 0 for a vertex left out
	for i, v := range vertices {
		number[v] = int32(i + 1)
	}
	offsets, targets := make([]int64, len(vertices)+1), make([]int32, room+1)
	for i, list := range lists.Of(vertices) {
		offsets[i+1] = offsets[i] + int64(renumber(targets[offsets[i]:], list, number))
	}
	return &Graph{vertices, offsets, targets[:offsets[len(vertices)]]}
}

// renumber writes the numbered vertices of a list, and counts them. It may write
// one entry more, as a branch on each number would hold up the reads behind it.
func renumber(to, list, number []int32) (count int) {
	for _, w := range list {
		v := number[w] - 1
		to[count] = v
		count += int(uint32(^v) >> 31)
	}
	return count
}

// VertexCount returns the number of vertices.
func (g *Graph) VertexCount() int { return len(g.Original) }

// EdgeCount returns the number of edges.
func (g *Graph) EdgeCount() int64 { return int64(len(g.targets) / 2) }

// Neighbors returns v's neighbours, in rising order of their original numbers.
func (g *Graph) Neighbors(v int) []int32 { return g.targets[g.offsets[v]:g.offsets[v+1]] }
