// Package chunked collects integers whose number is not known beforehand.
package chunked

import (
	"context"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/packed"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/parallel"
)

const chunkLen = 1 << 14

// A List packs its integers a chunk at a time, so growing copies nothing and
// leaves next to no garbage. The zero value is empty.
type List struct {
	full      []*packed.Blocks
	last      []int64
	fullBytes int
}

// Append adds x at the end.
func (l *List) Append(x int64) {
	if last := l.last; len(last) == chunkLen {
		l.full, l.last = append(l.full, packed.NewBlocks(chunkLen, func(i int) int64 { return last[i] })), last[:0]
		l.fullBytes += int(flat.Size(l.full[len(l.full)-1]))
	}
	l.last = append(l.last, x)
}

// Len returns the number of integers.
func (l *List) Len() int { return len(l.full)*chunkLen + len(l.last) }

// Bytes returns the most memory that the list takes. Go rounds an allocation up by as much as a quarter.
func (l *List) Bytes() int { return l.fullBytes + l.fullBytes/4 + 8*cap(l.last) }

// At returns integer i, in constant time.
func (l *List) At(i int) int64 {
	if chunk := uint(i) / chunkLen; chunk < uint(len(l.full)) {
		return l.full[chunk].Get(int(uint(i) % chunkLen))
	}
	return l.last[i-len(l.full)*chunkLen]
}

// All returns the integers in a new array.
func (l *List) All(ctx context.Context) []int64 {
	all := make([]int64, l.Len())
	for k, chunk := range l.full {
		interrupt.Check(ctx)
		chunk.Unpack(all[k*chunkLen:][:chunkLen], 0)
	}
	copy(all[len(l.full)*chunkLen:], l.last)
	return all
}

// Pick returns the integers at the given positions.
func (l *List) Pick(ctx context.Context, positions []int32) []int64 {
	return Pick(ctx, l.All(ctx), positions) // plain reads overlap their cache misses far better
}

// Pick returns the integers of a plain array at the given positions.
func Pick(ctx context.Context, all []int64, positions []int32) []int64 {
	picked := make([]int64, len(positions))
	parallel.Ranges(ctx, len(positions), func(from, to int) {
		for i := from; i < to; i++ {
			picked[i] = all[positions[i]]
		}
	})
	return picked
}

// Join fills out with the integers at the given positions of two packed arrays laid end to end. Consecutive positions are fastest.
func Join(ctx context.Context, out []int64, first, second *packed.Blocks, positions []int32) {
	n := int32(first.Len())
	parallel.Ranges(ctx, len(positions), func(from, to int) {
		for end := from + 1; from < to; from, end = end, end+1 {
			for end < to && positions[end] == positions[end-1]+1 && positions[end] != n {
				end++
			}
			if at := positions[from]; at < n {
				first.Unpack(out[from:end], int(at))
			} else {
				second.Unpack(out[from:end], int(at-n))
			}
		}
	})
}

// Equal reports whether two lists hold the same integers.
func (l *List) Equal(ctx context.Context, other *List) bool {
	same := l.Len() == other.Len()
	for i := 0; same && i < l.Len(); i++ {
		interrupt.Poll(ctx, i)
		same = l.At(i) == other.At(i)
	}
	return same
}
