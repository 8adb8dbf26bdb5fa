package factor

import (
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/local"
)

// The sides of a digraph's view: successors and predecessors.
const (
	Out = iota
	In
)

// Directed returns a factorizing permutation of g in which the children of
// each linear module follow its arcs. The sides of g are [Out] and [In].
//
// With four ways for a vertex to see the centre, and only two sides to it, the
// order of refinement says too little. So each round sorts its parts afterwards,
// and threads them on a list, each under the vertex that will be its centre.
func Directed(g local.View) []int32 {
	n := len(g.Original)
	p := newPartition(n, g.Sides...)
	f := forcing{g: g, number: make([]int32, n)}

	// The list is a ring through n, and starts with the first centre, 0.
	next, previous := make([]int32, n+1), make([]int32, n+1)
	next[0], previous[0] = int32(n), int32(n)
	p.rounds(2, func(module int32) {
		center := p.begin(module)
		p.refine()
		f.reset(center)
		for place := p.start + 1; place < p.end; place = p.partAt(place).end {
			f.add(p.order[place])
		}
		for _, i := range f.outermostFirst() {
			v, after := f.nodes[i].vertex, center
			if f.nodes[i].toCenter == forward {
				after = previous[center]
			}
			next[v], previous[v] = next[after], after
			previous[next[after]], next[after] = v, v
		}
	})
	for place, v := 0, next[n]; place < n; place, v = place+1, next[v] {
		p.order[place] = v
	}
	return p.order
}

// A link holds the arcs between one vertex and another.
type link uint8

const (
	forward link = 1 << iota
	backward
)

func (l link) reversed() link { return l&forward<<1 | l>>1 }

// A node stands for a part by one of its vertices.
type node struct {
	vertex   int32
	toCenter link
}

// forcing is a graph on a round's parts, never listed, in which y forces z when
// z tells y from the centre: a module with the centre and y must take in z. Its
// strong components, in order, are what each strong module around the centre
// adds to the one within (Ehrenfeucht, Gabow, McConnell and Sullivan).
type forcing struct {
	g      local.View
	center int32
	nodes  []node
	linked int32   // the number of nodes linked to the centre, which come first
	number []int32 // by vertex: its node plus 1, or 0

	skip            []int32 // skip[i] is i until node i is visited, and then a later node
	stack           []frame
	roots, finished []int32
}

// A frame is a node under search, with how far it has got among the nodes and
// among its vertex's neighbours.
type frame struct {
	node, nextNode int32
	nextNeighbor   int
}

func (f *forcing) reset(center int32) {
	for _, old := range f.nodes {
		f.number[old.vertex] = 0
	}
	f.center, f.nodes, f.linked = center, f.nodes[:0], 0
}

func (f *forcing) add(v int32) {
	added := node{v, f.link(v, f.center)}
	f.nodes = append(f.nodes, added)
	if added.toCenter != 0 {
		f.nodes[f.linked], f.nodes[len(f.nodes)-1] = added, f.nodes[f.linked]
		f.linked++
	}
}

// link reads only the lists of v.
func (f *forcing) link(u, v int32) (l link) {
	if f.g.Has(In, v, u) {
		l |= forward
	}
	if f.g.Has(Out, v, u) {
		l |= backward
	}
	return l
}

// outermostFirst lists the nodes component by component, by Kosaraju's two searches.
func (f *forcing) outermostFirst() []int32 {
	f.roots = f.roots[:0]
	for i, each := range f.nodes {
		f.number[each.vertex] = int32(i + 1)
		f.roots = append(f.roots, int32(i))
	}
	f.search(false)
	f.roots, f.finished = f.finished, f.roots
	slices.Reverse(f.roots)
	f.search(true)
	return f.finished
}

// search goes depth first from each root, along the forcing or against it, and
// lists the nodes as it finishes them.
func (f *forcing) search(against bool) {
	f.skip, f.finished = f.skip[:0], f.finished[:0]
	for i := range int32(len(f.nodes)) + 1 {
		f.skip = append(f.skip, i)
	}
	visit := func(i int32) {
		f.skip[i]++
		f.stack = append(f.stack, frame{node: i})
	}
	for _, root := range f.roots {
		if f.skip[root] == root {
			visit(root)
		}
		for len(f.stack) > 0 {
			top := &f.stack[len(f.stack)-1]
			if i, found := f.advance(top, against); found {
				visit(i)
			} else {
				f.finished = append(f.finished, top.node)
				f.stack = f.stack[:len(f.stack)-1]
			}
		}
	}
}

// advance finds an unvisited node one step from a frame's. If y forces z, then z
// is linked to y or to the centre, so those are the pairs to try; and a pair
// that fails is linked, so the arcs pay for the failures.
func (f *forcing) advance(at *frame, against bool) (int32, bool) {
	from := f.nodes[at.node]
	steps := func(i int32) bool {
		l := f.link(f.nodes[i].vertex, from.vertex)
		if against {
			return l.reversed() != from.toCenter
		}
		return l != f.nodes[i].toCenter
	}
	limit := f.linked
	if against {
		if limit = 0; from.toCenter != 0 {
			limit = int32(len(f.nodes))
		}
	}
	for i := f.unvisited(at.nextNode); i < limit; i = f.unvisited(at.nextNode) {
		if at.nextNode = i + 1; steps(i) {
			return i, true
		}
	}
	out, in := f.g.Sides[Out](int(from.vertex)), f.g.Sides[In](int(from.vertex))
	for ; at.nextNeighbor < len(out)+len(in); at.nextNeighbor++ {
		list, k := out, at.nextNeighbor
		if k >= len(out) {
			list, k = in, k-len(out)
		}
		if i := f.number[list[k]] - 1; i >= 0 && f.skip[i] == i && steps(i) {
			return i, true
		}
	}
	return 0, false
}

// unvisited returns the first such node from i on, or the number of nodes.
func (f *forcing) unvisited(i int32) int32 {
	for f.skip[i] != i {
		f.skip[i] = f.skip[f.skip[i]]
		i = f.skip[i]
	}
	return i
}
