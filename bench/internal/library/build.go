package library

import (
	"context"
	"fmt"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"syscall"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/measure"
	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/workload"
)

// buildRows share, for each class, one series of builds.
func (s suite) buildRows() (rows []measure.Row) {
	series := map[workload.Class]func() (builds, error){}
	for _, class := range workload.Classes {
		series[class] = sync.OnceValues(func() (builds, error) { return s.builds(class) })
	}
	add := func(question string, row measure.Row, pick func(builds) measure.Samples) {
		for _, class := range workload.Classes {
			row.ID = "library/" + question + "/1e8-" + string(class)
			row.Measure = func(context.Context) (measure.Samples, error) {
				b, err := series[class]()
				return pick(b), err
			}
			rows = append(rows, row)
		}
	}
	add("build-growth", measure.Row{Peer: "a tenth of the nodes", Unit: measure.Seconds, Target: measure.AtMost(13)},
		func(b builds) measure.Samples { return b.seconds })
	add("build-cores", measure.Row{Unit: "cores busy", Target: measure.AtLeast(1.5)},
		func(b builds) measure.Samples { return b.cores })
	add("build-peak", measure.Row{Unit: "B/node", Target: measure.AtMost(64)},
		func(b builds) measure.Samples { return b.peak })
	return rows
}

type builds struct{ seconds, cores, peak measure.Samples }

func (s suite) builds(class workload.Class) (b builds, err error) {
	n := s.size(8)
	table := class.Scattered(n)
	tenth := workload.Table{First: table.First[:n/10], Second: table.Second[:n/10]}
	for range s.plan(slow).MinRounds {
		small, err := build(class, tenth)
		if err != nil {
			return b, err
		}
		large, err := build(class, table)
		if err != nil {
			return b, err
		}
		b.seconds.Ours = append(b.seconds.Ours, large.wall.Seconds())
		b.seconds.Theirs = append(b.seconds.Theirs, small.wall.Seconds())
		b.cores.Ours = append(b.cores.Ours, large.processor.Seconds()/large.wall.Seconds())
		b.peak.Ours = append(b.peak.Ours, float64(large.peak)/float64(n))
	}
	return b, nil
}

// A cost is what some work took. Its peak is the whole process's, with the input and any garbage.
type cost struct {
	wall, processor time.Duration
	peak            uint64
}

func build(class workload.Class, t workload.Table) (cost, error) {
	return costOf(func() error {
		g, _, err := class.Build(t)
		if err == nil && g.VertexCount() != len(t.First) {
			err = fmt.Errorf("%d rows gave %d vertices", len(t.First), g.VertexCount())
		}
		return err
	})
}

func costOf(work func() error) (c cost, err error) {
	debug.FreeOSMemory() // every run pays for its pages
	done := make(chan struct{})
	go func() {
		defer close(done)
		began, used := time.Now(), processorTime()
		err = work()
		c.wall, c.processor = time.Since(began), processorTime()-used
	}()
	memory := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	for running := true; running; {
		select {
		case <-done:
			running = false
		case <-time.After(5 * time.Millisecond):
		}
		metrics.Read(memory)
		c.peak = max(c.peak, memory[0].Value.Uint64()-memory[1].Value.Uint64())
	}
	return c, err
}

func processorTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // fails only on bad arguments
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
