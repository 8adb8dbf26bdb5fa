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

// An IntervalModel describes an interval graph whose vertices are numbered by
// their starts: u < v are adjacent exactly when v <= Reach(u).
type IntervalModel interface {
	// VertexCount returns n.
	VertexCount() int
	// Reach returns the last vertex that starts before v ends, from v to n-1.
	Reach(v int) int
}

// A PermutationModel describes a permutation graph whose vertices are numbered
// by the first order: u < v are adjacent exactly when Rank(u) > Rank(v).
type PermutationModel interface {
	// VertexCount returns n.
	VertexCount() int
	// Rank returns v's place in the second order, from 0 to n-1.
	Rank(v int) int
}

// Reaches is an [IntervalModel] in a plain array.
type Reaches []int32

// VertexCount implements [IntervalModel].
func (r Reaches) VertexCount() int { return len(r) }

// Reach implements [IntervalModel].
func (r Reaches) Reach(v int) int { return int(r[v]) }

// Ranks is a [PermutationModel] in a plain array.
type Ranks []int32

// VertexCount implements [PermutationModel].
func (r Ranks) VertexCount() int { return len(r) }

// Rank implements [PermutationModel].
func (r Ranks) Rank(v int) int { return int(r[v]) }
