package nodemap

import (
	"context"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/packed"
)

// texts maps vertices to distinct strings and back.
type texts struct {
	text   []byte
	starts *packed.Blocks
	table  table
}

// newTexts is like numbersOf, for the strings at(row).
func newTexts(ctx context.Context, at func(row int) []byte, size int, order []int32) (_ *texts, repeated int) {
	s := &texts{text: make([]byte, 0, size), table: newTable(len(order), tableSlots(len(order)))}
	starts := make([]int64, len(order)+1)
	for v, row := range order {
		interrupt.Poll(ctx, v)
		s.text = append(s.text, at(int(row))...)
		starts[v+1] = int64(len(s.text))
	}
	s.starts = pack(ctx, starts)
	for v := range order {
		interrupt.Poll(ctx, v)
		other, slot := s.probe(s.text[starts[v]:starts[v+1]])
		if other != graph.None {
			return nil, v
		}
		s.table.put(slot, v)
	}
	return s, graph.None
}

func (s *texts) at(v int) []byte { return s.text[s.starts.Get(v):s.starts.Get(v+1)] }

func (s *texts) probe(text []byte) (v, slot int) {
	return s.table.probe(hashText(text), func(v int) bool { return string(s.at(v)) == string(text) })
}

func (s *texts) encode(w *flat.Writer) {
	w.Bytes(s.text)
	s.starts.Encode(w)
	s.table.slots.Encode(w)
}

func decodeTexts(r *flat.Reader) *texts {
	return &texts{text: r.Bytes(), starts: packed.DecodeBlocks(r), table: table{packed.DecodeArray(r)}}
}
