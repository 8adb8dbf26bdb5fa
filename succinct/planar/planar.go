// Package planar tests whether a graph can be drawn in the plane without crossings.
// A graph that can gets an embedding and a visibility drawing, and any other a
// subdivision of K5 or K3,3 as its witness.
//
// The test is the left-right test of de Fraysseix and Rosenstiehl, in the form that
// Brandes gave it. The drawings follow Chen, Hung and Lu, "Visibility representations
// of four-connected plane graphs with near optimal heights", Graph Drawing 2008.
//
// No method lists more than 3n-5 edges, however many the graph has. Each stops soon
// after its context ends, with the context's error.
package planar

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
)

// MaxVertices is the most vertices whose edges can be listed: both directions of 3n edges are numbered in an int32.
const MaxVertices = graph.MaxVertices / 6

// ErrNotPlanar says that a graph has no embedding. [Graph.Witness] shows why.
var ErrNotPlanar = errors.New("the graph is not planar")

// A Graph answers questions about the planarity of an encoded graph or of plain edges.
// It keeps nothing between calls, and is safe for concurrent use.
type Graph struct {
	n int
	// m is graph.None if the edges have not been counted.
	m         int64
	neighbors func(v int) iter.Seq[int]
	list      func(context.Context) (*graph.Adjacency, error)
}

// Of returns the Graph of any encoding, in constant time.
func Of(g graph.Graph) Graph {
	return Graph{g.VertexCount(), g.EdgeCount(), g.Neighbors, func(ctx context.Context) (*graph.Adjacency, error) { return graph.ListContext(ctx, g) }}
}

// OfEdges is [Of] for plain edges.
func OfEdges(g *graph.Adjacency) Graph {
	neighbors := func(v int) iter.Seq[int] {
		return func(yield func(int) bool) {
			for _, w := range g.Neighbors(v) {
				if !yield(int(w)) {
					return
				}
			}
		}
	}
	return Graph{g.VertexCount(), g.EdgeCount(), neighbors, func(context.Context) (*graph.Adjacency, error) { return g, nil }}
}

// MaxEdges returns the most edges that a planar graph on n vertices has: 3n-6 from three vertices on.
func MaxEdges(n int) int64 { return max(3*int64(n)-6, int64(n)-1, 0) }

// TooDense reports, in constant time, whether the graph is known to have more than [MaxEdges].
func (g Graph) TooDense() bool { return g.m > MaxEdges(g.n) }

// IsPlanar tests the graph in O(n) time.
func (g Graph) IsPlanar(ctx context.Context) (_ bool, err error) {
	defer interrupt.Catch(&err)
	if g.TooDense() {
		return false, nil
	}
	edges, err := g.decidingEdges(ctx)
	return err == nil && isPlanar(ctx, edges), err
}

// decidingEdges lists the graph. If it has more than MaxEdges, it lists only enough of them to be not planar.
func (g Graph) decidingEdges(ctx context.Context) (*graph.Adjacency, error) {
	if g.n > MaxVertices {
		return nil, fmt.Errorf("the graph has %d vertices, and planarity is tested on at most %d", g.n, MaxVertices)
	}
	if g.m != graph.None && !g.TooDense() {
		return g.list(ctx)
	}
	var b graph.Builder
	meter, room := interrupt.NewMeter(ctx), MaxEdges(g.n)
	for v := range g.n {
		meter.Spend(1)
		for w := range g.neighbors(v) {
			if meter.Spend(1); w < v {
				continue
			}
			b.Add(v, w)
			if room--; room < 0 {
				return b.BuildContext(ctx, g.n)
			}
		}
	}
	return b.BuildContext(ctx, g.n)
}

// embed returns the graph in the plane, with room for the edges that would triangulate it if spare is set.
func (g Graph) embed(ctx context.Context, spare bool) (*plane, error) {
	if g.TooDense() {
		return nil, ErrNotPlanar
	}
	edges, err := g.decidingEdges(ctx)
	if err != nil {
		return nil, err
	}
	room := edges.EdgeCount()
	if spare {
		room = max(room, MaxEdges(g.n))
	}
	t := newLeftRight(ctx, edges, room)
	if t.conflict() != graph.None {
		return nil, ErrNotPlanar
	}
	return t.embed(), nil
}

// An Embedding gives the order of the edges around each vertex in a drawing without crossings.
type Embedding struct{ offsets, neighbors []int32 }

// Neighbors returns v's neighbours in clockwise order. The caller must not change them.
func (e *Embedding) Neighbors(v int) []int32 { return e.neighbors[e.offsets[v]:e.offsets[v+1]] }

// Embed returns an embedding in O(n) time, or [ErrNotPlanar].
func (g Graph) Embed(ctx context.Context) (_ *Embedding, err error) {
	defer interrupt.Catch(&err)
	p, err := g.embed(ctx, false)
	if err != nil {
		return nil, err
	}
	e := &Embedding{offsets: p.offsets(func(int32) bool { return true }), neighbors: interrupt.Make[int32](ctx, len(p.head))}
	for v, name := range p.original {
		at := e.offsets[name]
		for d := range p.around(int32(v)) {
			e.neighbors[at] = p.original[p.head[d]]
			at++
		}
	}
	return e, nil
}
