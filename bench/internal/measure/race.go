package measure

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"
)

// A Side is one way to do a job.
type Side struct {
	// Name tells a peer's settings apart, where it has several.
	Name string
	// Batch is the number of operations in a round. If it is 0, warming up finds
	// the number that fills a slice of the plan.
	Batch int
	// Run does n operations on the inputs of a round. It returns the time that they
	// took, and answers to compare with the other side's: nil if it has checked them itself.
	Run func(round, n int) (time.Duration, []int64, error)
}

// Timed returns a side that does one operation a round. Its answers are worked out off the clock.
func Timed(work func(round int), answers func() []int64) Side {
	return Side{Batch: 1, Run: func(round, _ int) (time.Duration, []int64, error) {
		began := time.Now()
		work(round)
		return time.Since(began), answers(), nil
	}}
}

// A Plan says how long a race lasts.
type Plan struct {
	// Unless Warm is 0, each side first runs unmeasured: once, and then for so long.
	Warm time.Duration
	// Slice is how long a side without a fixed batch should take for a round.
	Slice time.Duration
	// After MinRounds, no round starts once Budget is spent.
	MinRounds int
	Budget    time.Duration
	// SameBatch gives our side as many operations a round as the peer, for sides that send them all at once.
	SameBatch bool
}

// Once is the plan that only shows that a row works.
var Once = Plan{MinRounds: 1}

// EnoughQueries is the least number of rounds for a row in which a round may be a single query.
const EnoughQueries = 20

type thoroughKey struct{}

// Thoroughly returns a context in which every race that measures at all has [EnoughQueries] rounds or more.
func Thoroughly(ctx context.Context) context.Context {
	return context.WithValue(ctx, thoroughKey{}, true)
}

const (
	// A plan goes beyond maxRounds only to reach its MinRounds.
	maxRounds = 15
	// Warming up uses the inputs of later rounds than any that is measured.
	firstWarmRound = 1000
)

// Race runs our side and a peer in turn, and returns the seconds of an operation
// in each round. Of several peers it keeps the one that warmed up fastest, and
// with none it times ours alone. It fails if the answers differ.
func (p Plan) Race(ctx context.Context, ours Side, peers ...Side) (Samples, error) {
	if p.MinRounds > 0 && ctx.Value(thoroughKey{}) != nil {
		p.MinRounds = max(p.MinRounds, EnoughQueries)
	}
	if !p.SameBatch {
		if _, err := p.warm(&ours); err != nil {
			return Samples{}, err
		}
	}
	sides, best := []Side{ours}, math.Inf(1)
	for _, peer := range peers {
		seconds, err := p.warm(&peer)
		if err != nil {
			return Samples{}, err
		}
		if seconds < best {
			sides, best = []Side{ours, peer}, seconds
		}
	}
	if p.SameBatch {
		sides[0].Batch = sides[len(sides)-1].Batch
		if _, err := p.warm(&sides[0]); err != nil {
			return Samples{}, err
		}
	}

	var seconds [2][]float64
	for round, began := 0, time.Now(); round < p.MinRounds || round < maxRounds && time.Since(began) < p.Budget; round++ {
		var answers [2][]int64
		for turn := range sides {
			i := (turn + round) % len(sides)
			elapsed, answer, err := sides[i].Run(round, sides[i].Batch)
			if err != nil {
				return Samples{}, err
			}
			seconds[i], answers[i] = append(seconds[i], elapsed.Seconds()/float64(sides[i].Batch)), answer
		}
		if len(sides) == 2 && !slices.Equal(answers[0], answers[1]) {
			return Samples{}, fmt.Errorf("the answers differ: ours are %v and the peer's %v", answers[0], answers[1])
		}
		if err := ctx.Err(); err != nil {
			return Samples{}, err
		}
	}
	return Samples{seconds[0], seconds[1], sides[len(sides)-1].Name}, nil
}

// warm settles a side's batch, and returns the seconds that an operation last took.
func (p Plan) warm(side *Side) (seconds float64, err error) {
	fixed := side.Batch > 0
	side.Batch = max(side.Batch, 1)
	for round, began := firstWarmRound, time.Now(); time.Since(began) < p.Warm; round++ {
		elapsed, _, err := side.Run(round, side.Batch)
		if err != nil {
			return 0, err
		}
		if round == firstWarmRound {
			began = time.Now() // planning a query must not use up the time
		}
		seconds = elapsed.Seconds() / float64(side.Batch)
		if !fixed {
			side.Batch = max(1, min(4*side.Batch, int(p.Slice.Seconds()/seconds)))
		}
	}
	return seconds, nil
}
