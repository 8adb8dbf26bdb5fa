package nodemap

import (
	"math/bits"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/internal/chunked"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/packed"
)

// A table is a hash table of vertices with linear probing, four fifths full.
// A slot holds a vertex plus one, or 0. The values that the vertices stand for
// are kept by its user, so it costs 1.25 lg n bits a vertex.
type table struct {
	slots *packed.Array
}

func tableSlots(n int) int { return n + n/4 + 1 }

func newTable(n, slots int) table {
	return table{packed.NewArray(slots, bits.Len(uint(n)))}
}

// probe returns the vertex that matches, or else graph.None and the free slot where it belongs.
func (t table) probe(hash uint64, matches func(v int) bool) (v, slot int) {
	for slot = t.home(hash); ; {
		if v = t.at(slot); v == graph.None || matches(v) {
			return v, slot
		}
		if slot++; slot == t.slots.Len() {
			slot = 0
		}
	}
}

func (t table) home(hash uint64) int {
	slot, _ := bits.Mul64(hash, uint64(t.slots.Len()))
	return int(slot)
}

func (t table) at(slot int) int { return int(t.slots.Get(slot)) - 1 }

func (t table) put(slot, v int) { t.slots.Set(slot, uint64(v+1)) }

// mix is the finaliser of SplitMix64. Like hashText, it is part of the file format.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// hashText is FNV-1a, mixed so that its high bits are good.
func hashText(text []byte) uint64 {
	h := uint64(0xcbf29ce484222325)
	for _, b := range text {
		h = (h ^ uint64(b)) * 0x100000001b3
	}
	return mix(h)
}

// numbers maps vertices to distinct integers and back. Integers that lie close
// together index the table directly, counted from the least.
type numbers struct {
	values *packed.Blocks
	table  table
	least  int64
	direct bool
}

// newNumbers gives vertex v the number byRow.At(order[v]). If two vertices share
// one, it returns the later as repeated, and otherwise graph.None.
func newNumbers(byRow *chunked.List, order []int32) (_ *numbers, repeated int) {
	values := byRow.Pick(order)
	var least, greatest int64
	if len(values) > 0 {
		least, greatest = slices.Min(values), slices.Max(values)
	}
	s := &numbers{values: packed.NewBlocks(len(order), func(v int) int64 { return values[v] }), least: least}
	slots := tableSlots(len(order))
	if span := uint64(greatest - least); span < uint64(slots) {
		s.direct, slots = true, int(span)+1
	}
	s.table = newTable(len(order), slots)
	for v, x := range values {
		if v+ahead < len(values) {
			s.table.slots.Prefetch(s.home(values[v+ahead]))
		}
		other, slot := s.probe(x)
		if other != graph.None {
			return nil, v
		}
		s.table.put(slot, v)
	}
	return s, graph.None
}

// ahead is how many numbers before its turn a number's slot is prefetched.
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

// texts maps vertices to distinct strings and back.
type texts struct {
	text   []byte
	starts *packed.Blocks
	table  table
}

// newTexts is as newNumbers, for the strings at(row).
func newTexts(at func(row int) []byte, size int, order []int32) (_ *texts, repeated int) {
	s := &texts{text: make([]byte, 0, size), table: newTable(len(order), tableSlots(len(order)))}
	starts := make([]int64, len(order)+1)
	for v, row := range order {
		s.text = append(s.text, at(int(row))...)
		starts[v+1] = int64(len(s.text))
	}
	s.starts = packed.NewBlocks(len(starts), func(v int) int64 { return starts[v] })
	for v := range order {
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

func encodeBool(w *flat.Writer, b bool) {
	if b {
		w.Int(1)
	} else {
		w.Int(0)
	}
}
