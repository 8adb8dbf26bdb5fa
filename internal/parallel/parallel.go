// Package parallel spreads the work on n items over the cores, when n is large
// enough to repay it. Every function returns once all its work is done.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// LeastShare is the fewest items that are worth a goroutine.
const LeastShare = 1 << 15

// Workers returns the number of goroutines that n items are worth.
func Workers(n int) int {
	if n < 2*LeastShare {
		return 1
	}
	return min(runtime.GOMAXPROCS(0), n/LeastShare)
}

// Shares cuts [0, n) into an equal range for each worker, and works on all at once.
func Shares(workers, n int, work func(worker, from, to int)) {
	var others sync.WaitGroup
	for w := 1; w < workers; w++ {
		others.Go(func() { work(w, n*w/workers, n*(w+1)/workers) })
	}
	work(0, 0, n/workers)
	others.Wait()
}

// Ranges is [Shares] among as many workers as n items are worth.
func Ranges(n int, work func(from, to int)) {
	Shares(Workers(n), n, func(_, from, to int) { work(from, to) })
}

// Each hands out the tasks 0 to count-1 in order, each to the first worker that is free.
func Each(workers, count int, work func(worker, task int)) {
	var taken atomic.Int64
	Shares(max(1, min(workers, count)), 0, func(worker, _, _ int) {
		for task := int(taken.Add(1)); task <= count; task = int(taken.Add(1)) {
			work(worker, task-1)
		}
	})
}

// Do runs independent tasks that each go over n items. List the longest first.
func Do(n int, tasks ...func()) {
	Each(Workers(n), len(tasks), func(_, task int) { tasks[task]() })
}
