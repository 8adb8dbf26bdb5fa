// Package library holds the rows that measure the Go library on its own.
package library

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/measure"
	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/peer"
)

var (
	quick = measure.Plan{Warm: 200 * time.Millisecond, MinRounds: 5, Budget: 8 * time.Second}
	// slow is for runs of seconds, which warming up would not change.
	slow = measure.Plan{MinRounds: 2, Budget: 4 * time.Second}
)

type suite struct{ small bool }

// Rows returns the library's rows. If small is set, they run on tiny inputs and start no peer.
func Rows(small bool) []measure.Row {
	s := suite{small}
	return slices.Concat(s.bitRows(), s.pathRows(), s.edgeRows(), s.buildRows(), s.ownerRows(), s.planarRows())
}

// size returns 10^exponent, or a tiny stand-in.
func (s suite) size(exponent int) int {
	if s.small {
		return 200 * exponent
	}
	return int(math.Pow10(exponent))
}

func power(exponent int) string { return fmt.Sprint("1e", exponent) }

func (s suite) plan(full measure.Plan) measure.Plan {
	if s.small {
		return measure.Once
	}
	return full
}

// An outsider is a peer in a process of its own, with the jobs that may be its best.
type outsider struct {
	install func(context.Context) ([]string, error)
	jobs    []string
}

// raceOutsider hands the arrays to each of the peer's jobs, and races the fastest.
func (s suite) raceOutsider(ctx context.Context, plan measure.Plan, ours measure.Side, o outsider, arrays ...any) (measure.Samples, error) {
	if s.small {
		return measure.Once.Race(ctx, ours)
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	driver, err := o.install(ctx)
	if err != nil {
		return measure.Samples{}, err
	}
	peers := make([]measure.Side, len(o.jobs))
	for i, job := range o.jobs {
		if peers[i], err = peer.Start(ctx, driver, job, arrays...); err != nil {
			return measure.Samples{}, err
		}
		if len(o.jobs) > 1 {
			peers[i].Name = job
		}
	}
	return plan.Race(ctx, ours, peers...)
}

// perQuery turns the times of rounds into those of their n queries.
func perQuery(samples measure.Samples, n int) measure.Samples {
	for _, times := range [][]float64{samples.Ours, samples.Theirs} {
		for i := range times {
			times[i] /= float64(n)
		}
	}
	return samples
}
