package bitvec_test

import "testing"

func TestAGuessedRankIsNearAndSafeToPrefetch(t *testing.T) {
	for name, c := range map[string]struct {
		isOne func(int) bool
		off   int
	}{
		"zeros":  {func(int) bool { return false }, 0},
		"thirds": {func(i int) bool { return i%3 == 0 }, 2},
		"bursts": {func(i int) bool { return i%90_000 < 40_000 }, 1<<16 - 1},
	} {
		for _, n := range []int{0, 1, 511, 512, 65_535, 65_536, 300_000} {
			v, _ := build(n, c.isOne)
			for i := range n + 1 {
				guess, off := v.GuessRank(i), c.off
				if i >= n&^(1<<16-1) {
					off = 1<<16 - 1 // the last page is not full
				}
				if guess < 0 || guess > v.Ones() || max(guess-v.Rank(i), v.Rank(i)-guess) > off {
					t.Fatalf("%s, %d bits: GuessRank(%d) = %d, for %d of %d ones", name, n, i, guess, v.Rank(i), v.Ones())
				}
				v.Prefetch(i)
				v.PrefetchSelect(guess)
			}
		}
	}
}
