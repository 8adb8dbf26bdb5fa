package planar

import (
	"context"
	"slices"
	"sort"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/radix"
)

// A nearlyPlanar graph is not planar, but would be without the edge between s and t.
//
// Embed it without that edge. The faces around s form a region, and a cycle on its border has t on the
// other side. If the parts of the graph that hold s and t are attached to the cycle alternately, or at
// three common vertices, then contracting them gives K3,3 or K5 with arcs of the cycle:
//
//	a ─── c           s reaches a and b from outside,
//	│     │           t reaches c and d from inside,
//	d ─── b           and the edge joins s and t.
//
// Otherwise two vertices cut s off from t, and the obstruction lies beyond them. Any other neighbour can
// then be merged into s, and the graph stays not planar. So s grows until it meets a neighbour that cannot
// be merged, and the cycle is tried again. After three such neighbours, no such cut is left.
type nearlyPlanar struct {
	ctx   context.Context
	edges *graph.Adjacency
	s, t  int32
	// name is s for the vertices that have been merged into s, and otherwise the vertex itself.
	name []int32
	// stuck has the neighbours of s that cannot be merged, and grown says that it has no others but t.
	stuck []int32
	grown bool
}

// The branch sets that hold s and t. The arcs of the cycle follow.
const (
	setOfS = iota
	setOfT
	firstArc
)

// firstTrue is sort.Search, but takes O(log i) steps to find i.
func firstTrue(n int, test func(i int) bool) int {
	from, to := 0, 1
	for to < n && !test(to-1) {
		from, to = to, 4*to
	}
	return from + sort.Search(min(to, n)-from, func(i int) bool { return test(from + i) })
}

// branchSets returns the set of each vertex, or None. There are at most six sets. Each is connected, and
// contracting them all leaves a graph that is not planar. It takes O(log n) tests of planarity.
func branchSets(ctx context.Context, edges *graph.Adjacency, s, t int32) []int32 {
	g := &nearlyPlanar{ctx: ctx, edges: edges, s: s, t: t, name: radix.Identity(edges.VertexCount())}
	for {
		if set := g.tryCycle(); set != nil {
			return set
		}
		if g.grown || len(g.stuck) == 3 {
			panic("planar: no cycle lies between the ends of an edge that must cross one")
		}
		g.grow()
	}
}

// reach lists the vertices that a breadth-first search from start finds, entering only those that are allowed.
func reach(ctx context.Context, g *graph.Adjacency, start int32, allowed func(v int32) bool) []int32 {
	meter, seen := interrupt.NewMeter(ctx), make([]bool, g.VertexCount())
	queue := interrupt.Make[int32](ctx, len(seen))[:1]
	queue[0], seen[start] = start, true
	for i := 0; i < len(queue); i++ {
		for _, w := range g.Neighbors(int(queue[i])) {
			if meter.Spend(1); !seen[w] && allowed(w) {
				queue, seen[w] = append(queue, w), true
			}
		}
	}
	return queue
}

// contract returns the graph under other names, with the edges u < v that keep accepts.
func (g *nearlyPlanar) contract(name []int32, keep func(u, v int32) bool) *graph.Adjacency {
	var b graph.Builder
	meter := interrupt.NewMeter(g.ctx)
	for u := range int32(len(name)) {
		for _, v := range g.edges.Neighbors(int(u)) {
			if meter.Spend(1); u < v && keep(u, v) {
				b.Add(int(name[u]), int(name[v]))
			}
		}
	}
	return interrupt.Must(b.BuildContext(g.ctx, len(name)))
}

// grow merges vertices into s, breadth first, for as long as the graph stays not planar.
func (g *nearlyPlanar) grow() {
	order := reach(g.ctx, g.edges, g.s, func(v int32) bool { return v != g.t && !slices.Contains(g.stuck, v) })
	order = slices.DeleteFunc(order, func(v int32) bool { return g.name[v] == g.s })
	merging := func(count int) []int32 {
		name := slices.Clone(g.name)
		for _, v := range order[:count] {
			name[v] = g.s
		}
		return name
	}
	count := firstTrue(len(order), func(i int) bool {
		return isPlanar(g.ctx, g.contract(merging(i+1), func(_, _ int32) bool { return true }))
	})
	if g.name, g.grown = merging(count), count == len(order); !g.grown {
		g.stuck = append(g.stuck, order[count])
	}
}

// planarPart returns the contracted graph without the edge between s and t. Once s is fully grown, it has two other
// neighbours. Whatever joins those two apart from s and from the side of t could hide the cycle, and is left out.
func (g *nearlyPlanar) planarPart() *graph.Adjacency {
	needed := slices.Repeat([]bool{!g.grown}, len(g.name))
	if g.grown {
		for _, v := range reach(g.ctx, g.edges, g.t, func(v int32) bool { return !slices.Contains(g.stuck, v) }) {
			needed[v] = true
		}
	}
	return g.contract(g.name, func(u, v int32) bool { return (needed[u] || needed[v]) && (u != min(g.s, g.t) || v != max(g.s, g.t)) })
}

// tryCycle returns the branch sets that the cycle around s gives, or nil.
func (g *nearlyPlanar) tryCycle() []int32 {
	part := g.planarPart()
	test := newLeftRight(g.ctx, part, part.EdgeCount())
	test.conflict()
	cycle := test.embed().cycleBetween(g.s, g.t)
	set := blank(interrupt.Make[int32](g.ctx, len(g.name)))
	for _, v := range cycle {
		set[v] = firstArc
	}
	for label, start := range []int32{setOfS: g.s, setOfT: g.t} {
		for _, v := range reach(g.ctx, part, start, func(v int32) bool { return set[v] == graph.None }) {
			set[v] = int32(label)
		}
	}
	const toS, toT = 1 << setOfS, 1 << setOfT
	attached := make([]uint8, len(cycle))
	for i, v := range cycle {
		interrupt.Poll(g.ctx, i)
		for _, w := range part.Neighbors(int(v)) {
			if set[w] == setOfS || set[w] == setOfT {
				attached[i] |= 1 << set[w]
			}
		}
	}
	for _, pattern := range [][]uint8{{toS | toT, toS | toT, toS | toT}, {toS, toT, toS, toT}, {toT, toS, toT, toS}} {
		// An arc ends with each vertex that matches, and what follows the last belongs to the first.
		matched := 0
		for i, v := range cycle {
			set[v] = int32(firstArc + matched%len(pattern))
			if matched < len(pattern) && attached[i]&pattern[matched] == pattern[matched] {
				matched++
			}
		}
		if matched == len(pattern) {
			for v, name := range g.name {
				set[v] = set[name]
			}
			return set
		}
	}
	return nil
}

// cycleBetween returns the cycle that borders on the faces around s, and has t on its other side.
// The two must be connected, and share no face. All vertices have their numbers in the input.
func (p *plane) cycleBetween(s, t int32) (cycle []int32) {
	const atS, towardsT = 1, 2
	side := make([]uint8, len(p.head)) // of the face to the left of each dart
	for start := range p.around(int32(slices.Index(p.original, s))) {
		for d := start; side[d] == 0; d = p.onward(d) {
			p.meter.Spend(1)
			side[d] = atS
		}
	}
	following, first := p.array(len(p.original)), int32(graph.None)
	for waiting := []int32{p.first[slices.Index(p.original, t)]}; len(waiting) > 0; {
		start := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		for d := start; side[d] == 0; d = p.onward(d) {
			p.meter.Spend(1)
			if side[d] = towardsT; side[d^1] == atS {
				first = p.tail(d)
				following[first] = p.head[d]
			} else if side[d^1] == 0 {
				waiting = append(waiting, d^1)
			}
		}
	}
	for v := first; cycle == nil || v != first; v = following[v] {
		p.meter.Spend(1)
		cycle = append(cycle, p.original[v])
	}
	return cycle
}

// skeleton returns a subgraph of g with one edge between any two branch sets that g joins,
// and within each set a tree of shortest paths between those edges.
func skeleton(ctx context.Context, g *graph.Adjacency, set []int32) *graph.Adjacency {
	var b graph.Builder
	var ends []int32
	meter, joined := interrupt.NewMeter(ctx), map[[2]int32]bool{}
	for v := range int32(len(set)) {
		for _, u := range g.Neighbors(int(v)) {
			meter.Spend(1)
			if pair := [2]int32{min(set[u], set[v]), max(set[u], set[v])}; pair[0] != graph.None && pair[0] != pair[1] && !joined[pair] {
				joined[pair], ends = true, append(ends, u, v)
				b.Add(int(u), int(v))
			}
		}
	}
	// The first end in each set is the root of its tree, and its own parent.
	parent, queue := blank(make([]int32, len(set))), make([]int32, 0, len(set))
	for _, v := range ends {
		if parent[v] == graph.None {
			parent[v], queue = v, append(queue[:0], v)
			for i := 0; i < len(queue); i++ {
				for _, w := range g.Neighbors(int(queue[i])) {
					if meter.Spend(1); set[w] == set[v] && parent[w] == graph.None {
						parent[w], queue = queue[i], append(queue, w)
					}
				}
			}
		}
		for parent[v] != v {
			meter.Spend(1)
			b.Add(int(v), int(parent[v]))
			up := parent[v]
			parent[v], v = v, up // a later path stops here
		}
	}
	return interrupt.Must(b.BuildContext(ctx, len(set)))
}
