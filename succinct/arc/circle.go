package arc

import "github.com/neo4j-succinct/neo4j-succinct/succinct/graph"

// A circle is the range [from, to) of the vertices on it, unrolled for two
// turns. Position x is vertex x on the first turn, and x-size on the second.
// Among the leaders it is x+from, so that circles follow one another.
//
// Arcs from the turn before the first are left out. The first position stands in
// for the one that matters, by reaching at least as far as they do.
type circle struct {
	g              *Graph
	from, to, size int
}

func (g *Graph) circle(v int) circle {
	from, to := g.Circle(v)
	return circle{g, from, to, to - from}
}

// vertex returns the vertex at position x, which may be on the turn before the first.
func (c circle) vertex(x int) int {
	switch {
	case x < c.from:
		return x + c.size
	case x >= c.to:
		return x - c.size
	default:
		return x
	}
}

// reach returns the reach of position x, on the first turn or the one before.
func (c circle) reach(x int) int {
	v := c.vertex(x)
	return c.g.ArcReach(v) + x - v
}

// leftmost returns the least position that is x or adjacent to it. x is on the
// first turn or the one before.
func (c circle) leftmost(x int) int {
	shift := c.vertex(x) - x + c.size + c.from // to the second turn
	return c.g.leaders.Leftmost(x+shift) - shift
}

// furthest returns the vertex that reaches furthest from a position up to last,
// and how far, though not beyond the second turn.
func (c circle) furthest(last int) (v, reach int) {
	leader, reach := c.g.leaders.Furthest(last + c.from)
	leader, reach = leader-c.from, reach-c.from
	if leader == c.from && reach > c.g.ArcReach(leader) { // the stand-in
		leader = c.g.leaders.Rightmost(c.to-1+c.from) - c.from
	}
	return c.vertex(leader), reach
}

// distance returns the distance from vertex v to the later position x.
func (c circle) distance(v, x int) int {
	return c.g.leaders.Distance(c.g.ArcReach(v)+c.from, x+c.from)
}

// route returns the distance from u, on c, to v, and whether a shortest path
// goes from u in the direction of rising positions.
func (c circle) route(u, v int) (distance int, rising bool) {
	low, high := min(u, v), max(u, v)
	switch {
	case low == high:
		return 0, false
	case low < c.from || high >= c.to:
		return graph.None, false
	}
	direct := c.distance(low, high)
	if direct != 1 {
		// As unsigned numbers, all distances are below graph.None.
		if around := c.distance(high, low+c.size); uint(around) < uint(direct) {
			return around, u == high
		}
	}
	return direct, u == low
}
