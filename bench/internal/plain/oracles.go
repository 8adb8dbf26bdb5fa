package plain

import (
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

// An Oracle sums the distances of pairs of different vertices, with [graph.None] for no path.
type Oracle struct {
	// OneByOne answers each pair before it looks at the next.
	OneByOne func(pairs [][2]int32) int64
	// load reads the pairs' records in a loop without branches, so that their cache misses overlap.
	load   func(pairs [][2]int32) int32
	loaded int32 // keeps the compiler from dropping those reads
}

// InBatches loads the records of so many pairs, and then answers them.
func (o *Oracle) InBatches(pairs [][2]int32, size int) (sum int64) {
	for batch := range slices.Chunk(pairs, size) {
		o.loaded += o.load(batch)
		sum += o.OneByOne(batch)
	}
	return sum
}

// Intervals returns the oracle of an interval graph, in 28 bytes a vertex.
func Intervals(reach []int32) *Oracle {
	type source struct {
		reach, root int32
		leader      place // the last one reached
	}
	type target struct {
		root   int32
		leader place // the first one that reaches this vertex
	}
	n, leaders := len(reach), maxima(reach)
	byVertex, byReach := below(leaders.vertices, n), below(leaders.values, n)
	parent := make([]int32, len(leaders.vertices))
	for i, v := range leaders.vertices {
		parent[i] = byReach[v]
	}
	places, root := layOut(parent)
	sources, targets := make([]source, n), make([]target, n)
	for v, r := range reach {
		last, first := byVertex[r+1]-1, byReach[v]
		sources[v], targets[v] = source{r, root[last], places[last]}, target{root[first], places[first]}
	}
	load := func(pairs [][2]int32) (sum int32) {
		for _, pair := range pairs {
			v := &targets[max(pair[0], pair[1])]
			sum += sources[min(pair[0], pair[1])].reach + v.root + v.leader.end
		}
		return sum
	}
	return &Oracle{load: load, OneByOne: func(pairs [][2]int32) (sum int64) {
		for _, pair := range pairs {
			later := max(pair[0], pair[1])
			u, v := &sources[min(pair[0], pair[1])], &targets[later]
			switch {
			case later <= u.reach:
				sum++
			case u.root != v.root:
				sum += graph.None
			default:
				sum += int64(hops(u.leader, v.leader)) + 2
			}
		}
		return sum
	}}
}

// An end is what a vertex of a permutation graph needs as one end of a path:
// the furthest bottom and top towards the other end, and the furthest top by way of that bottom.
type end struct {
	rank, root, bottom int32
	top, further       place
	_                  int32 // two to a cache line
}

// Permutation returns the oracle of a permutation graph, in 64 bytes a vertex.
func Permutation(rank []int32) *Oracle {
	n, tops, bottoms := len(rank), maxima(rank), minima(rank)
	topsByVertex, topsByRank := below(tops.vertices, n), below(tops.values, n)
	bottomsByVertex, bottomsByRank := below(bottoms.vertices, n), below(bottoms.values, n)
	firstTop := func(bottom int32) int32 { return topsByRank[bottoms.values[bottom]] }
	lastTop := func(bottom int32) int32 { return topsByVertex[bottoms.vertices[bottom]+1] - 1 }
	parent := make([]int32, len(tops.vertices))
	for i, v := range tops.vertices {
		parent[i] = firstTop(bottomsByVertex[v])
	}
	places, root := layOut(parent)
	sources, targets := make([]end, n), make([]end, n)
	for v, r := range rank {
		top, bottom := topsByVertex[v+1]-1, bottomsByRank[r+1]-1
		sources[v] = end{rank: r, root: root[top], bottom: bottom, top: places[top], further: places[lastTop(bottom)]}
		top, bottom = topsByRank[r], bottomsByVertex[v]
		targets[v] = end{rank: r, root: root[top], bottom: bottom, top: places[top], further: places[firstTop(bottom)]}
	}
	load := func(pairs [][2]int32) (sum int32) {
		for _, pair := range pairs {
			v := &targets[max(pair[0], pair[1])]
			sum += sources[min(pair[0], pair[1])].rank + v.rank
		}
		return sum
	}
	return &Oracle{load: load, OneByOne: func(pairs [][2]int32) (sum int64) {
		for _, pair := range pairs {
			u, v := &sources[min(pair[0], pair[1])], &targets[max(pair[0], pair[1])]
			switch {
			case u.rank > v.rank:
				sum++
			case u.root != v.root:
				sum += graph.None
			case u.bottom >= v.bottom:
				sum += 2
			default:
				// Going by a bottom costs one more edge at that end.
				sum += 2 + int64(min(2*hops(u.top, v.top), 2*hops(u.further, v.top)+1,
					2*hops(u.top, v.further)+1, 2*hops(u.further, v.further)+2))
			}
		}
		return sum
	}}
}

// BFS sets each vertex's depth, or [graph.None], without allocating. The queue has room for every vertex.
func BFS(g *graph.Adjacency, source int32, depth, queue []int32) {
	for v := range depth {
		depth[v] = graph.None
	}
	depth[source], queue[0] = 0, source
	for head, tail := 0, 1; head < tail; head++ {
		next := depth[queue[head]] + 1
		for _, v := range g.Neighbors(int(queue[head])) {
			if depth[v] == graph.None {
				depth[v], queue[tail] = next, v
				tail++
			}
		}
	}
}
