package graphtest

import (
	"iter"
	"math"
	"math/bits"
	"os"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

// maxUnlabelled is the most vertices whose pairs fit the 64 bits of a code.
const maxUnlabelled = 11

// ExhaustiveLimit returns the most vertices on which a test should try every
// graph: 8, or 9 when the variable SUCCINCT_EXHAUSTIVE is set.
func ExhaustiveLimit() int {
	if os.Getenv("SUCCINCT_EXHAUSTIVE") != "" {
		return 9
	}
	return 8
}

// AllGraphs yields every graph on n vertices once up to isomorphism, in a
// fixed order. There are 12,346 for n = 8 and 274,668 for n = 9. It panics
// when n is above 11.
func AllGraphs(n int) iter.Seq[*graph.Adjacency] {
	if n < 0 || n > maxUnlabelled {
		panic("graphtest: AllGraphs takes 0 to 11 vertices")
	}
	return func(yield func(*graph.Adjacency) bool) {
		level := []smallGraph{{}}
		for range n {
			level = extendAll(level)
		}
		for _, g := range level {
			if !yield(Naive(n, func(u, v int) bool { return g.rows[u]>>v&1 == 1 })) {
				return
			}
		}
	}
}

// A smallGraph is an adjacency matrix, one bit a pair.
type smallGraph struct {
	n    int
	rows [maxUnlabelled]uint16
}

// A coloring gives each vertex a hash that does not depend on the numbering.
type coloring [maxUnlabelled]uint64

// extendAll turns all graphs on n vertices into all on n+1. Every graph has a
// vertex of greatest degree, so only such a vertex is ever added.
func extendAll(level []smallGraph) []smallGraph {
	var next []smallGraph
	seen := map[uint64]bool{}
	for _, parent := range level {
		for row := range uint16(1) << parent.n {
			g, greatest := parent, 0
			g.n++
			g.rows[parent.n] = row
			for v := range parent.n {
				g.rows[v] |= row >> v & 1 << parent.n
				greatest = max(greatest, bits.OnesCount16(g.rows[v]))
			}
			if bits.OnesCount16(row) < greatest {
				continue
			}
			if code := g.canonical(coloring{}); !seen[code] {
				seen[code] = true
				next = append(next, g)
			}
		}
	}
	return next
}

// canonical returns a code that two graphs share exactly when they are
// isomorphic: the least matrix over all ways to break the ties in color.
func (g *smallGraph) canonical(color coloring) uint64 {
	for range 3 {
		color = g.recolor(color)
	}
	sorted := color
	slices.Sort(sorted[:g.n])
	for i := 1; i < g.n; i++ {
		if sorted[i] == sorted[i-1] {
			return g.breakTie(color, sorted[i])
		}
	}
	var code uint64
	var order [maxUnlabelled]int
	for i := range g.n {
		order[i] = slices.Index(color[:g.n], sorted[i])
		for _, u := range order[:i] {
			code = code<<1 | uint64(g.rows[order[i]]>>u&1)
		}
	}
	return code
}

// breakTie singles out each vertex of the tied colour in turn. Twins would
// give the same code, so one stands for all.
func (g *smallGraph) breakTie(color coloring, tied uint64) uint64 {
	least := uint64(math.MaxUint64)
	for v := range g.n {
		wanted := color[v] == tied
		for u := 0; u < v && wanted; u++ {
			wanted = color[u] != tied || (g.rows[u]^g.rows[v])&^(1<<u|1<<v) != 0
		}
		if wanted {
			singled := color
			singled[v]++
			least = min(least, g.canonical(singled))
		}
	}
	return least
}

// recolor hashes each vertex's colour with the colours of its neighbours.
func (g *smallGraph) recolor(color coloring) (next coloring) {
	for v := range g.n {
		sum := 31*color[v] + 1
		for row := g.rows[v]; row != 0; row &= row - 1 {
			c := color[bits.TrailingZeros16(row)] + 1
			sum += c * (c | 1)
		}
		high, low := bits.Mul64(sum, 0x9e3779b97f4a7c15)
		next[v] = high ^ low
	}
	return next
}
