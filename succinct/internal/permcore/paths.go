package permcore

import "github.com/neo4j-succinct/neo4j-succinct/succinct/graph"

// NextHop returns the vertex after u on a shortest path to v, given their
// distance. It returns [graph.None] if u is v or no path joins them.
func (c *Core) NextHop(u, v Point, distance int) int {
	if distance <= 0 {
		return graph.None
	}
	return c.NextPoint(u, v, distance).Vertex
}

// NextPoint is [Core.NextHop] with the rank of its result, for a distance of 1 or more.
func (c *Core) NextPoint(u, v Point, distance int) Point {
	if distance == 1 {
		return v
	}
	hop, _ := c.firstHop(u, v, distance)
	return hop
}

// Path returns the vertices of a shortest path from u to v, given their
// distance, or nil if there is none.
func (c *Core) Path(u, v Point, distance int) []int32 {
	if distance == graph.None {
		return nil
	}
	path := make([]int32, distance+1)
	path[0], path[distance] = int32(u.Vertex), int32(v.Vertex)
	if distance < 2 {
		return path
	}
	hop, isTop := c.firstHop(u, v, distance)
	path[1] = int32(hop.Vertex)
	for i := 2; i < distance; i++ {
		isTop = !isTop
		hop = c.advance(hop, u.Vertex < v.Vertex, isTop)
		path[i] = int32(hop.Vertex)
	}
	return path
}

// firstHop returns the point after u on a shortest path of two or more edges to v.
func (c *Core) firstHop(u, v Point, distance int) (hop Point, isTop bool) {
	rightwards := u.Vertex < v.Vertex
	if top := c.advance(u, rightwards, true); c.Distance(top, v) < distance {
		return top, true
	}
	return c.advance(u, rightwards, false), false
}

// advance returns the furthest top or bottom among p and its neighbours.
func (c *Core) advance(p Point, rightwards, toTop bool) Point {
	switch {
	case rightwards && toTop:
		return c.Highest(p.Vertex)
	case rightwards:
		return corner(&c.Bottoms, c.Bottoms.LastUpToValue(p.Rank))
	case toTop:
		return corner(&c.Tops, c.Tops.FirstFromValue(p.Rank))
	default:
		return c.Lowest(p.Vertex)
	}
}
