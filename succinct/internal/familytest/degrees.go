package familytest

import (
	"context"
	"errors"
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
)

// checkIndexed compares the degrees in g's index with want, if g's own tests can force one.
func checkIndexed(t *testing.T, g graph.Graph, want *graph.Adjacency) {
	t.Helper()
	forced, ok := g.(interface{ IndexDegrees(context.Context) error })
	if !ok {
		return
	}
	if err := forced.IndexDegrees(t.Context()); err != nil {
		t.Fatal(err)
	}
	for v := range want.VertexCount() {
		if got := g.Degree(v); got != want.Degree(v) {
			t.Fatalf("the index gives vertex %d of %d the degree %d, want %d", v, want.VertexCount(), got, want.Degree(v))
		}
	}
}

// dense returns a model in which a vertex meets a constant share of the others.
func (f Family[M, G]) dense(n int) M {
	return f.shaped(Shape{Number: func(rng *rand.Rand, _, n int) int { return rng.IntN(n) }}, n)
}

// A budget counts the uses of its reserve method.
type budget struct {
	refuses     bool
	asked, held atomic.Int64
	bytes       int64
	// granting, if not nil, runs while memory is being granted.
	granting func()
}

func (b *budget) reserve(bytes int64) (release func(), granted bool) {
	if b.asked.Add(1); b.refuses {
		return nil, false
	}
	if b.bytes = bytes; b.granting != nil {
		b.granting()
	}
	b.held.Add(1)
	return func() { b.held.Add(-1) }, true
}

// ask asks for each degree until one fails, and compares it with want unless that is nil.
func (b *budget) ask(ctx context.Context, t *testing.T, g graph.Graph, want []int) error {
	reserve := b.reserve
	for v := range g.VertexCount() {
		got, err := g.(graph.DegreeIndexer).DegreeContext(ctx, v, reserve)
		if err != nil {
			return err
		}
		if want != nil && got != want[v] {
			t.Errorf("vertex %d has the degree %d, want %d", v, got, want[v])
			break
		}
	}
	return nil
}

// TestDegreeIndex checks when and how a [graph.DegreeIndexer] builds its index.
func (f Family[M, G]) TestDegreeIndex(t *testing.T) {
	model := f.dense(3000)
	plain := f.List(model)
	want := make([]int, plain.VertexCount())
	for v := range want {
		want[v] = plain.Degree(v)
	}
	t.Run("refused, cancelled and then built once", func(t *testing.T) {
		g, err := f.Decode(graphtest.Encoded(t, f.Build(t, model)))
		if err != nil {
			t.Fatal(err)
		}
		size, poor := flat.Size(g), budget{refuses: true}
		if err := poor.ask(t.Context(), t, g, want); err != nil || poor.asked.Load() < 2 {
			t.Errorf("without memory it asked %d times, and gave %v", poor.asked.Load(), err)
		}
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		stopped := budget{granting: cancel}
		if err := stopped.ask(ctx, t, g, want); !errors.Is(err, context.Canceled) || stopped.held.Load() != 0 {
			t.Errorf("when cancelled it gave %v, and kept %d reservations", err, stopped.held.Load())
		}
		var shared budget
		var callers sync.WaitGroup
		for range 4 {
			callers.Go(func() {
				if err := shared.ask(t.Context(), t, g, want); err != nil {
					t.Error(err)
				}
			})
		}
		callers.Wait()
		if shared.asked.Load() != 1 || shared.held.Load() != 0 || flat.Size(g) != size {
			t.Errorf("%d builds kept %d reservations, and the layout went from %d to %d bytes", shared.asked.Load(), shared.held.Load(), size, flat.Size(g))
		}
	})
	t.Run("others do not wait for it", func(t *testing.T) {
		g := f.Build(t, model)
		var other budget
		first := budget{granting: func() {
			if err := other.ask(t.Context(), t, g, want); err != nil {
				t.Error(err)
			}
		}}
		if err := first.ask(t.Context(), t, g, want); err != nil || first.asked.Load() != 1 || other.asked.Load() != 0 {
			t.Errorf("the first call built %d times and the other %d, with the error %v", first.asked.Load(), other.asked.Load(), err)
		}
	})
	t.Run("within the memory that it asks for", func(t *testing.T) {
		g := f.Build(t, f.dense(200_000))
		var b budget
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		err := b.ask(t.Context(), t, g, nil)
		runtime.ReadMemStats(&after)
		if taken := int64(after.TotalAlloc - before.TotalAlloc); err != nil || b.asked.Load() != 1 || taken > b.bytes {
			t.Errorf("%d builds took %d bytes of %d, with the error %v", b.asked.Load(), taken, b.bytes, err)
		}
	})
	t.Run("not for a sparse graph", func(t *testing.T) {
		var b budget
		if err := b.ask(t.Context(), t, f.Build(t, f.Random(graphtest.Seeded(1), 20_000, 20)), nil); err != nil || b.asked.Load() != 0 {
			t.Errorf("it built %d times, and gave %v", b.asked.Load(), err)
		}
	})
}

// benchmarkDegree times the degrees of random vertices in a sparse graph and in a dense
// one. It also reports their mean, and how long the first degrees took to build any index.
func (f Family[M, G]) benchmarkDegree(b *testing.B) {
	run := func(b *testing.B, g graph.Graph, degree func(v int) int) {
		queries, start := pairs(g), time.Now()
		for _, pair := range queries[:32] {
			degree(pair[0])
		}
		first := time.Since(start)
		for i := 0; b.Loop(); i++ {
			degree(queries[i%pairCount][0])
		}
		b.ReportMetric(2*float64(g.EdgeCount())/Vertices, "neighbours")
		b.ReportMetric(first.Seconds()*1000, "ms-for-first-32")
	}
	b.Run("sparse", func(b *testing.B) {
		g := f.Build(b, f.Random(graphtest.Seeded(1), Vertices, 10))
		run(b, g, g.Degree)
	})
	b.Run("dense", func(b *testing.B) {
		g := f.Build(b, f.dense(Vertices))
		run(b, g, g.Degree)
	})
	b.Run("dense without memory for an index", func(b *testing.B) {
		var g graph.Graph = f.Build(b, f.dense(Vertices))
		indexer, ok := g.(graph.DegreeIndexer)
		if !ok {
			b.Skip("the encoding has no index")
		}
		reserve := (&budget{refuses: true}).reserve
		run(b, g, func(v int) int { return interrupt.Must(indexer.DegreeContext(b.Context(), v, reserve)) })
	})
}
