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

func TestAThoroughRaceOfBatchesTreatsBothSidesAlike(t *testing.T) {
	var batches [2][]int
	side := func(i int, each time.Duration) Side {
		return Side{Run: func(round, n int) (time.Duration, []int64, error) {
			if round < firstWarmRound {
				batches[i] = append(batches[i], n)
			}
			return each * time.Duration(n), nil, nil
		}}
	}
	plan := Plan{Warm: 50 * time.Millisecond, Slice: 4 * time.Second, MinRounds: 1, SameBatch: true}
	_, err := plan.Race(Thoroughly(t.Context()), side(0, time.Microsecond), side(1, time.Second))
	if want := slices.Repeat([]int{4}, EnoughQueries); err != nil || !slices.Equal(batches[0], want) || !slices.Equal(batches[1], want) {
		t.Errorf("got the batches %v and %v, want %v for both", batches, err, want)
	}
}

func TestRaceFailsWhenAnswersDiffer(t *testing.T) {
	var turns string
	if _, err := Once.Race(t.Context(), steady("o", 1, 7, &turns), steady("p", 1, 8, &turns)); err == nil {
		t.Error("7 and 8 passed as the same answer")
	}
}
