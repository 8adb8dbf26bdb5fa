package graph

import "slices"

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

// Degree returns the number of v's neighbours.
func (a *Adjacency) Degree(v int) int { return int(a.offsets[v+1] - a.offsets[v]) }

// Adjacent reports whether an edge joins u and v, by binary search.
func (a *Adjacency) Adjacent(u, v int) bool {
	_, found := slices.BinarySearch(a.Neighbors(u), int32(v))
	return found
}

// A Builder collects edges for an [Adjacency]. The zero value is ready to use.
type Builder struct {
	// Edges lie in chunks, as pairs, so that growing never copies them.
	chunks [][]int32
}

// Chunks double in size between these numbers of vertices.
const (
	firstChunk   = 64
	largestChunk = 1 << 20
)

// Add adds the edge between u and v. Loops and repeats are ignored.
func (b *Builder) Add(u, v int) {
	if u == v {
		return
	}
	last := len(b.chunks) - 1
	if last < 0 || len(b.chunks[last]) == cap(b.chunks[last]) {
		size := firstChunk
		if last >= 0 {
			size = min(2*cap(b.chunks[last]), largestChunk)
		}
		b.chunks = append(b.chunks, make([]int32, 0, size))
		last++
	}
	b.chunks[last] = append(b.chunks[last], int32(u), int32(v))
}

// Build returns the graph on n vertices and empties b. Every vertex added must be below n.
func (b *Builder) Build(n int) *Adjacency {
	offsets := make([]int64, n+2)
	for _, chunk := range b.chunks {
		for _, v := range chunk {
			offsets[v+2]++
		}
	}
	for v := range n {
		offsets[v+2] += offsets[v+1]
	}
	targets := make([]int32, offsets[n+1])
	for _, chunk := range b.chunks {
		for i, v := range chunk {
			targets[offsets[v+1]] = chunk[i^1]
			offsets[v+1]++
		}
	}
	b.chunks = nil

	var from, kept int64
	for v := range n {
		list := targets[from:offsets[v+1]]
		from = offsets[v+1]
		slices.Sort(list)
		kept += int64(copy(targets[kept:], slices.Compact(list)))
		offsets[v+1] = kept
	}
	return &Adjacency{offsets: offsets[:n+1], targets: targets[:kept]}
}
