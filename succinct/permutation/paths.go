package permutation

import (
	"iter"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/strip"
)

// Distance implements [graph.Graph], in constant time.
func (g *Graph) Distance(u, v int) int { return g.outline.distance(g.point(u), g.point(v)) }

// NextHop implements [graph.Graph], in constant time.
func (g *Graph) NextHop(u, v int) int {
	from, to := g.point(u), g.point(v)
	switch distance := g.outline.distance(from, to); {
	case distance <= 0:
		return graph.None
	case distance == 1:
		return v
	default:
		hop, _ := g.outline.firstHop(from, to, distance)
		return hop.vertex
	}
}

// Path implements [graph.Graph], in constant time a vertex.
func (g *Graph) Path(u, v int) []int32 {
	from, to := g.point(u), g.point(v)
	distance := g.outline.distance(from, to)
	if distance == graph.None {
		return nil
	}
	path := make([]int32, distance+1)
	path[0], path[distance] = int32(u), int32(v)
	if distance < 2 {
		return path
	}
	hop, isTop := g.outline.firstHop(from, to, distance)
	path[1] = int32(hop.vertex)
	for i := 2; i < distance; i++ {
		isTop = !isTop
		hop = g.outline.advance(hop, u < v, isTop)
		path[i] = int32(hop.vertex)
	}
	return path
}

// firstHop returns the point after u on a shortest path of two or more edges to v.
func (o *outline) firstHop(u, v point, distance int) (hop point, isTop bool) {
	rightwards := u.vertex < v.vertex
	if top := o.advance(u, rightwards, true); o.distance(top, v) < distance {
		return top, true
	}
	return o.advance(u, rightwards, false), false
}

// advance returns the furthest top or bottom among p and its neighbours.
func (o *outline) advance(p point, rightwards, toTop bool) point {
	switch {
	case rightwards && toTop:
		return o.highest(p.vertex)
	case rightwards:
		return corner(&o.bottoms, o.bottoms.LastUpToValue(p.rank))
	case toTop:
		return corner(&o.tops, o.tops.FirstFromValue(p.rank))
	default:
		return o.lowest(p.vertex)
	}
}

// BFS implements [graph.Graph], in constant time a vertex. It works only as far
// as it is read.
func (g *Graph) BFS(source int) iter.Seq[graph.Visit] {
	return func(yield func(graph.Visit) bool) {
		if !yield(graph.Visit{Vertex: source, Parent: graph.None}) {
			return
		}
		// Among the vertices of lesser depth, left and right are the extreme
		// numbers, and low and high have the extreme ranks.
		var earlier, later strip.Strip
		o, left, right := g.outline, source, source
		low, high := g.point(source), g.point(source)
		for depth, leftOpen, rightOpen := 1, true, true; leftOpen || rightOpen; depth++ {
			if leftOpen {
				next, lowest := o.leftmost(low.rank), o.lowest(left)
				if !earlier.Rest(depth, left, yield) || !earlier.Near(g.higher, next, left, low.rank, depth, low.vertex, yield) {
					return
				}
				leftOpen, left, low = next != left || lowest != low, next, lowest
			}
			if rightOpen {
				next, highest := o.rightmost(high.rank), o.highest(right)
				if !later.Rest(depth, right, yield) || !later.Near(g.lower, right+1, next+1, high.rank, depth, high.vertex, yield) {
					return
				}
				rightOpen, right, high = next != right || highest != high, next, highest
			}
		}
	}
}
