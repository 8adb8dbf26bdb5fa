// Package diagonal stores a vertex's reach or rank in few bits when it lies
// near the vertex's own number.
package diagonal

import (
	"math"
	"math/bits"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/extrema"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/packed"
)

// An Array is an [extrema.Sequence] that packs either its values or their
// offsets from their positions, whichever is smaller.
type Array struct {
	slope int // value i is slope*i + rest[i], for a slope of 0 or 1
	rest  packed.Blocks
}

// New packs values.
func New(values []int32) *Array {
	slope := 0
	if cost(values, 1) < cost(values, 0) {
		slope = 1
	}
	return &Array{slope, *packed.NewBlocks(len(values), func(i int) int64 { return int64(int(values[i]) - slope*i) })}
}

// cost sums the widths of the blocks.
func cost(values []int32, slope int) int {
	total := 0
	for from := 0; from < len(values); from += packed.BlockLen {
		low, high := math.MaxInt, math.MinInt
		for i, x := range values[from:min(len(values), from+packed.BlockLen)] {
			low, high = min(low, int(x)-slope*i), max(high, int(x)-slope*i)
		}
		total += bits.Len(uint(high - low))
	}
	// Offsets can span twice the range that values do. A small saving does not
	// make up for that, since it rules out a shared width of lg n bits.
	if blocks := len(values) / packed.BlockLen; slope == 1 && total >= blocks*(bits.Len(uint(len(values)))-1) {
		return math.MaxInt
	}
	return total
}

// Len implements [extrema.Sequence].
func (a *Array) Len() int { return a.rest.Len() }

// Get implements [extrema.Sequence].
func (a *Array) Get(i int) int { return a.slope*i + int(a.rest.Get(i)) }

// AtLeast implements [extrema.Sequence].
func (a *Array) AtLeast(from, to, x int) uint64 {
	var buffer [extrema.BlockLen]int64
	rest := buffer[:to-from]
	a.rest.Unpack(rest, from)
	slope := int64(a.slope)
	below := int64(x-1) - slope*int64(to-1)
	var mask uint64
	for i := len(rest) - 1; i >= 0; i-- {
		mask = 2*mask + uint64(below-rest[i])>>63
		below += slope
	}
	return mask << (uint(from) % extrema.BlockLen)
}

// Encode implements [flat.Encoder].
func (a *Array) Encode(w *flat.Writer) {
	w.Int(a.slope)
	a.rest.Encode(w)
}

// Decode returns a view of an encoded Array. Errors are left in r.
func Decode(r *flat.Reader) *Array { return &Array{r.Int(), *packed.DecodeBlocks(r)} }
