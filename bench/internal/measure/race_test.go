package measure

import (
	"slices"
	"testing"
	"time"
)

// steady returns a side that claims to take so long for each operation, and logs its turns.
func steady(name string, each time.Duration, answer int64, turns *string) Side {
	return Side{Name: name, Batch: 2, Run: func(round, n int) (time.Duration, []int64, error) {
		if round < firstWarmRound {
			*turns += name
		}
		return each * time.Duration(n), []int64{answer}, nil
	}}
}

func TestRaceTakesTurnsWithTheFastestPeer(t *testing.T) {
	var turns string
	samples, err := Plan{Warm: 50 * time.Millisecond, MinRounds: 3}.Race(t.Context(), steady("o", time.Second, 7, &turns),
		steady("a", 9*time.Second, 7, &turns), steady("b", 4*time.Second, 7, &turns), steady("c", 5*time.Second, 7, &turns))
	if err != nil || turns != "obboob" || samples.Note != "b" {
		t.Fatalf("got %v, %v after the turns %s", samples, err, turns)
	}
	for target, want := range map[Target]float64{AtLeast(1): 4, AtMost(1): 0.25} {
		if got := samples.Figures(target); !slices.Equal(got, []float64{want, want, want}) || !target.Met(want) || target.Met(1/want) {
			t.Errorf("for %v the figures are %v, want %v", target, got, want)
		}
	}
}

func TestRaceFailsWhenAnswersDiffer(t *testing.T) {
	var turns string
	if _, err := Once.Race(t.Context(), steady("o", 1, 7, &turns), steady("p", 1, 8, &turns)); err == nil {
		t.Error("7 and 8 passed as the same answer")
	}
}
