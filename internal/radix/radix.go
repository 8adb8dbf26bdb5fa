// Package radix sorts indices by integer keys in linear time, on all cores.
//
// One pass over memory deals the indices into buckets by the leading digit of
// their keys. Each bucket is then sorted within a core's cache. A sort borrows
// little more than 8 bytes an index.
package radix

import (
	"math"
	"math/bits"

	"github.com/neo4j-succinct/neo4j-succinct/internal/parallel"
)

const (
	digitBits = 11
	digitMask = 1<<digitBits - 1
	// Dealing aims at buckets of 1<<bucketBits indices, and starts from dealFrom.
	bucketBits = 13
	dealFrom   = 2 * parallel.LeastShare
)

type key interface{ int32 | int64 }

// Identity returns the indices 0 to n-1 in rising order.
func Identity(n int) []int32 {
	order := make([]int32, n)
	parallel.Ranges(n, func(from, to int) {
		for i := from; i < to; i++ {
			order[i] = int32(i)
		}
	})
	return order
}

// SortBy sorts the indices in order by keys[index], keeping ties as they are.
func SortBy(order []int32, keys []int64) { sortAll(order, nil, keys, nil) }

// SortBy32 is [SortBy] for 32-bit keys.
func SortBy32(order, keys []int32) { sortAll(order, nil, keys, nil) }

// sortAll sorts order by keys, and ties by the later columns, on all cores.
// Items is scratch space as long as order, or nil.
func sortAll[K key](order []int32, items []uint64, keys []K, later [][]int64) {
	n, workers := len(order), parallel.Workers(len(order))
	if n < dealFrom {
		sortAlone(new(sorter), order, items, keys, later)
		return
	}
	spans := make([]span, workers)
	parallel.Shares(workers, n, func(w, from, to int) { spans[w] = survey(order[max(0, from-1):to], keys) })
	all := spans[0]
	for _, s := range spans {
		all = span{min(all.least, s.least), max(all.most, s.most), all.sorted && s.sorted}
	}
	if all.sorted && len(later) == 0 {
		return
	}
	if all.least == all.most {
		sortAll(order, items, later[0], later[1:])
		return
	}
	if items == nil {
		items = make([]uint64, n)
	}
	digit := min(digitBits, bits.Len(uint(n))-bucketBits)
	starts := deal(order, items, keys, all, digit, workers)

	// A bucket that would keep one core busy for long is dealt again.
	large, sorters := max(dealFrom, n/(16*workers)), make([]sorter, workers)
	parallel.Each(workers, len(starts)-1, func(w, bucket int) {
		if from, to := starts[bucket], starts[bucket+1]; to-from <= large {
			finish(&sorters[w], order[from:to], items[from:to], keys, later, all.width() <= digit+32)
		} else {
			unpack(order[from:to], items[from:to])
		}
	})
	for bucket, to := range starts[1:] {
		if from := starts[bucket]; to-from > large {
			sortAll(order[from:to], items[from:to], keys, later)
		}
	}
}

// deal fills items bucket by bucket, and returns where each bucket starts and the last ends.
func deal[K key](order []int32, items []uint64, keys []K, all span, digit, workers int) []int {
	// Shifting up by lead puts a key's first digit at the top of a word.
	least, lead, down := all.least, uint(64-all.width()), uint(64-digit)
	counts := make(tallies, workers)
	parallel.Shares(workers, len(order), func(w, from, to int) {
		count := &counts[w]
		for _, i := range order[from:to] {
			count[uint64(int64(keys[i])-least)<<(lead&63)>>(down&63)&digitMask]++
		}
	})
	starts := counts.accumulate(1 << digit)
	parallel.Shares(workers, len(order), func(w, from, to int) {
		next := &counts[w]
		for _, i := range order[from:to] {
			x := uint64(int64(keys[i])-least) << (lead & 63)
			bucket := x >> (down & 63) & digitMask
			items[next[bucket]] = item(x<<(digit&63), i)
			next[bucket]++
		}
	})
	return starts
}

// Tallies hold a number for each worker and bucket.
type tallies [][1 << digitBits]uint32

// accumulate turns each worker's counts into the places where its items go. It
// returns where each bucket starts and the last ends.
func (t tallies) accumulate(buckets int) []int {
	starts, total := make([]int, buckets+1), uint32(0)
	for bucket := range buckets {
		for w := range t {
			t[w][bucket], total = total, total+t[w][bucket]
		}
		starts[bucket+1] = int(total)
	}
	return starts
}

// A span is the range of some keys, and whether they are in order already.
type span struct {
	least, most int64
	sorted      bool
}

// width returns the number of bits in a key less the least.
func (s span) width() int { return bits.Len64(uint64(s.most - s.least)) }

func survey[K key](order []int32, keys []K) span {
	least, most, sorted := int64(math.MaxInt64), int64(math.MinInt64), true
	for _, i := range order {
		x := int64(keys[i])
		if x < most {
			sorted = false
		}
		least, most = min(least, x), max(most, x)
	}
	return span{least, most, sorted}
}
