package nodemap

import (
	"math/bits"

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
	return t.probeFrom(t.home(hash), matches)
}

func (t table) probeFrom(home int, matches func(v int) bool) (v, slot int) {
	for slot = home; ; {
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
