package refine

import (
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/local"
)

// OrientEdges returns the vertices in an order such that directing
// every edge forwards is transitive, if any order does that. It does not check
// that one does. It takes O((n + m) log n) time.
func OrientEdges(g *local.Graph) []int32 { return orient(g.VertexCount(), g.Neighbors, false) }

// OrientNonEdges is [OrientEdges] for the complement, at the same cost.
func OrientNonEdges(g *local.Graph) []int32 { return orient(g.VertexCount(), g.Neighbors, true) }

// An orienter refines a partition so that every edge between two parts points
// forwards in some transitive orientation.
//
// A part serves as pivots whenever it has halved since its vertices last did.
// When no part has, the largest is a module: any other part is over half of
// the set it last served in, so that set left the largest out. A module may be
// oriented on its own, and its last vertex in a LexBFS of the complement is a
// source, which restarts the refinement.
type orienter struct {
	*partition
	states  []partState
	waiting []int32
	// bySize heads a chain of parts for each size. A part is filed under a
	// size that it once had, and refiled when it is found to have shrunk.
	bySize  []int32
	largest int32
	// swept is the LexBFS order, and sweptAt its inverse.
	swept, sweptAt []int32
	// candidates holds, for each part that needed a source, the sorted LexBFS
	// places of the vertices that it had then.
	candidates []int32
}

type partState struct {
	servedAt int32 // the size of the set in which the vertices last served
	waiting  bool
	nextSize int32
	top      int // the end of the part's untried candidates, or 0
}

func orient(n int, neighbors local.Lists, complement bool) []int32 {
	p := newPartition(n, complement)
	p.lexBFS(neighbors)
	o := orienter{
		partition: p,
		states:    append(make([]partState, 0, n+1), partState{servedAt: int32(n)}),
		bySize:    slices.Repeat([]int32{graph.None}, n+1),
		largest:   int32(n),
		swept:     slices.Clone(p.row),
		sweptAt:   make([]int32, n),
	}
	for v, s := range p.seats {
		o.sweptAt[v] = s.place
	}
	p.reset()
	p.onCut = o.noteCut
	o.file(0)
	for module := o.largestPart(); module != graph.None; module = o.largestPart() {
		p.isolate(o.source(module))
		for len(o.waiting) > 0 && len(p.parts) < n {
			id := o.waiting[len(o.waiting)-1]
			o.waiting = o.waiting[:len(o.waiting)-1]
			c := p.parts[id]
			o.states[id].waiting, o.states[id].servedAt = false, c.size()
			for _, v := range p.row[c.start:c.end] {
				p.pivot(v, neighbors(int(v)))
			}
		}
	}
	return p.row
}

func (o *orienter) noteCut(old, fresh int32) {
	o.states = append(o.states, partState{servedAt: o.states[old].servedAt})
	o.file(fresh)
	for _, id := range [2]int32{old, fresh} {
		if s := &o.states[id]; !s.waiting && o.parts[id].size() <= s.servedAt/2 {
			s.waiting = true
			o.waiting = append(o.waiting, id)
		}
	}
}

func (o *orienter) file(id int32) {
	size := o.parts[id].size()
	o.states[id].nextSize, o.bySize[size] = o.bySize[size], id
}

// largestPart returns a largest part, or None when every vertex is alone.
func (o *orienter) largestPart() int32 {
	for o.largest > 1 {
		switch id := o.bySize[o.largest]; {
		case id == graph.None:
			o.largest--
		case o.parts[id].size() == o.largest:
			return id
		default:
			o.bySize[o.largest] = o.states[id].nextSize
			o.file(id)
		}
	}
	return graph.None
}

// source returns the vertex of a part that the LexBFS reached last.
func (o *orienter) source(id int32) int32 {
	s := &o.states[id]
	if s.top == 0 {
		from := len(o.candidates)
		for _, v := range o.row[o.parts[id].start:o.parts[id].end] {
			o.candidates = append(o.candidates, o.sweptAt[v])
		}
		slices.Sort(o.candidates[from:])
		s.top = len(o.candidates)
	}
	for ; ; s.top-- {
		if v := o.swept[o.candidates[s.top-1]]; o.seats[v].part == id {
			return v
		}
	}
}
