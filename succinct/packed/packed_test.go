package packed_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/packed"
)

func TestArrayKeepsEveryWidth(t *testing.T) {
	rng := graphtest.Seeded(1)
	for width := range 65 {
		want := make([]uint64, 131)
		a := packed.NewArray(len(want), width)
		for range 4 * len(want) {
			i, x := rng.IntN(len(want)), rng.Uint64()
			a.Set(i, x)
			want[i] = x & (1<<width - 1)
		}
		a = packed.DecodeArray(graphtest.Encoded(t, a))
		if a.Len() != len(want) {
			t.Fatalf("width %d: Len() = %d", width, a.Len())
		}
		for i, x := range want {
			if a.Get(i) != x {
				t.Fatalf("width %d: Get(%d) = %d, want %d", width, i, a.Get(i), x)
			}
		}
	}
}

func TestBlocksKeepValuesInFewBits(t *testing.T) {
	rng := graphtest.Seeded(2)
	for name, c := range map[string]struct {
		value func(i int) int64
		bits  int
	}{
		"constant":   {func(int) int64 { return -5 }, 0},
		"uniform":    {func(int) int64 { return rng.Int64N(1<<20) - 99 }, 20},
		"rising":     {func(i int) int64 { return 1e15 + int64(i) }, 7},
		"full range": {func(int) int64 { return int64(rng.Uint64()) }, 64},
		"rare extremes": {func(i int) int64 {
			return map[int]int64{3: math.MinInt64, 4: math.MaxInt64, 700: math.MaxInt64}[i]
		}, 3},
	} {
		for _, n := range []int{0, 1, 63, 64, 65, 1000, 70_001} {
			want := make([]int64, n)
			for i := range want {
				want[i] = c.value(i)
			}
			b := packed.DecodeBlocks(graphtest.Encoded(t, packed.NewBlocks(n, func(i int) int64 { return want[i] })))
			got := make([]int64, b.Len())
			for i := range n / 3 {
				got[i] = b.Get(i)
			}
			if b.Unpack(got[n/3:], n/3); !slices.Equal(got, want) {
				t.Fatalf("%s: %d values came back changed", name, n)
			}
			if size := flat.Size(b); n > 1000 && size > int64(n*c.bits/8+256) {
				t.Errorf("%s: %d values take %d bytes, want %d bits each", name, n, size, c.bits)
			}
		}
	}
}

func ExampleBlocks() {
	seconds := packed.NewBlocks(1_000_000, func(i int) int64 { return 1_700_000_000 + int64(i) })
	fmt.Println(seconds.Get(42), flat.Size(seconds) < 1_000_000)
	// Output: 1700000042 true
}
