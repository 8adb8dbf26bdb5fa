// Package radix sorts indices by integer keys in linear time, on all cores.
package radix

import (
	"math/bits"
	"runtime"
	"sync"
)

const (
	digitBits = 11
	// leastShare is the fewest items that are worth a goroutine.
	leastShare = 1 << 16
)

// Identity returns the indices 0 to n-1 in rising order.
func Identity(n int) []int32 {
	order := make([]int32, n)
	for i := range order {
		order[i] = int32(i)
	}
	return order
}

// SortBy sorts the indices in order by keys[index], keeping ties as they are.
// It borrows 16 bytes an index, and spends no pass on digits that all keys share.
func SortBy(order []int32, keys []int64) { sortBy(order, keys) }

// SortBy32 is [SortBy] for 32-bit keys.
func SortBy32(order, keys []int32) { sortBy(order, keys) }

func sortBy[K int32 | int64](order []int32, keys []K) {
	least, varying := survey(order, keys)
	if varying == 0 {
		return
	}
	s := newSorter(len(order))
	// An item is 32 bits of a key above its index, so wider keys take two rounds.
	for varying != 0 {
		low := bits.TrailingZeros64(varying)
		s.inParallel(func(_, from, to int) {
			for i := from; i < to; i++ {
				s.items[i] = uint64(int64(keys[order[i]])-least)>>low<<32 | uint64(order[i])
			}
		})
		for digits := varying >> low << 32; digits != 0; {
			shift := bits.TrailingZeros64(digits)
			s.pass(uint(shift))
			digits &^= (1<<digitBits - 1) << shift
		}
		s.inParallel(func(_, from, to int) {
			for i := from; i < to; i++ {
				order[i] = int32(s.items[i])
			}
		})
		varying &^= (1<<32 - 1) << low
	}
}

// survey returns the least key and the bits in which key-least varies, or no
// bits if order is sorted already.
func survey[K int32 | int64](order []int32, keys []K) (least int64, varying uint64) {
	if len(order) == 0 {
		return 0, 0
	}
	first := keys[order[0]]
	low, high, sorted := first, first, true
	for _, i := range order {
		key := keys[i]
		if key < high {
			sorted = false
		}
		low, high = min(low, key), max(high, key)
		varying |= uint64(key ^ first)
	}
	if sorted {
		return 0, 0
	}
	// Subtracting the least key clears the bits that all keys share at either
	// end, but its borrows can disturb those in between.
	span := uint64(1)<<bits.Len64(uint64(int64(high)-int64(low))) - 1
	shifted := span &^ (varying&-varying - 1)
	if bits.OnesCount64(varying) < bits.OnesCount64(shifted) && (low < 0) == (high < 0) {
		return 0, varying
	}
	return int64(low), shifted
}

// A sorter gives each worker an equal share of the items and its own counts.
type sorter struct {
	items, spare []uint64
	counts       [][1 << digitBits]uint32
}

func newSorter(n int) *sorter {
	workers := max(1, min(runtime.GOMAXPROCS(0), n/leastShare))
	return &sorter{make([]uint64, n), make([]uint64, n), make([][1 << digitBits]uint32, workers)}
}

func (s *sorter) inParallel(work func(worker, from, to int)) {
	n, workers := len(s.items), len(s.counts)
	var others sync.WaitGroup
	for w := 1; w < workers; w++ {
		others.Go(func() { work(w, n*w/workers, n*(w+1)/workers) })
	}
	work(0, 0, n/workers)
	others.Wait()
}

// pass sorts the items by the digit that starts at bit shift.
func (s *sorter) pass(shift uint) {
	const mask = 1<<digitBits - 1
	s.inParallel(func(w, from, to int) {
		count := &s.counts[w]
		clear(count[:])
		for _, item := range s.items[from:to] {
			count[item>>(shift&63)&mask]++
		}
	})
	var total uint32
	for digit := range mask + 1 {
		for w := range s.counts {
			s.counts[w][digit], total = total, total+s.counts[w][digit]
		}
	}
	s.inParallel(func(w, from, to int) {
		next, out := &s.counts[w], s.spare
		for _, item := range s.items[from:to] {
			digit := item >> (shift & 63) & mask
			out[next[digit]] = item
			next[digit]++
		}
	})
	s.items, s.spare = s.spare, s.items
}
