// Package graph states what every graph encoding answers, and holds the plain
// forms that encodings are built from.
//
// Vertices are 0 to n-1, with n at most [MaxVertices]. Graphs are simple and
// undirected. A method given a vertex out of range may panic.
package graph

import (
	"iter"
	"math"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
)

// None stands for no vertex, and for the distance between vertices that no
// path joins.
const None = -1

// MaxVertices is the largest number of vertices, so that one fits an int32.
const MaxVertices = math.MaxInt32

// A Graph is immutable and safe for concurrent use.
type Graph interface {
	flat.Encoder

	// VertexCount returns n.
	VertexCount() int
	// EdgeCount returns the number of edges, in constant time.
	EdgeCount() int64
	// Adjacent reports whether an edge joins u and v. No vertex is adjacent to itself.
	Adjacent(u, v int) bool
	// Degree returns the number of v's neighbours.
	Degree(v int) int
	// Neighbors yields v's neighbours in rising order.
	Neighbors(v int) iter.Seq[int]
	// NextNeighbor returns v's least neighbour above previous, or None.
	// Previous is any vertex, or None for the first neighbour.
	NextNeighbor(v, previous int) int
	// Distance returns the number of edges on a shortest path, or None.
	Distance(u, v int) int
	// NextHop returns the vertex after u on a shortest path to v. It returns
	// None when u is v or no path joins them.
	NextHop(u, v int) int
	// Path returns the vertices of a shortest path from u to v, both
	// included, or nil when there is none.
	Path(u, v int) []int32
	// BFS yields each vertex of source's component once, by rising depth.
	BFS(source int) iter.Seq[Visit]
	// Components yields every vertex, in rising order, with the number of its
	// component. Components count from 0 in order of their least vertex.
	Components() iter.Seq2[int, int]
}

// A Visit is a vertex's place in a search tree. The root has depth 0 and
// parent [None].
type Visit struct {
	Vertex, Depth, Parent int
}
