package recognize

import (
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/recognize/internal/refine"
)

// findHole returns a chordless cycle of four or more vertices, or nil if g is
// chordal. That is so when, in LexBFS order, each vertex's latest earlier
// neighbour is adjacent to its other earlier neighbours. Two that are not
// adjacent are joined by a path that avoids the vertex's other neighbours.
func findHole(g *graph.Adjacency) []int32 {
	order := refine.LexBFS(g)
	place := places(order)
	for _, v := range order {
		parent := latestEarlierNeighbor(g, place, v)
		if parent == graph.None {
			continue
		}
		for _, w := range g.Neighbors(int(v)) {
			if place[w] < place[parent] && !g.Adjacent(int(parent), int(w)) {
				return append(pathAvoiding(g, parent, w, v), v)
			}
		}
	}
	return nil
}

// latestEarlierNeighbor returns v's last neighbour before v's place, or None.
func latestEarlierNeighbor(g *graph.Adjacency, place []int32, v int32) int32 {
	latest, at := int32(graph.None), int32(-1)
	for _, w := range g.Neighbors(int(v)) {
		if place[w] < place[v] && place[w] > at {
			latest, at = w, place[w]
		}
	}
	return latest
}

// pathAvoiding returns a shortest path from u to v with no inner vertex that is
// avoided or a neighbour of it. There must be one.
func pathAvoiding(g *graph.Adjacency, u, v, avoided int32) []int32 {
	next := slices.Repeat([]int32{graph.None}, g.VertexCount())
	for _, w := range g.Neighbors(int(avoided)) {
		next[w] = w
	}
	next[avoided], next[v], next[u] = avoided, v, graph.None
	for queue := []int32{v}; next[u] == graph.None; queue = queue[1:] {
		for _, w := range g.Neighbors(int(queue[0])) {
			if next[w] == graph.None {
				next[w] = queue[0]
				queue = append(queue, w)
			}
		}
	}
	path := []int32{u}
	for ; u != v; u = next[u] {
		path = append(path, next[u])
	}
	return path
}

// findOddCycle returns a chordless odd cycle, or nil if g is bipartite.
func findOddCycle(g *graph.Adjacency) []int32 {
	depth := slices.Repeat([]int32{graph.None}, g.VertexCount())
	parent := make([]int32, len(depth))
	for component := range graph.ConnectedComponents(g) {
		depth[component[0]] = 0
		for _, v := range component {
			for _, w := range g.Neighbors(int(v)) {
				switch depth[w] {
				case graph.None:
					depth[w], parent[w] = depth[v]+1, v
				case depth[v]:
					return closeCycle(g, parent, v, w)
				}
			}
		}
	}
	return nil
}

// closeCycle climbs a breadth-first tree from the ends of the first edge within
// a level, until one vertex is adjacent to both sides.
func closeCycle(g *graph.Adjacency, parent []int32, u, v int32) []int32 {
	var left, right []int32
	for ; ; u, v = parent[u], parent[v] {
		left, right = append(left, u), append(right, v)
		for _, top := range [2]int32{parent[u], parent[v]} {
			if g.Adjacent(int(top), int(u)) && g.Adjacent(int(top), int(v)) {
				slices.Reverse(right)
				return slices.Concat(left, []int32{top}, right)
			}
		}
	}
}

// walk lists a graph that is a path, from one end.
func walk(path *graph.Adjacency, end int32) []int32 {
	order := make([]int32, path.VertexCount())
	order[0] = end
	for i := 1; i < len(order); i++ {
		for _, w := range path.Neighbors(int(order[i-1])) {
			if i == 1 || w != order[i-2] {
				order[i] = w
			}
		}
	}
	return order
}
