package extrema

import "math/bits"

// A Finder finds the values that pass a threshold, a block at a time.
type Finder interface {
	// NextBlock finds the first block with values in [from, to) that pass the
	// threshold. It returns where the block starts and a mask of those values,
	// which is zero if there is no such block.
	NextBlock(from, to, threshold int) (start int, mask uint64)
}

// A Search turns the blocks of a [Finder] into positions.
type Search struct{ Finder }

// First returns the first position in [from, to) whose value passes the
// threshold, or -1.
func (s Search) First(from, to, threshold int) int {
	start, mask := s.NextBlock(from, to, threshold)
	if mask == 0 {
		return -1
	}
	return start + bits.TrailingZeros64(mask)
}

// Each yields the positions in [from, to) whose values pass the threshold, in
// rising order. It returns false as soon as yield does.
func (s Search) Each(from, to, threshold int, yield func(i int) bool) bool {
	for start, mask := s.NextBlock(from, to, threshold); mask != 0; start, mask = s.NextBlock(start+BlockLen, to, threshold) {
		for ; mask != 0; mask &= mask - 1 {
			if !yield(start + bits.TrailingZeros64(mask)) {
				return false
			}
		}
	}
	return true
}

// Count returns the number of values in [from, to) that pass the threshold.
func (s Search) Count(from, to, threshold int) int {
	count := 0
	for start, mask := s.NextBlock(from, to, threshold); mask != 0; start, mask = s.NextBlock(start+BlockLen, to, threshold) {
		count += bits.OnesCount64(mask)
	}
	return count
}
