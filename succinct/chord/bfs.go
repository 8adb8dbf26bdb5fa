package chord

import (
	"iter"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/extrema"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/outline"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/strip"
)

// BFS implements [graph.Graph], in constant time a vertex of source's circle.
// It borrows a bit for each, and otherwise works only as far as it is read.
//
// It searches the circle unrolled without end, as a permutation graph, up to a
// turn each way. Of the two copies of a vertex it keeps the one it meets first.
func (g *Graph) BFS(source int) iter.Seq[graph.Visit] {
	return func(yield func(graph.Visit) bool) {
		c := g.circleOf(source)
		if !yield(graph.Visit{Vertex: source, Parent: graph.None}) {
			return
		}
		seen, unseen := make([]uint64, c.len()/64+1), c.len()-1
		once := func(visit graph.Visit) bool {
			i := uint(visit.Vertex - c.from)
			if seen[i/64]>>(i%64)&1 != 0 {
				return true
			}
			seen[i/64] |= 1 << (i % 64)
			unseen--
			return yield(visit) && unseen > 0
		}
		start := outline.Point{Vertex: source, Rank: g.Lift(source)}
		fronts := [2]front{
			{circle: c, source: source, edge: source, extreme: start, open: true},
			{circle: c, source: source, edge: source, extreme: start, open: true, forwards: true},
		}
		for depth := 1; fronts[0].open || fronts[1].open; depth++ {
			for i := range fronts {
				if fronts[i].open && !fronts[i].advance(g, depth, once) {
					return
				}
			}
		}
	}
}

// A front is one direction of a search. Among the positions of lesser depth,
// edge is the furthest and extreme has the furthest lift.
type front struct {
	circle
	source, edge   int
	extreme        outline.Point
	forwards, open bool
	strips         [2]strip.Strip // on the source's turn, and on the one beyond
}

// advance visits the front's vertices of one depth. It returns false as soon as yield does.
func (f *front) advance(g *Graph, depth int, yield func(graph.Visit) bool) bool {
	// The outline is whole only on the middle turn, so each question moves there.
	rank, vertex := f.wrap(f.extreme.Rank)+f.offset(), f.wrap(f.edge)+f.offset()
	var (
		edge    int
		extreme outline.Point
	)
	if f.forwards {
		edge, extreme = g.outline.Rightmost(rank), g.outline.Highest(vertex)
	} else {
		edge, extreme = g.outline.Leftmost(rank), g.outline.Lowest(vertex)
	}
	edge += f.extreme.Rank - rank
	extreme.Vertex += f.edge - vertex
	extreme.Rank += f.edge - vertex

	var ok bool
	if f.forwards {
		ok = f.visit(g.lower, f.edge+1, min(edge+1, f.source+f.len()), f.len(), depth, yield)
	} else {
		ok = f.visit(g.higher, max(edge, f.source-f.len()+1), f.edge, -f.len(), depth, yield)
	}
	f.open, f.edge, f.extreme = edge != f.edge || extreme != f.extreme, edge, extreme
	return ok
}

// visit finishes the last strip and begins that of the positions [from, to),
// which lie on the source's turn or on the one that is beyond away.
func (f *front) visit(index *extrema.Index, from, to, beyond, depth int, yield func(graph.Visit) bool) bool {
	edge, extreme := f.wrap(f.edge), f.wrap(f.extreme.Vertex)
	for i := range f.strips {
		s, shift := &f.strips[i], i*beyond
		if !s.Rest(depth, edge, yield) ||
			!s.Near(index, max(f.from, from-shift), min(f.to, to-shift), f.extreme.Rank-shift, depth, extreme, yield) {
			return false
		}
	}
	return true
}
