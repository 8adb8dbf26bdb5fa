package procedures_test

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"runtime/metrics"
	"sync"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/internal/config"
	"github.com/neo4j-succinct/neo4j-succinct/internal/limits"
	"github.com/neo4j-succinct/neo4j-succinct/internal/projection"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/procedures"
)

// A probe makes one call in this process, where its heap can be seen. It is the call's catalog, stream and context.
type probe struct {
	procedures.Catalog
	graph   *projection.Projection
	request *wire.Request
	ctx     context.Context
	// sent has the number of rows in each response.
	sent []uint32
}

func (p *probe) Acquire(string) (*projection.Projection, func(), error) {
	return p.graph, func() {}, nil
}
func (p *probe) Context() context.Context { return p.ctx }

func (p *probe) Recv() (request *wire.Request, _ error) {
	if request, p.request = p.request, nil; request == nil {
		return nil, io.EOF
	}
	return request, nil
}

func (p *probe) Send(response *wire.Response) error {
	p.sent = append(p.sent, response.GetRows())
	return nil
}

func (s subject) probe(ctx context.Context, g *projection.Projection, ledger *limits.Ledger, procedure string, args ...any) (sent []uint32) {
	values, err := wire.Of(append([]any{"g"}, args...)...)
	s.holds(err == nil, "%v", err)
	p := &probe{graph: g, ctx: ctx, request: &wire.Request{Body: &wire.Request_Call{Call: &wire.Call{Procedure: procedure, Arguments: values}}}}
	s.same("the end of the stream", (&procedures.Server{Catalog: p, Ledger: ledger}).Serve(p), io.EOF)
	return p.sent
}

// A watchedContext lets a function answer each look at it.
type watchedContext struct {
	context.Context
	mu   sync.Mutex
	look func() error
}

func (c *watchedContext) Err() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.look()
}

// A shape gives row i its two values and, if there are owners, its owner.
type shape func(i int) (x, y, owner int)

func (s subject) build(given props, n int, values shape) *projection.Projection {
	c, err := config.Parse(given)
	s.holds(err == nil, "%v", err)
	batch := &wire.NodeBatch{Keys: new(wire.Values), Values: []*wire.Values{{}, {}}}
	if c.HasOwners() {
		batch.Owners = new(wire.Values)
	}
	for i := range n {
		x, y, owner := values(i)
		batch.Ids = append(batch.Ids, int64(i))
		batch.Keys.AddInt(int64(i))
		batch.Values[0].AddInt(int64(x))
		batch.Values[1].AddInt(int64(y))
		if c.HasOwners() {
			batch.Owners.AddInt(int64(owner))
		}
	}
	b := projection.NewBuilder(s.Context(), "g", c, &wire.Source{Database: "neo4j"}, (&limits.Ledger{Limits: limits.Default}).Open())
	s.same("the error", b.Nodes(batch), nil)
	g, err := b.Finish()
	s.holds(err == nil, "%v", err)
	return g
}

func heapMetric(name string) int64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

func liveBytes() int64 {
	runtime.GC()
	return heapMetric("/gc/heap/live:bytes")
}

// measure returns a call's claim and its greatest live heap, as seen where it looks at its context. A long call is cancelled.
func (s subject) measure(g *projection.Projection, procedure string, args ...any) (claimed, peak int64) {
	return s.measureUpTo(300, g, procedure, args...)
}

// measureUpTo is measure for a call that is cancelled after so many looks.
func (s subject) measureUpTo(mostLooks int, g *projection.Projection, procedure string, args ...any) (claimed, peak int64) {
	const mostLateLooks = 10
	ledger, step := &limits.Ledger{Limits: limits.Default}, int64(g.Items())
	runtime.GC() // pools are emptied by the second collection
	before, allocated, looks := liveBytes(), int64(0), 0
	s.probe(&watchedContext{Context: s.Context(), look: func() error {
		claimed = max(claimed, ledger.Claimed())
		// A collection is spared where it could not show a peak much above the last.
		total, held := heapMetric("/gc/heap/allocs:bytes"), heapMetric("/memory/classes/heap/objects:bytes")-before
		if total > allocated+2*step && held > peak+step {
			allocated, peak = total, max(peak, liveBytes()-before)
		}
		if looks++; looks > mostLooks {
			return context.Canceled
		}
		return nil
	}}, g, ledger, procedure, args...)
	s.holds(looks <= mostLooks+mostLateLooks, "%s went on after it was cancelled", procedure)
	s.same("what is still claimed", ledger.Claimed(), 0)
	return claimed, peak
}

func TestAScoresClaimCoversThePeakAndLittleMore(t *testing.T) {
	const n = 1<<16 + 1
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	rng := rand.New(rand.NewPCG(1, 2))
	path := func(i int) (int, int, int) { return i, i + 2, i }
	apart := func(i int) (int, int, int) { return 2 * i, 2*i + 1, i }
	nested := func(i int) (int, int, int) { x := rng.IntN(n << 20); return x, x + rng.IntN(6<<20), i / 10 }
	zigzag := func(i int) (int, int, int) { return i, i + 3 - i%2*6, i }
	band := func(i int) (int, int, int) { return i, i + rng.IntN(40), i }
	shuffled := func(i int) (int, int, int) { return i, rng.IntN(n), i }
	intervals, orders := with(asIntervals, props{"keepValues": true}), props{"orders": []any{"x", "y"}}
	calls := [][]any{{"betweenness", props{"samplingSize": 4, "samplingSeed": 1}}}
	for _, procedure := range []string{"degreeCentrality", "pageRank", "closeness", "eccentricity", "triangleCount", "bridges"} {
		calls = append(calls, []any{procedure})
	}
	for _, c := range []struct {
		name   string
		config props
		shapes []shape
	}{
		{"intervals", intervals, []shape{path, apart, nested}},
		{"intervals as lists", with(intervals, props{"encoding": "general"}), []shape{path}},
		{"orders", orders, []shape{zigzag, band, shuffled}},
		{"arcs", with(intervals, props{"period": int64(n << 20)}), []shape{path, nested}},
		{"owners", with(intervals, props{"owner": "o"}), []shape{path, nested}},
	} {
		t.Run(c.name, func(t *testing.T) {
			s, calls := subject{T: t}, calls
			if c.config["start"] != nil {
				calls = append(calls, []any{"pageRank", props{"weight": "count"}}, []any{"pageRank", props{"weight": "length"}})
			}
			var graphs []*projection.Projection
			for _, values := range c.shapes {
				graphs = append(graphs, s.build(c.config, n, values))
			}
			for _, call := range calls {
				// A claim is for the worst shape of its class.
				fullest, figures := 0.0, ""
				for _, g := range graphs {
					claimed, peak := s.measure(g, call[0].(string), call[1:]...)
					fullest, figures = max(fullest, float64(peak)/float64(claimed)), figures+fmt.Sprintf(" %d of %d", peak/n, claimed/n)
				}
				// Arcs and owners share the claim of all graphs that are walked, which is loose for them.
				if t.Logf("%v takes, in bytes a row:%s", call, figures); fullest > 1 || fullest < 0.4 && c.name != "arcs" && c.name != "owners" {
					t.Errorf("the claim of %v must be from 1 to 2.5 times the peak", call)
				}
			}
		})
	}
}

// The two ends have all the other nodes as their neighbours, and those are adjacent too.
func TestPathsInADenseGraphComeEarlyAndCheaply(t *testing.T) {
	const n = 5000
	s, looks := subject{T: t}, 0
	g := s.build(asIntervals, n, func(i int) (int, int, int) {
		if i < 2 {
			return 2 * i, 2*i + 1, 0
		}
		return 0, 3, 0
	})
	ctx := &watchedContext{Context: t.Context(), look: func() error { looks++; return nil }}
	sent := s.probe(ctx, g, &limits.Ledger{Limits: limits.Default}, "allShortestPaths", 0, 1)
	s.same("the first batches", sent[:5], []int{1, 1, 2, 4, 8})
	s.holds(looks < 10, "the paths took %d looks at the context, so more than linear time", looks)
}
