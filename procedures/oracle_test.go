package procedures_test

import (
	"math/big"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

// A matrix says which nodes are adjacent. Its methods go by the definitions, however slowly.
type matrix [][]bool

func matrixOf(n int, adjacent func(a, b int) bool) matrix {
	m := make(matrix, n)
	for a := range m {
		for b := range n {
			m[a] = append(m[a], a != b && adjacent(a, b))
		}
	}
	return m
}

func (m matrix) has(a, b int) bool { return m[a][b] }

func (m matrix) neighbors(a int) []int {
	return slices.DeleteFunc(upTo(len(m)), func(b int) bool { return !m[a][b] })
}

func (m matrix) induced(nodes []int) matrix {
	return matrixOf(len(nodes), func(a, b int) bool { return m[nodes[a]][nodes[b]] })
}

func (m matrix) complement() matrix {
	return matrixOf(len(m), func(a, b int) bool { return !m[a][b] })
}

func (m matrix) edgeCount() (count int) {
	for a := range m {
		count += len(m.neighbors(a))
	}
	return count / 2
}

// bfs returns the textbook's visits, as node, depth and parent, when it scans neighbours in an order.
func (m matrix) bfs(source int, order []int) [][3]int {
	visits, seen := [][3]int{{source, 0, graph.None}}, map[int]bool{source: true}
	for i := 0; i < len(visits); i++ {
		for _, b := range order {
			if a := visits[i][0]; m[a][b] && !seen[b] {
				seen[b], visits = true, append(visits, [3]int{b, visits[i][1] + 1, a})
			}
		}
	}
	return visits
}

func (m matrix) distances(source int) []int {
	distances := slices.Repeat([]int{graph.None}, len(m))
	for _, visit := range m.bfs(source, upTo(len(m))) {
		distances[visit[0]] = visit[1]
	}
	return distances
}

// eachComponent reports whether all components pass a test.
func (m matrix) eachComponent(passes func(matrix) bool) bool {
	for a := range m {
		distances := m.distances(a)
		nodes := slices.DeleteFunc(upTo(len(m)), func(b int) bool { return distances[b] == graph.None })
		if nodes[0] == a && !passes(m.induced(nodes)) {
			return false
		}
	}
	return true
}

// extends reports whether a list of nodes can grow to size, by nodes that fit what stands before them.
func (m matrix) extends(list []int, size int, fits func(list []int, next int) bool) bool {
	return len(list) == size || slices.ContainsFunc(upTo(len(m)), func(next int) bool {
		return !slices.Contains(list, next) && fits(list, next) && m.extends(append(list, next), size, fits)
	})
}

// hasOrder reports whether each component has an order in which all nodes u, v, w in turn obey a rule.
func (m matrix) hasOrder(rule func(uv, vw, uw bool) bool) bool {
	return m.eachComponent(func(c matrix) bool {
		return c.extends(nil, len(c), func(list []int, v int) bool {
			for w := range c {
				if w != v && !slices.Contains(list, w) && slices.ContainsFunc(list, func(u int) bool { return !rule(c[u][v], c[v][w], c[u][w]) }) {
					return false
				}
			}
			return true
		})
	})
}

func (m matrix) isClique(nodes []int) bool {
	return m.induced(nodes).edgeCount() == len(nodes)*(len(nodes)-1)/2
}

func (m matrix) cliqueNumber() (size int) {
	for m.extends(nil, size+1, func(list []int, next int) bool {
		return !slices.ContainsFunc(list, func(a int) bool { return a > next || !m[a][next] })
	}) {
		size++
	}
	return size
}

func (m matrix) hasTour(closed bool) bool {
	return len(m) > 0 && (!closed || len(m) > 2) && m.extends(nil, len(m), func(list []int, next int) bool {
		return len(list) == 0 || m[list[len(list)-1]][next] && (!closed || len(list) < len(m)-1 || m[next][list[0]])
	})
}

// classes are in the order of the rows of recognize.
var classes = []string{"interval", "proper-interval", "permutation", "bipartite-permutation", "circular-permutation", "cograph"}

func (m matrix) is(class string) bool {
	switch class {
	case "interval":
		return m.hasOrder(func(uv, _, uw bool) bool { return !uw || uv })
	case "proper-interval":
		return m.hasOrder(func(uv, vw, uw bool) bool { return !uw || uv && vw })
	case "permutation":
		return m.hasOrder(func(uv, vw, uw bool) bool { return uv != vw || uv == uw })
	case "bipartite-permutation":
		return m.cliqueNumber() < 3 && m.is("permutation")
	case "circular-permutation":
		// Rotem and Urrutia: a comparability graph that switching one node's neighbours makes a permutation graph.
		return m.hasOrder(func(uv, vw, uw bool) bool { return !uv || !vw || uw }) &&
			matrixOf(len(m), func(a, b int) bool { return m[a][b] != (m[0][a] != m[0][b]) }).is("permutation")
	default:
		return !m.extends(nil, 4, func(path []int, next int) bool {
			return !slices.ContainsFunc(path, func(a int) bool { return m[a][next] != (a == path[len(path)-1]) })
		})
	}
}

// A pair is a node's start and end, or its values in two orders.
type pair [2]*big.Rat

func plus(a, b *big.Rat) *big.Rat  { return new(big.Rat).Add(a, b) }
func minus(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }

// floorTo returns the greatest multiple of period that is not above a.
func floorTo(a, period *big.Rat) *big.Rat {
	q := new(big.Rat).Quo(a, period)
	return q.Mul(new(big.Rat).SetInt(new(big.Int).Div(q.Num(), q.Denom())), period)
}

func overlap(a, b pair, closed bool) bool {
	latest := max(a[0].Cmp(b[1]), b[0].Cmp(a[1]))
	return latest < 0 || closed && latest == 0
}

func cross(a, b pair) bool { return a[0].Cmp(b[0])*a[1].Cmp(b[1]) < 0 }

// shifts yields five copies of b a period apart, of which the middle one starts within a period of a.
func shifts(a, b pair, period *big.Rat) (copies []pair) {
	for k := range int64(5) {
		by := plus(floorTo(minus(a[0], b[0]), period), new(big.Rat).Mul(big.NewRat(k-2, 1), period))
		copies = append(copies, pair{plus(b[0], by), plus(b[1], by)})
	}
	return copies
}

func arcsOverlap(a, b pair, period *big.Rat, closed bool) bool {
	for _, arc := range []*pair{&a, &b} {
		span := minus(arc[1], arc[0])
		if span.Cmp(period) >= 0 {
			return true
		}
		arc[1] = minus(arc[1], floorTo(span, period))
	}
	return slices.ContainsFunc(shifts(a, b, period), func(b pair) bool { return overlap(a, b, closed) })
}

// crossings counts up to two.
func crossings(a, b pair, period *big.Rat) int {
	return min(2, len(slices.DeleteFunc(shifts(a, b, period), func(b pair) bool { return !cross(a, b) })))
}
