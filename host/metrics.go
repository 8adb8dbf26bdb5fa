package host

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"sync/atomic"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/procedures"
)

// durationBounds are the upper bounds of the buckets of a call's duration.
var durationBounds = [...]time.Duration{
	100 * time.Microsecond, 300 * time.Microsecond, time.Millisecond, 10 * time.Millisecond, 100 * time.Millisecond,
	time.Second, 10 * time.Second, 100 * time.Second,
}

// otherProcedure counts calls whose procedure is unknown, so that callers cannot add labels.
const otherProcedure = "other"

// metrics count a host's work, with no lock and no allocation a call.
type metrics struct {
	// byProcedure never changes.
	byProcedure          map[string]*procedureMetrics
	connections, refused atomic.Int64
}

type procedureMetrics struct {
	name                               string
	inFlight, errors, abandoned, nanos atomic.Int64
	// buckets count the calls that have ended. The last is for those past every bound.
	buckets [len(durationBounds) + 1]atomic.Int64
}

func newMetrics() *metrics {
	m := &metrics{byProcedure: map[string]*procedureMetrics{otherProcedure: {name: otherProcedure}}}
	for _, p := range procedures.All() {
		m.byProcedure[p.Name] = &procedureMetrics{name: p.Name}
	}
	return m
}

// A timing is a call in flight.
type timing struct {
	procedure *procedureMetrics
	started   time.Time
}

func (m *metrics) begin(procedure string) timing {
	p := m.byProcedure[procedure]
	if p == nil {
		p = m.byProcedure[otherProcedure]
	}
	p.inFlight.Add(1)
	return timing{p, time.Now()}
}

func (t timing) end(failed, abandoned bool) {
	p, took := t.procedure, time.Since(t.started)
	bucket, _ := slices.BinarySearch(durationBounds[:], took)
	p.buckets[bucket].Add(1)
	p.nanos.Add(int64(took))
	if abandoned {
		p.abandoned.Add(1)
	} else if failed {
		p.errors.Add(1)
	}
	p.inFlight.Add(-1)
}

func (m *metrics) inFlight() (calls int64) {
	for _, p := range m.byProcedure {
		calls += p.inFlight.Load()
	}
	return calls
}

func (p *procedureMetrics) calls() (calls int64) {
	for i := range p.buckets {
		calls += p.buckets[i].Load()
	}
	return calls
}

// writeTo writes Prometheus's text format.
func (m *metrics) writeTo(w io.Writer) {
	writeMetric(w, "connections", "gauge", "Open connections.", m.connections.Load())
	writeMetric(w, "connections_refused_total", "counter", "Connections refused for their token, protocol or number.", m.refused.Load())
	writeMetric(w, "calls_in_flight", "gauge", "Calls that have not ended.", m.inFlight())
	names := slices.Sorted(maps.Keys(m.byProcedure))
	counter := func(metric, help string, value func(*procedureMetrics) int64) {
		writeHeading(w, metric, "counter", help)
		for _, name := range names {
			fmt.Fprintf(w, "succinct_%s{procedure=%q} %d\n", metric, name, value(m.byProcedure[name]))
		}
	}
	counter("calls_total", "Calls that have ended.", (*procedureMetrics).calls)
	counter("call_errors_total", "Calls that ended in an error.", func(p *procedureMetrics) int64 { return p.errors.Load() })
	counter("calls_abandoned_total", "Calls that their caller left.", func(p *procedureMetrics) int64 { return p.abandoned.Load() })
	writeHeading(w, "call_duration_seconds", "histogram", "The time from a call to its last row.")
	for _, name := range names {
		m.byProcedure[name].writeDurations(w)
	}
}

func (p *procedureMetrics) writeDurations(w io.Writer) {
	const metric = "succinct_call_duration_seconds"
	var calls int64
	for i := range p.buckets {
		bound := "+Inf"
		if i < len(durationBounds) {
			bound = fmt.Sprint(durationBounds[i].Seconds())
		}
		calls += p.buckets[i].Load()
		fmt.Fprintf(w, "%s_bucket{procedure=%q,le=%q} %d\n", metric, p.name, bound, calls)
	}
	fmt.Fprintf(w, "%s_sum{procedure=%q} %g\n", metric, p.name, time.Duration(p.nanos.Load()).Seconds())
	fmt.Fprintf(w, "%s_count{procedure=%q} %d\n", metric, p.name, calls)
}

func writeHeading(w io.Writer, metric, kind, help string) {
	fmt.Fprintf(w, "# HELP succinct_%[1]s %[3]s\n# TYPE succinct_%[1]s %[2]s\n", metric, kind, help)
}

func writeMetric(w io.Writer, metric, kind, help string, value int64) {
	writeHeading(w, metric, kind, help)
	fmt.Fprintf(w, "succinct_%s %d\n", metric, value)
}
