package interval

import "testing"

func TestAcanFigure1Is2ProperAnd3Improper(t *testing.T) {
	// The figure's right ends, 6 5 9 8 12 18 15 17 16, by their ranks.
	ends, counts := []int32{1, 0, 3, 2, 4, 8, 5, 7, 6}, []int32{1, 1, 1, 1, 1, 1, 1, 1, 1}
	for kind, k := range map[kind]int{kProper: 2, kImproper: 3} {
		s := newShifts(newEndOrder(ends, counts), kind)
		if s.k != k {
			t.Errorf("%s: k = %d, want %d", encodings[kind], s.k, k)
		}
		for v, want := range ends {
			if got := s.Get(v); got != int(want) {
				t.Errorf("%s: interval %d ends in place %d, want %d", encodings[kind], v, got, want)
			}
		}
	}
}
