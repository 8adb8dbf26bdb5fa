package packed

import (
	"context"
	"math"
	"math/bits"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/prefetch"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/parallel"
)

const (
	// BlockLen is the number of values in a block of [Blocks].
	BlockLen = 64
	// widthBits holds a width from 0 to 64.
	widthBits = 7
)

// Blocks holds signed integers in blocks of [BlockLen], each with its own base
// and width, so that a value costs the logarithm of its block's spread, the greatest
// value minus the least. This is known as frame-of-reference coding. Where the bases
// would cost more than they save, all blocks share one base and width. A read touches
// at most three places.
type Blocks struct {
	n     int
	least int64
	width uint  // of every block, if there are no heads
	heads Array // the index of a block's first word, with its width in the low widthBits
	bases Array // a block's least value, minus the least of all
	words []uint64
}

// NewBlocks packs at(0) to at(n-1). It asks for each value up to twice, and from several goroutines at once.
func NewBlocks(n int, at func(i int) int64) *Blocks {
	return interrupt.Must(NewBlocksContext(context.Background(), n, at))
}

// NewBlocksContext is [NewBlocks], but stops with the error of ctx soon after ctx ends.
func NewBlocksContext(ctx context.Context, n int, at func(i int) int64) (_ *Blocks, err error) {
	defer interrupt.Catch(&err)
	count := (n + BlockLen - 1) / BlockLen
	eachBlock := func(work func(k, from, to int)) {
		parallel.Shares(parallel.Workers(n), (n+BlockLen-1)/BlockLen, func(_, first, end int) {
			for k := first; k < end; k++ {
				interrupt.Poll(ctx, k*BlockLen)
				work(k, k*BlockLen, min(n, (k+1)*BlockLen))
			}
		})
	}
	lows, highs := make([]int64, count), make([]int64, count)
	eachBlock(func(k, from, to int) {
		low, high := int64(math.MaxInt64), int64(math.MinInt64)
		for i := from; i < to; i++ {
			x := at(i)
			low, high = min(low, x), max(high, x)
		}
		lows[k], highs[k] = low, high
	})
	widthOf := func(k int) int { return bits.Len64(uint64(highs[k] - lows[k])) }
	least, most, words := int64(math.MaxInt64), int64(math.MinInt64), 0
	for k := range count {
		least, most = min(least, lows[k]), max(most, highs[k])
		words += widthOf(k) // 64 values of w bits fill w words
	}

	width, headWidth := bits.Len64(uint64(most-least)), bits.Len(uint(words))+widthBits
	b := &Blocks{n: n, least: least, width: uint(width)}
	size := 64 * words
	if BlocksBits(n, words, width) == n*width {
		size, count = n*width, 0
	}
	b.heads, b.bases = *NewArray(count, headWidth), *NewArray(count, width)
	b.words = make([]uint64, wordsFor(size))
	for k, word := 0, uint64(0); k < count; k++ {
		b.heads.Set(k, word<<widthBits|uint64(widthOf(k)))
		b.bases.Set(k, uint64(lows[k]-least))
		word += uint64(widthOf(k))
	}
	eachBlock(func(_, from, to int) {
		position, width, base := b.locate(from)
		if width == 0 {
			return
		}
		var own [BlockLen + 2]uint64 // a write touches the word after its own, which another core may hold
		for i := range uint(to - from) {
			write(own[:], i*width, 0, uint64(at(from+int(i))-base))
		}
		copy(b.words[position/64:], own[:width])
	})
	return b, nil
}

// BlocksBits returns about how many bits [Blocks] take for n values, given the
// sum of the widths of the blocks' spreads, and the width of the whole spread.
func BlocksBits(n, widths, width int) int {
	count := (n + BlockLen - 1) / BlockLen
	return min(n*width, BlockLen*widths+count*(bits.Len(uint(widths))+widthBits+width))
}

// locate returns the bit at which value i starts, its width and its base.
func (b *Blocks) locate(i int) (position, width uint, base int64) {
	if b.heads.n == 0 {
		return uint(i) * b.width, b.width, b.least
	}
	k := int(uint(i) / BlockLen)
	head := uint(b.heads.Get(k))
	width = head % (1 << widthBits)
	return head>>widthBits*64 + uint(i)%BlockLen*width, width, b.least + int64(b.bases.Get(k))
}

// Len returns the number of values.
func (b *Blocks) Len() int { return b.n }

// Get returns value i, which must be below Len.
func (b *Blocks) Get(i int) int64 {
	position, width, base := b.locate(i)
	return base + int64(read(b.words, position)&ones(width))
}

// Prefetch starts to load what Get reads first for value i, which must be below Len.
func (b *Blocks) Prefetch(i int) {
	if b.heads.n == 0 {
		prefetch.Line(&b.words[uint(i)*b.width/64])
		return
	}
	b.heads.Prefetch(i / BlockLen)
	b.bases.Prefetch(i / BlockLen)
}

// PrefetchValue finds value i, which must be below Len, and starts to load it. It suits
// arrays whose blocks' descriptions stay in the cache, while the values do not.
func (b *Blocks) PrefetchValue(i int) {
	if position, width, _ := b.locate(i); width > 0 {
		prefetch.Line(&b.words[position/64])
	}
}

// Unpack fills out with the values from index from on, several times as fast
// as Get would. They must all be below Len.
func (b *Blocks) Unpack(out []int64, from int) {
	for len(out) > 0 {
		position, width, base := b.locate(from)
		words, mask := b.words, ones(width)
		part := out[:min(len(out), BlockLen-from%BlockLen)]
		for i := range part {
			part[i] = base + int64(read(words, position)&mask)
			position += width
		}
		out, from = out[len(part):], from+len(part)
	}
}

// Encode implements [flat.Encoder].
func (b *Blocks) Encode(w *flat.Writer) {
	w.Int(b.n)
	w.Uint64(uint64(b.least))
	w.Int(int(b.width))
	b.heads.Encode(w)
	b.bases.Encode(w)
	w.Words(b.words)
}

// DecodeBlocks returns a view of encoded Blocks. Errors are left in r.
func DecodeBlocks(r *flat.Reader) *Blocks {
	b := &Blocks{n: r.Int(), least: int64(r.Uint64()), width: uint(r.Int())}
	b.heads, b.bases, b.words = *DecodeArray(r), *DecodeArray(r), r.Words()
	if !b.wellFormed() {
		r.Fail("packed blocks do not match their length")
		return new(Blocks)
	}
	return b
}

func (b *Blocks) wellFormed() bool {
	if uint(b.n) > maxLen || b.width > 64 || b.heads.n != b.bases.n {
		return false
	}
	if b.heads.n == 0 {
		return len(b.words) == wordsFor(b.n*int(b.width))
	}
	if b.heads.n != (b.n+BlockLen-1)/BlockLen {
		return false
	}
	position, width, _ := b.locate((b.heads.n - 1) * BlockLen)
	return len(b.words) == wordsFor(int(position+BlockLen*width))
}
