package nodemap

import (
	"context"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/packed"
)

// numbers maps vertices to distinct integers and back. Integers that lie close
// together index the table directly, counted from the least.
type numbers struct {
	values *packed.Blocks
	table  table
	least  int64
	direct bool
}

// newNumbers gives vertex v the number values[v]. They must be distinct.
func newNumbers(ctx context.Context, values []int64) *numbers {
	s, _ := numbersOf(ctx, values, false)
	return s
}

// numbersOf is newNumbers, which with check takes any values. If two vertices share
// one, it returns the later as repeated, and otherwise graph.None.
func numbersOf(ctx context.Context, values []int64, check bool) (_ *numbers, repeated int) {
	var least, greatest int64
	if len(values) > 0 {
		least, greatest = values[0], values[0]
	}
	for v, x := range values {
		interrupt.Poll(ctx, v)
		least, greatest = min(least, x), max(greatest, x)
	}
	s := &numbers{values: pack(ctx, values), least: least}
	slots := tableSlots(len(values))
	if span := uint64(greatest - least); span < uint64(slots) {
		s.direct, slots = true, int(span)+1
	}
	s.table = newTable(len(values), slots)
	for v, x := range values {
		interrupt.Poll(ctx, v)
		if v+ahead < len(values) {
			s.table.slots.Prefetch(s.home(values[v+ahead]))
		}
		other, slot := s.table.probeFrom(s.home(x), func(other int) bool { return check && values[other] == x })
		if other != graph.None {
			return nil, v
		}
		s.table.put(slot, v)
	}
	return s, graph.None
}

func pack(ctx context.Context, values []int64) *packed.Blocks {
	return interrupt.Must(packed.NewBlocksContext(ctx, len(values), func(v int) int64 { return values[v] }))
}

// ahead is how many insertions in advance a number's slot is prefetched.
const ahead = 16

// home returns the first slot to try for one of the numbers.
func (s *numbers) home(x int64) int {
	if s.direct {
		return int(x - s.least)
	}
	return s.table.home(mix(uint64(x)))
}

func (s *numbers) probe(x int64) (v, slot int) {
	if !s.direct {
		return s.table.probe(mix(uint64(x)), func(v int) bool { return s.values.Get(v) == x })
	}
	if offset := uint64(x - s.least); offset < uint64(s.table.slots.Len()) {
		return s.table.at(int(offset)), int(offset)
	}
	return graph.None, 0
}

func (s *numbers) find(x int64) int {
	v, _ := s.probe(x)
	return v
}

func (s *numbers) encode(w *flat.Writer) {
	s.values.Encode(w)
	s.table.slots.Encode(w)
	w.Uint64(uint64(s.least))
	encodeBool(w, s.direct)
}

func decodeNumbers(r *flat.Reader) *numbers {
	return &numbers{values: packed.DecodeBlocks(r), table: table{packed.DecodeArray(r)}, least: int64(r.Uint64()), direct: r.Int() != 0}
}
