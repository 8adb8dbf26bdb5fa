package nodemap

import (
	"context"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/packed"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/radix"
)

// Several is what [Map.ByID] returns for a node that stands for more than one vertex.
const Several = -2

// standIns are the nodes that stand for vertices which are only values, such as the visits of a guest's name.
type standIns struct {
	// first has, for each vertex, the id of the node that results show.
	first *packed.Blocks
	// ids numbers all the nodes, and vertices has the vertex of each, or Several.
	ids      *numbers
	vertices *packed.Blocks
}

// AddStandIns lets nodes stand for the vertices of a map that has no ids. Node ids[k] stands for
// vertex(k). Any of a vertex's nodes names it, and the first is its [Map.ID]. Every vertex needs one.
func (m *Map) AddStandIns(ctx context.Context, ids []int64, vertex func(k int) int) {
	first := make([]int64, m.Len())
	for k, id := range slices.Backward(ids) {
		interrupt.Poll(ctx, k)
		first[vertex(k)] = id
	}
	order := radix.Identity(len(ids))
	radix.SortBy(ctx, order, ids)
	var distinct []int64
	var vertices []int32
	for i, k := range order {
		interrupt.Poll(ctx, i)
		if v := int32(vertex(int(k))); i == 0 || ids[k] != ids[order[i-1]] {
			distinct = append(distinct, ids[k])
			vertices = append(vertices, v)
		} else if last := &vertices[len(vertices)-1]; *last != v {
			*last = Several
		}
	}
	m.standIns = &standIns{
		first:    pack(ctx, first),
		vertices: interrupt.Must(packed.NewBlocksContext(ctx, len(vertices), func(i int) int64 { return int64(vertices[i]) })),
	}
	m.standIns.ids = newNumbers(ctx, distinct)
}

func (s *standIns) find(id int64) int {
	if i := s.ids.find(id); i != graph.None {
		return int(s.vertices.Get(i))
	}
	return graph.None
}

func (s *standIns) encode(w *flat.Writer) {
	s.first.Encode(w)
	s.ids.encode(w)
	s.vertices.Encode(w)
}

func decodeStandIns(r *flat.Reader) *standIns {
	return &standIns{first: packed.DecodeBlocks(r), ids: decodeNumbers(r), vertices: packed.DecodeBlocks(r)}
}
