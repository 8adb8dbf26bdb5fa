package graph

import (
	"context"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
)

// Digraph is a directed graph in plain adjacency arrays: 16 bytes a vertex and
// 8 an arc. Each list rises strictly and does not hold its own vertex.
type Digraph struct {
	offsets []int64
	lists   []int32
}

// VertexCount returns the number of vertices.
func (d *Digraph) VertexCount() int { return len(d.offsets) / 2 }

// ArcCount returns the number of arcs.
func (d *Digraph) ArcCount() int64 { return int64(len(d.lists) / 2) }

// Predecessors returns the vertices with an arc to v, in rising order. The
// caller must not change them.
func (d *Digraph) Predecessors(v int) []int32 { return d.list(2 * v) }

// Successors returns the vertices with an arc from v, in rising order. The
// caller must not change them.
func (d *Digraph) Successors(v int) []int32 { return d.list(2*v + 1) }

// InDegree returns the number of arcs to v, in constant time.
func (d *Digraph) InDegree(v int) int { return len(d.Predecessors(v)) }

// OutDegree returns the number of arcs from v, in constant time.
func (d *Digraph) OutDegree(v int) int { return len(d.Successors(v)) }

// Lists returns all lists end to end: list 2v holds v's predecessors, and list
// 2v+1 its successors. The caller must not change them.
func (d *Digraph) Lists() []int32 { return d.lists }

// Offsets returns where each list starts in [Digraph.Lists], and where the last
// ends. The caller must not change them.
func (d *Digraph) Offsets() []int64 { return d.offsets }

// HasArc reports whether an arc runs from u to v, by binary search.
func (d *Digraph) HasArc(u, v int) bool {
	_, found := slices.BinarySearch(d.Successors(u), int32(v))
	return found
}

func (d *Digraph) list(i int) []int32 { return d.lists[d.offsets[i]:d.offsets[i+1]] }

// A DigraphBuilder collects arcs for a [Digraph]. The zero value is ready to use.
type DigraphBuilder struct {
	// Arcs lie in chunks, so that growing never copies them.
	chunks [][]arc
}

type arc struct{ from, to int32 }

// Chunks double in size between these numbers of arcs.
const (
	firstChunk   = 32
	largestChunk = 1 << 19
)

// Add adds the arc from u to v. Loops and repeats are ignored.
func (b *DigraphBuilder) Add(u, v int) {
	if u == v {
		return
	}
	last := len(b.chunks) - 1
	if last < 0 || len(b.chunks[last]) == cap(b.chunks[last]) {
		size := firstChunk
		if last >= 0 {
			size = min(2*cap(b.chunks[last]), largestChunk)
		}
		b.chunks = append(b.chunks, make([]arc, 0, size))
		last++
	}
	b.chunks[last] = append(b.chunks[last], arc{int32(u), int32(v)})
}

// Build returns the graph on n vertices, in O(n + m) time, and empties b. Every
// vertex added must be below n.
func (b *DigraphBuilder) Build(n int) *Digraph {
	return interrupt.Must(b.BuildContext(context.Background(), n))
}

// BuildContext is [DigraphBuilder.Build], but stops soon after ctx ends, with its error.
// It empties b even then.
func (b *DigraphBuilder) BuildContext(ctx context.Context, n int) (_ *Digraph, err error) {
	defer interrupt.Catch(&err)
	chunks := b.chunks
	b.chunks = nil
	meter := interrupt.NewMeter(ctx)
	offsets := make([]int64, 2*n+1)
	for _, chunk := range chunks {
		meter.Spend(len(chunk))
		for _, a := range chunk {
			offsets[2*int(a.to)+1]++
			offsets[2*int(a.from)+2]++
		}
	}
	for i := range 2 * n {
		interrupt.Poll(ctx, i)
		offsets[i+1] += offsets[i]
	}
	d := &Digraph{offsets: offsets, lists: make([]int32, offsets[2*n])}

	next := make([]int64, n)
	d.rewind(ctx, next, 1)
	for _, chunk := range chunks {
		meter.Spend(len(chunk))
		for _, a := range chunk {
			d.lists[next[a.from]] = a.to
			next[a.from]++
		}
	}
	d.transpose(ctx, next, 0)
	d.transpose(ctx, next, 1)

	var from, kept int64
	for i := range 2 * n {
		list := d.lists[from:offsets[i+1]]
		meter.Spend(1 + len(list))
		from = offsets[i+1]
		kept += int64(copy(d.lists[kept:], slices.Compact(list)))
		offsets[i+1] = kept
	}
	d.lists = d.lists[:kept]
	return d, nil
}

// rewind points next at the start of each vertex's list on one side: 0 for
// predecessors, 1 for successors.
func (d *Digraph) rewind(ctx context.Context, next []int64, side int) {
	for v := range next {
		interrupt.Poll(ctx, v)
		next[v] = d.offsets[2*v+side]
	}
}

// transpose fills the lists of one side from those of the other. They come out
// sorted, because the vertices are taken in order.
func (d *Digraph) transpose(ctx context.Context, next []int64, side int) {
	d.rewind(ctx, next, side)
	lists, meter := d.lists, interrupt.NewMeter(ctx)
	for v := range next {
		list := d.list(2*v + 1 - side)
		meter.Spend(1 + len(list))
		for _, w := range list {
			lists[next[w]] = int32(v)
			next[w]++
		}
	}
}
