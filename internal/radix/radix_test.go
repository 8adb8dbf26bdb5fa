package radix

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSortByEqualsStableSort(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for name, key := range map[string]func() int64{
		"constant":     func() int64 { return -7 },
		"around zero":  func() int64 { return rng.Int64N(9) - 4 },
		"full range":   func() int64 { return int64(rng.Uint64()) },
		"extremes":     func() int64 { return []int64{math.MinInt64, -1, 0, math.MaxInt64}[rng.IntN(4)] },
		"holes":        func() int64 { return rng.Int64() & 0x0f00_0000_0300_00f0 },
		"holes, minus": func() int64 { return ^(rng.Int64() & 0x0f00_0000_0300_00f0) },
		"days":         func() int64 { return 1.7e18 + rng.Int64N(900)*86400e9 },
	} {
		for _, n := range []int{0, 1, 2, 3, 100, 2*leastShare + 1} {
			keys, narrow, order := make([]int64, n), make([]int32, n), make([]int32, n)
			for i, index := range rng.Perm(n) {
				keys[i], order[i] = key(), int32(index)
				narrow[i] = int32(keys[i])
			}
			want := slices.Clone(order)
			slices.SortStableFunc(want, func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
			if SortBy(order, keys); !slices.Equal(order, want) {
				t.Fatalf("%s: %d keys are out of order", name, n)
			}
			slices.SortStableFunc(want, func(a, b int32) int { return cmp.Compare(narrow[a], narrow[b]) })
			if SortBy32(order, narrow); !slices.Equal(order, want) {
				t.Fatalf("%s: %d 32-bit keys are out of order", name, n)
			}
		}
	}
}
