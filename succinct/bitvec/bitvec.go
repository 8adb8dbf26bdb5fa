// Package bitvec provides a bit vector with rank and select.
package bitvec

import (
	"math/bits"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/packed"
)

const (
	lineBits  = 512
	lineWords = lineBits / 64
	// pageLines lines hold 2^16 bits, so a count within a page fits 16 bits.
	pageLines = 128
	// sampleShare bounds the select samples to one bit in so many.
	sampleShare = 40
)

// A Vector is an immutable sequence of bits.
//
// Beside the bits it keeps a 16-bit count for each cache line and a 64-bit
// count for each page of 128 lines (3.2% more), and the line of every 2^k-th
// one, for the least k that costs at most 2.5% more. Rank reads one count of
// each kind and half a line, without a branch. Select searches the counts
// between two samples, then one line.
type Vector struct {
	n, ones int
	words   []uint64
	lines   []uint64 // four counts to a word
	pages   []uint64
	shift   uint // k
	samples packed.Array
}

// A Builder collects the bits of a [Vector].
type Builder struct {
	n     int
	words []uint64
}

// NewBuilder starts a vector of n zeros.
func NewBuilder(n int) *Builder { return &Builder{n, make([]uint64, lineCount(n)*lineWords)} }

// lineCount gives position n a line too, so that Rank(n) is no special case.
func lineCount(n int) int { return n/lineBits + 1 }

// Set makes bit i a one. It must be below the length.
func (b *Builder) Set(i int) { b.words[i>>6] |= 1 << (i & 63) }

// Or makes bit i a one if bit is 1, without a branch. Bit is 0 or 1.
func (b *Builder) Or(i int, bit uint64) { b.words[i>>6] |= bit << (i & 63) }

// Build returns the vector. The Builder must not be used again.
func (b *Builder) Build() *Vector {
	lines := lineCount(b.n)
	v := &Vector{n: b.n, words: b.words, lines: make([]uint64, lines/4+1), pages: make([]uint64, lines/pageLines+1)}
	for line := range lines + 1 {
		if line%pageLines == 0 {
			v.pages[line/pageLines] = uint64(v.ones)
		}
		v.lines[line/4] |= (uint64(v.ones) - v.pages[line/pageLines]) << (line % 4 * 16)
		for _, word := range v.words[line*lineWords : min(line+1, lines)*lineWords] {
			v.ones += bits.OnesCount64(word)
		}
	}

	width := bits.Len(uint(lines - 1))
	for v.ones>>v.shift*width > v.n/sampleShare {
		v.shift++
	}
	if width == 0 {
		v.shift = 63
	}
	v.samples = *packed.NewArray(v.ones>>v.shift+2, width)
	for i, line := 0, uint(0); i < v.samples.Len(); i++ {
		for int(line) < lines-1 && uint(v.before(line+1)) <= uint(i)<<v.shift {
			line++
		}
		v.samples.Set(i, uint64(line))
	}
	return v
}

// Len returns the number of bits.
func (v *Vector) Len() int { return v.n }

// Ones returns the number of ones.
func (v *Vector) Ones() int { return v.ones }

// Get reports whether bit i is a one. It must be below Len.
func (v *Vector) Get(i int) bool { return v.words[i>>6]>>(i&63)&1 != 0 }

// Bits returns bits [from, to) as the low bits of a word. The range has from 1
// to 64 bits and ends by Len.
func (v *Vector) Bits(from, to int) uint64 {
	// When the range lies in one word, its second copy is masked away.
	word := v.words[from>>6]>>(from&63) | v.words[(to-1)>>6]<<1<<(^from&63)
	return word & (^uint64(0) >> ((from - to) & 63))
}

// before returns the number of ones before a line.
func (v *Vector) before(line uint) int {
	return int(v.pages[line/pageLines]) + int(uint16(v.lines[line/4]>>(line%4*16)))
}

// Rank returns the number of ones before position i, from 0 to Len.
func (v *Vector) Rank(i int) int {
	at := uint(i)
	half := (*[4]uint64)(v.words[at/256*4:])
	var sums [4]int
	sums[1] = bits.OnesCount64(half[0])
	sums[2] = sums[1] + bits.OnesCount64(half[1])
	sums[3] = sums[2] + bits.OnesCount64(half[2])
	all := sums[3] + bits.OnesCount64(half[3])
	within := sums[at/64%4] + bits.OnesCount64(half[at/64%4]&(1<<(at%64)-1))
	// The upper half of a line counts back from the next line.
	return v.before((at+256)/lineBits) + within - all&-int(at/256%2)
}

// Encode implements [flat.Encoder].
func (v *Vector) Encode(w *flat.Writer) {
	w.Int(v.n)
	w.Int(v.ones)
	w.Int(int(v.shift))
	w.Words(v.words)
	w.Words(v.lines)
	w.Words(v.pages)
	v.samples.Encode(w)
}

// Decode returns a view of an encoded Vector. Errors are left in r.
func Decode(r *flat.Reader) *Vector {
	v := &Vector{n: r.Int(), ones: r.Int(), shift: uint(r.Int()), words: r.Words(), lines: r.Words(), pages: r.Words()}
	v.samples = *packed.DecodeArray(r)
	lines := lineCount(v.n)
	if v.n < 0 || len(v.words) != lines*lineWords || len(v.lines) != lines/4+1 || len(v.pages) != lines/pageLines+1 ||
		v.ones != v.before(uint(lines)) || v.samples.Len() != v.ones>>v.shift+2 {
		r.Fail("a bit vector does not match its length")
		return NewBuilder(0).Build()
	}
	return v
}
