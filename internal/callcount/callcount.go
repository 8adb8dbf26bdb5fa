// Package callcount counts calls by procedure, with no lock and no allocation a call. A table can lie
// in shared memory, where the plugin counts, the host reads, and the counts outlive the plugin.
package callcount

import (
	"os"
	"runtime"
	"slices"
	"sync/atomic"
	"syscall"
	"time"
	"unsafe"

	"github.com/neo4j-succinct/neo4j-succinct/internal/sharedmem"
)

// Bounds are the upper bounds of the buckets of a call's duration.
var Bounds = [...]time.Duration{
	100 * time.Microsecond, 300 * time.Microsecond, time.Millisecond, 10 * time.Millisecond, 100 * time.Millisecond,
	time.Second, 10 * time.Second, 100 * time.Second,
}

type counters struct {
	inFlight, errors, abandoned, nanos atomic.Int64
	// sending is used only with the last name: see [Table.Send].
	sending atomic.Int64
	buckets [len(Bounds) + 1]atomic.Int64
}

// A Table has counters for each of a list of names. The last name stands for
// all that are not listed, so that callers cannot make the table grow.
type Table struct {
	names    []string
	numbers  map[string]int
	counters []counters
}

// New returns a table in this process's own memory.
func New(names []string) *Table { return newTable(names, make([]counters, len(names))) }

func newTable(names []string, c []counters) *Table {
	t := &Table{names, map[string]int{}, c}
	for i, name := range names {
		t.numbers[name] = i
	}
	return t
}

// FileSize returns the bytes that [Map] needs.
func FileSize(names []string) int { return len(names) * int(unsafe.Sizeof(counters{})) }

// Map returns the table in a file. Every process must give the same names.
func Map(names []string, file *os.File) (*Table, error) {
	memory, err := sharedmem.Map(file, FileSize(names))
	if err != nil {
		return nil, err
	}
	t := newTable(names, unsafe.Slice((*counters)(unsafe.Pointer(&memory[0])), len(names)))
	runtime.AddCleanup(t, func(memory []byte) { _ = syscall.Munmap(memory) }, memory) // it fails only on memory that is not mapped
	return t, nil
}

// A Timing is a call in flight, unless it is zero.
type Timing struct {
	table   *Table
	number  int
	started time.Duration
}

// origin lets a time be taken from the monotonic clock alone.
var origin = time.Now()

// Begin counts a call as in flight.
func (t *Table) Begin(procedure string) Timing {
	number, listed := t.numbers[procedure]
	if !listed {
		number = len(t.names) - 1
	}
	t.counters[number].inFlight.Add(1)
	return Timing{t, number, time.Since(origin)}
}

// Running reports whether t is not zero.
func (t Timing) Running() bool { return t.table != nil }

// Procedure returns the name under which the call is counted.
func (t Timing) Procedure() string { return t.table.names[t.number] }

// End counts the call as ended.
func (t Timing) End(failed, abandoned bool) {
	c, took := &t.table.counters[t.number], time.Since(origin)-t.started
	bucket, _ := slices.BinarySearch(Bounds[:], took)
	c.buckets[bucket].Add(1)
	c.nanos.Add(int64(took))
	if abandoned {
		c.abandoned.Add(1)
	} else if failed {
		c.errors.Add(1)
	}
	c.inFlight.Add(-1)
	runtime.KeepAlive(t.table)
}

// Send runs end, which counts a call as ended, and then send, which writes its last response. The table is busy throughout.
func (t *Table) Send(end func(), send func() error) error {
	sending := &t.counters[len(t.counters)-1].sending
	sending.Add(1)
	defer runtime.KeepAlive(t)
	defer sending.Add(-1)
	end()
	return send()
}

// Busy reports whether a call is in flight, or its last response is still being written.
func (t *Table) Busy() bool {
	defer runtime.KeepAlive(t)
	for i := range t.counters {
		if c := &t.counters[i]; c.inFlight.Load() > 0 || c.sending.Load() > 0 { // a call moves to the last that is read
			return true
		}
	}
	return false
}

// FailAll ends the calls of a process that has died, as errors that took no time.
func (t *Table) FailAll() {
	for i := range t.counters {
		c := &t.counters[i]
		c.sending.Store(0)
		lost := c.inFlight.Swap(0)
		c.buckets[0].Add(lost)
		c.errors.Add(lost)
	}
	runtime.KeepAlive(t)
}

// Totals are the counts of one procedure.
type Totals struct {
	InFlight, Errors, Abandoned int64
	Time                        time.Duration
	// Buckets count the calls that have ended. The last is for those past every bound.
	Buckets [len(Bounds) + 1]int64
}

// Sum adds up a listed name's counts in several tables.
func Sum(name string, tables ...*Table) (sum Totals) {
	for _, t := range tables {
		c := &t.counters[t.numbers[name]]
		sum.InFlight += c.inFlight.Load()
		sum.Errors += c.errors.Load()
		sum.Abandoned += c.abandoned.Load()
		sum.Time += time.Duration(c.nanos.Load())
		for i := range sum.Buckets {
			sum.Buckets[i] += c.buckets[i].Load()
		}
		runtime.KeepAlive(t)
	}
	return sum
}
