package bitvec_test

import (
	"fmt"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/bitvec"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

func build(n int, isOne func(i int) bool) (*bitvec.Vector, []int) {
	b := bitvec.NewBuilder(n)
	var ones []int
	for i := range n {
		if isOne(i) {
			b.Set(i)
			ones = append(ones, i)
		}
	}
	return b.Build(), ones
}

func TestRankAndSelectEqualCounting(t *testing.T) {
	rng := graphtest.Seeded(1)
	for name, isOne := range map[string]func(int) bool{
		"zeros":  func(int) bool { return false },
		"ones":   func(int) bool { return true },
		"half":   func(int) bool { return rng.IntN(2) == 0 },
		"sparse": func(int) bool { return rng.IntN(3000) == 0 },
		"bursts": func(i int) bool { return i%90_000 < 700 },
	} {
		for _, n := range []int{0, 1, 63, 64, 255, 256, 511, 512, 513, 2047, 65_535, 65_536, 1_000_000} {
			v, ones := build(n, isOne)
			v = bitvec.Decode(graphtest.Encoded(t, v))
			if v.Len() != n || v.Ones() != len(ones) || v.Rank(n) != len(ones) {
				t.Fatalf("%s: %d bits with %d ones, want %d with %d", name, v.Len(), v.Ones(), n, len(ones))
			}
			for i, k := 0, 0; i < n; i++ {
				one := k < len(ones) && ones[k] == i
				if v.Rank(i) != k || v.Get(i) != one || one && v.Select(k) != i {
					t.Fatalf("%s, %d bits: wrong at position %d, after %d ones", name, n, i, k)
				}
				if bitvec.PortableRank(v, i) != k || one && bitvec.PortableSelect(v, k) != i {
					t.Fatalf("%s, %d bits: the portable code is wrong at position %d, after %d ones", name, n, i, k)
				}
				if one {
					k++
				}
			}
			if size := 8 * flat.Size(v); n == 1_000_000 && size > 1_060_000 {
				t.Errorf("%s: %d bits take %d, over 6%% more", name, n, size)
			}
		}
	}
}

func TestBitsReadWhatOrWrote(t *testing.T) {
	const n = 512
	rng, b, want := graphtest.Seeded(1), bitvec.NewBuilder(n), make([]uint64, n)
	for i := range want {
		want[i] = rng.Uint64N(2)
		b.Or(i, want[i])
	}
	v := b.Build()
	for from := range n {
		var word uint64
		for i := from; i < min(n, from+64); i++ {
			if word |= want[i] << (i - from); v.Bits(from, i+1) != word {
				t.Fatalf("Bits(%d, %d) = %x, want %x", from, i+1, v.Bits(from, i+1), word)
			}
		}
	}
}

func Example() {
	b := bitvec.NewBuilder(100)
	b.Set(3)
	b.Set(40)
	b.Set(77)
	v := b.Build()
	fmt.Println(v.Rank(40), v.Rank(41), v.Select(2))
	// Output: 1 2 77
}
