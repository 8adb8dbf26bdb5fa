package encoding

import (
	"context"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/arc"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/chord"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/packed"
)

// recodedMark stands where a layout has the name of an encoding.
const recodedMark = "recoded"

// A Recoded is a graph in an encoding of another class than its model's. It
// keeps that model too, since the edges do not determine it.
type Recoded struct {
	graph.Graph
	Original graph.Graph
	// numbers is empty when the two graphs number their vertices alike.
	numbers *packed.Blocks
}

// Recode encodes g as named. Vertex v of the result is vertex order[v] of g.
//
// Intervals become arcs, and a permutation a circular one, in O(n) space, and
// order is then nil. Every other way leads through the edges: mayList is asked
// first, and its error is returned as it is.
func Recode(ctx context.Context, g graph.Graph, name string, mayList func() error) (_ *Recoded, order []int32, err error) {
	r := &Recoded{Original: g}
	intervals, isInterval := g.(graph.IntervalModel)
	ranks, isPermutation := g.(graph.PermutationModel)
	switch n := g.VertexCount(); {
	case isInterval && name == CircularArc:
		r.Graph, err = asGraph(arc.New(graph.Arcs{CircleEnds: oneCircle(n), Reaches: tabulate(n, intervals.Reach)}))
	case isPermutation && name == CircularPermutation:
		r.Graph, err = asGraph(chord.New(graph.Chords{CircleEnds: oneCircle(n), Lifts: tabulate(n, ranks.Rank)}))
	default:
		var recognized Recognized
		if err = mayList(); err == nil {
			recognized, err = OfEdges(ctx, graph.List(g), name)
		}
		r.Graph, order = recognized.Graph, recognized.Order
	}
	if err != nil {
		return nil, nil, err
	}
	numbers := make([]int32, len(order))
	for v, original := range order {
		numbers[original] = int32(v)
	}
	r.numbers = packed.NewBlocks(len(numbers), func(v int) int64 { return int64(numbers[v]) })
	return r, order, nil
}

func oneCircle(n int) graph.CircleEnds {
	if n == 0 {
		return nil
	}
	return graph.CircleEnds{int32(n)}
}

func tabulate(n int, at func(v int) int) []int32 {
	values := make([]int32, n)
	for v := range values {
		values[v] = int32(at(v))
	}
	return values
}

// Numbers returns r's number for each vertex of Original, in O(n) time, or nil if they are the same.
func (r *Recoded) Numbers() []int32 {
	if r.numbers.Len() == 0 {
		return nil
	}
	return tabulate(r.numbers.Len(), func(v int) int { return int(r.numbers.Get(v)) })
}

// Encode implements [flat.Encoder].
func (r *Recoded) Encode(w *flat.Writer) {
	Encode(w, r.Graph)
	Encode(w, r.Original)
	r.numbers.Encode(w)
}

func decodeRecoded(r *flat.Reader) (_ graph.Graph, err error) {
	g := new(Recoded)
	for _, part := range []*graph.Graph{&g.Graph, &g.Original} {
		if *part, err = decodePart(r, string(r.Bytes())); err != nil {
			return nil, err
		}
	}
	g.numbers = packed.DecodeBlocks(r)
	if n := g.VertexCount(); r.Err() == nil && (g.Original.VertexCount() != n || g.numbers.Len() != n && g.numbers.Len() != 0) {
		r.Fail("a recoded graph does not match its original")
	}
	return asGraph(g, r.Err())
}
