package graph

import (
	"context"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
)

// Adjacency is a graph in plain adjacency arrays, the input of recognition:
// 8 bytes a vertex and 8 an edge. Each list rises strictly and does not hold
// its own vertex.
type Adjacency struct {
	offsets []int64
	targets []int32
}

// VertexCount returns the number of vertices.
func (a *Adjacency) VertexCount() int { return len(a.offsets) - 1 }

// EdgeCount returns the number of edges.
func (a *Adjacency) EdgeCount() int64 { return int64(len(a.targets) / 2) }

// Neighbors returns v's neighbours in rising order. The caller must not change them.
func (a *Adjacency) Neighbors(v int) []int32 { return a.targets[a.offsets[v]:a.offsets[v+1]] }

// Lists returns every vertex's neighbours, end to end. The caller must not change them.
func (a *Adjacency) Lists() []int32 { return a.targets }

// Offsets returns where each vertex's neighbours start in [Adjacency.Lists], and
// where the last end. The caller must not change them.
func (a *Adjacency) Offsets() []int64 { return a.offsets }

// Degree returns the number of v's neighbours.
func (a *Adjacency) Degree(v int) int { return int(a.offsets[v+1] - a.offsets[v]) }

// Adjacent reports whether an edge joins u and v, by binary search.
func (a *Adjacency) Adjacent(u, v int) bool {
	_, found := slices.BinarySearch(a.Neighbors(u), int32(v))
	return found
}

// A Builder collects edges for an [Adjacency]. The zero value is ready to use.
type Builder struct {
	// Each edge is an arc from its lower vertex to its higher, so a vertex's
	// predecessors followed by its successors are its neighbours in order.
	arcs DigraphBuilder
}

// Add adds the edge between u and v. Loops and repeats are ignored.
func (b *Builder) Add(u, v int) { b.arcs.Add(min(u, v), max(u, v)) }

// Build returns the graph on n vertices, in O(n + m) time, and empties b. Every
// vertex added must be below n.
func (b *Builder) Build(n int) *Adjacency {
	return interrupt.Must(b.BuildContext(context.Background(), n))
}

// BuildContext is [Builder.Build], but stops soon after ctx ends, with its error.
// It empties b even then.
func (b *Builder) BuildContext(ctx context.Context, n int) (_ *Adjacency, err error) {
	defer interrupt.Catch(&err)
	d := interrupt.Must(b.arcs.BuildContext(ctx, n))
	offsets := make([]int64, n+1)
	for v := range offsets {
		interrupt.Poll(ctx, v)
		offsets[v] = d.offsets[2*v]
	}
	return &Adjacency{offsets: offsets, targets: d.lists}, nil
}

// List returns the edges of an encoded graph in plain arrays.
func List(g Graph) *Adjacency { return interrupt.Must(ListContext(context.Background(), g)) }

// ListContext is [List], but stops soon after ctx ends, with its error.
func ListContext(ctx context.Context, g Graph) (_ *Adjacency, err error) {
	defer interrupt.Catch(&err)
	a := &Adjacency{offsets: make([]int64, g.VertexCount()+1), targets: make([]int32, 0, max(2*g.EdgeCount(), 0))} // they may be uncounted
	meter := interrupt.NewMeter(ctx)
	for v := range g.VertexCount() {
		for w := range g.Neighbors(v) {
			a.targets = append(a.targets, int32(w))
		}
		a.offsets[v+1] = int64(len(a.targets))
		meter.Spend(1 + a.Degree(v))
	}
	return a, nil
}
