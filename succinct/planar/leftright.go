package planar

import (
	"context"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
)

// A leftRight is the state of the left-right test. A depth-first search directs tree
// edges away from the root and back edges towards it. The graph is planar exactly when
// each back edge can pass left or right of the tree so that no two cross.
//
// An edge is named by its even dart, which points the way that the search took it.
// Preorder numbers stand in for depths, since only vertices on one path from the root are
// compared. Until embed turns them into a plane's, first and next[e] list each vertex's
// outgoing edges from the outermost to the innermost, and next[e^1] is the reference of e.
type leftRight struct {
	plane
	// entry is the tree edge into each vertex, or None.
	entry []int32
	// low is the least vertex that a back edge from a vertex's subtree returns to, and at most its parent.
	low []int32
	// lowEdge is such a back edge, and bottom the height of the stack when the vertex was entered.
	lowEdge, bottom []int32
	// flipped[e/2] says that e lies on the other side than its reference, or on the left if it has none.
	flipped []bool
	stack   []conflictPair
}

// An interval is a run of back edges that lie on one side. References lead from the one that returns highest to the one that returns lowest.
type interval struct{ low, high int32 }

var noInterval = interval{graph.None, graph.None}

func (i interval) empty() bool { return i.high == graph.None }

// A conflictPair is two intervals that must lie on opposite sides.
type conflictPair struct{ left, right interval }

func isPlanar(ctx context.Context, g *graph.Adjacency) bool {
	return g.EdgeCount() <= MaxEdges(g.VertexCount()) && newLeftRight(ctx, g, g.EdgeCount()).conflict() == graph.None
}

// newLeftRight directs and sorts the edges of g. Its arrays have room for so many edges.
func newLeftRight(ctx context.Context, g *graph.Adjacency, room int64) *leftRight {
	n := g.VertexCount()
	t := &leftRight{plane: plane{ctx: ctx, meter: interrupt.NewMeter(ctx)}}
	t.head, t.next = t.array(int(2 * room))[:0], t.array(int(2 * room))[:0]
	t.original, t.entry, t.low = t.array(n)[:0], t.array(n), t.array(n)
	t.flipped = make([]bool, g.EdgeCount())
	// These two arrays serve each stage in turn.
	single, double := t.array(n), t.array(2*n)
	secondLow := t.array(n)
	t.orient(g, secondLow, blank(double[:n]), single)
	t.first = blank(single)
	t.sortByNesting(secondLow, blank(double))
	t.lowEdge, t.bottom = double[:n], double[n:]
	return t
}

// orient searches g depth first, and finds the two lowest vertices that each subtree returns to.
// Number is for the preorder numbers of g's vertices, and seen for how many neighbours each has tried.
func (t *leftRight) orient(g *graph.Adjacency, secondLow, number, seen []int32) {
	enter := func(name, parent, edge int32) int32 {
		v := int32(len(t.original))
		t.original = append(t.original, name)
		number[name], t.entry[v], t.low[v], secondLow[v] = v, edge, parent, parent
		return v
	}
	returnsTo := func(v, u int32) {
		if u < t.low[v] {
			t.low[v], secondLow[v] = u, t.low[v]
		} else if u > t.low[v] {
			secondLow[v] = min(secondLow[v], u)
		}
	}
	for root := range int32(len(number)) {
		if number[root] != graph.None {
			continue
		}
		v := enter(root, graph.None, graph.None)
		t.roots = append(t.roots, v)
	search:
		for v != graph.None {
			t.meter.Spend(1)
			parent := t.parent(v)
			for _, name := range g.Neighbors(int(t.original[v]))[seen[v]:] {
				t.meter.Spend(1)
				seen[v]++
				if w := number[name]; w == graph.None {
					v = enter(name, v, t.addEdge(v, int32(len(t.original))))
					continue search
				} else if w < parent {
					t.addEdge(v, w)
					returnsTo(v, w)
				}
			}
			if parent != graph.None {
				returnsTo(parent, t.low[v])
				returnsTo(parent, secondLow[v])
			}
			v = parent
		}
	}
}

func (t *leftRight) parent(v int32) int32 {
	if t.entry[v] == graph.None {
		return graph.None
	}
	return t.tail(t.entry[v])
}

func (t *leftRight) isTreeEdge(e int32) bool { return t.head[e] > t.tail(e) }

func (t *leftRight) reference(e int32) *int32 { return &t.next[e^1] }

// lowpoint returns the lowest vertex that e or the subtree beyond it returns to.
func (t *leftRight) lowpoint(e int32) int32 {
	if t.isTreeEdge(e) {
		return t.low[t.head[e]]
	}
	return t.head[e]
}

// sortByNesting lists each vertex's outgoing edges by rising lowpoint. Among equals,
// those that also return to a higher vertex come last, since they must lie inside the others.
func (t *leftRight) sortByNesting(secondLow, buckets []int32) {
	for e := int32(0); int(e) < len(t.head); e += 2 {
		t.meter.Spend(1)
		depth := 2 * t.lowpoint(e)
		if t.isTreeEdge(e) && secondLow[t.head[e]] < t.tail(e) {
			depth++
		}
		t.next[e], buckets[depth] = buckets[depth], e
	}
	for _, e := range slices.Backward(buckets) {
		for t.meter.Spend(1); e != graph.None; t.meter.Spend(1) {
			following, v := t.next[e], t.tail(e)
			t.next[e], t.first[v] = t.first[v], e
			e = following
		}
	}
}

// conflict gives each edge a side relative to its reference. It returns None if the graph
// is planar, and otherwise a vertex of the input in a component that is not.
func (t *leftRight) conflict() int {
	for _, v := range t.roots {
		for e := t.first[v]; ; e = t.next[e] {
			for t.meter.Spend(1); e != graph.None && t.isTreeEdge(e); t.meter.Spend(1) {
				v = t.head[e]
				t.bottom[v], e = int32(len(t.stack)), t.first[v]
			}
			lowEdge, bottom := e, int32(len(t.stack))
			if e != graph.None {
				t.push(conflictPair{noInterval, interval{e, e}})
			} else if e = t.entry[v]; e == graph.None {
				break
			} else {
				lowEdge, bottom, v = t.lowEdge[v], t.bottom[v], t.tail(e)
				t.leave(e)
			}
			switch {
			case t.lowpoint(e) >= v: // nothing returns past v
			case e == t.first[v]:
				t.lowEdge[v] = lowEdge
			case !t.constrain(e, bottom):
				return int(t.original[v])
			}
		}
	}
	return graph.None
}

func (t *leftRight) push(p conflictPair) {
	if len(t.stack) == cap(t.stack) {
		t.stack = slices.Grow(t.stack, len(t.stack)+1) // append's smaller steps would leave more garbage
	}
	t.stack = append(t.stack, p)
}

func (t *leftRight) top() *conflictPair { return &t.stack[len(t.stack)-1] }

func (t *leftRight) pop() conflictPair {
	t.meter.Spend(1)
	p := *t.top()
	t.stack = t.stack[:len(t.stack)-1]
	return p
}

// extend appends to an interval one that returns lower.
func (t *leftRight) extend(i *interval, lower interval) {
	switch {
	case lower.empty():
	case i.empty():
		*i = lower
	default:
		*t.reference(i.low), i.low = lower.high, lower.low
	}
}

// constrain puts the back edges from beyond e, which are the stack above bottom, on one side. Those
// of e's earlier siblings that return higher than e go on the other. It reports whether that is possible.
func (t *leftRight) constrain(e, bottom int32) bool {
	v, merged := t.tail(e), conflictPair{noInterval, noInterval}
	for len(t.stack) > int(bottom) {
		p := t.pop()
		if !p.left.empty() {
			p.left, p.right = p.right, p.left
		}
		switch {
		case !p.left.empty():
			return false
		case t.head[p.right.low] > t.low[v]:
			t.extend(&merged.right, p.right)
		default:
			*t.reference(p.right.low) = t.lowEdge[v]
		}
	}
	lowpoint := t.lowpoint(e)
	crosses := func(i interval) bool { return !i.empty() && t.head[i.high] > lowpoint }
	for crosses(t.top().left) || crosses(t.top().right) {
		p := t.pop()
		if crosses(p.right) {
			p.left, p.right = p.right, p.left
		}
		if crosses(p.right) {
			return false
		}
		t.extend(&merged.right, p.right)
		t.extend(&merged.left, p.left)
	}
	if !merged.left.empty() || !merged.right.empty() {
		t.push(merged)
	}
	return true
}

// leave goes back over the tree edge e. It drops the back edges that end where e
// starts, and gives e the side of the highest that remains.
func (t *leftRight) leave(e int32) {
	v := t.tail(e)
	passes := func(i interval) bool { return !i.empty() && t.head[i.low] < v }
	for len(t.stack) > 0 && !passes(t.top().left) && !passes(t.top().right) {
		if p := t.pop(); !p.left.empty() {
			t.flipped[p.left.low/2] = true
		}
	}
	if len(t.stack) == 0 {
		return
	}
	p := t.top()
	t.trim(&p.left, p.right, v)
	t.trim(&p.right, p.left, v)
	if t.lowpoint(e) < v {
		highest := p.right.high
		if !p.left.empty() && (p.right.empty() || t.head[p.left.high] > t.head[highest]) {
			highest = p.left.high
		}
		*t.reference(e) = highest
	}
}

// trim drops the edges that end at v from an interval.
func (t *leftRight) trim(i *interval, opposite interval, v int32) {
	for !i.empty() && t.head[i.high] == v {
		t.meter.Spend(1)
		i.high = *t.reference(i.high)
	}
	if i.empty() && i.low != graph.None {
		*t.reference(i.low), t.flipped[i.low/2], i.low = opposite.low, true, graph.None
	}
}
