package succinct_test

import (
	"context"
	"errors"
	"iter"
	"reflect"
	"sync/atomic"
	"testing"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/common"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/encoding"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/general"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/optimize"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/planar"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/planar/planartest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/radix"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/recognize"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/search"
)

// A countdown is a context that ends after it has been looked at so many times.
type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

type step = func(ctx context.Context) (any, error)

func count[T any](items iter.Seq2[T, error]) (any, error) {
	n := 0
	for _, err := range items {
		if err != nil {
			return nil, err
		}
		n++
	}
	return n, nil
}

// ring returns a builder that holds a cycle on n vertices, which are scattered.
func ring(n int) *graph.Builder {
	b, order := new(graph.Builder), graphtest.Seeded(2).Perm(n)
	for i, v := range order {
		b.Add(v, order[(i+1)%n])
	}
	return b
}

// longSteps returns the library's long computations on about n vertices, apart from building an encoding from a model.
func longSteps(n int) map[string]step {
	rng := graphtest.Seeded(1)
	reach, rank := graphtest.RandomReaches(rng, n, 4), graphtest.RandomRanks(rng, n, 4)
	for v := range reach {
		reach[v] = max(reach[v], int32(min(v+1, n-1))) // so that a search gets everywhere
	}
	intervals := interrupt.Must(encoding.OfIntervals(reach, encoding.Auto))
	crossings, _ := graphtest.Relabel(rng, graph.List(interrupt.Must(encoding.OfPermutation(rank, encoding.Auto))))
	overlaps, _ := graphtest.Relabel(rng, graph.List(intervals))
	cycle, all := ring(n).Build(n), radix.Identity(n)
	lists, inducer := general.New(overlaps), graph.NewInducer(overlaps)
	far := 0
	for visit := range lists.BFS(0) {
		far = visit.Vertex
	}
	var arcs graph.DigraphBuilder
	for range 2 * n {
		arcs.Add(rng.IntN(n), rng.IntN(n))
	}
	digraph, tree, generator := arcs.Build(n), modular.OfIntervals(reach), interrupt.Must(common.Of(all, rank))
	grid, crossed := planar.OfEdges(planartest.Grid(n/200, 200)), planar.OfEdges(planartest.Grid(40, 40, [2]int{410, 1230}))

	steps := map[string]step{
		"List":          func(ctx context.Context) (any, error) { return graph.ListContext(ctx, intervals) },
		"Build":         func(ctx context.Context) (any, error) { return ring(n).BuildContext(ctx, n) },
		"Induce":        func(ctx context.Context) (any, error) { return inducer.InduceContext(ctx, rank[:n/2]) },
		"components":    func(ctx context.Context) (any, error) { return count(graph.ConnectedComponentsContext(ctx, cycle)) },
		"general.New":   func(ctx context.Context) (any, error) { return general.NewContext(ctx, overlaps) },
		"general.Path":  func(ctx context.Context) (any, error) { return lists.PathContext(ctx, 0, far) },
		"general.BFS":   func(ctx context.Context) (any, error) { return count(lists.BFSContext(ctx, 0)) },
		"OfEdges":       func(ctx context.Context) (any, error) { return encoding.OfEdges(ctx, cycle, encoding.General) },
		"modular.Of":    func(ctx context.Context) (any, error) { return modular.OfContext(ctx, crossings) },
		"OfDigraph":     func(ctx context.Context) (any, error) { return modular.OfDigraphContext(ctx, digraph) },
		"OfFactorizing": func(ctx context.Context) (any, error) { return modular.OfFactorizing(ctx, cycle, rank) },
		"OfIntervals":   func(ctx context.Context) (any, error) { return modular.OfIntervalsContext(ctx, reach) },
		"OfPermutation": func(ctx context.Context) (any, error) { return modular.OfPermutationContext(ctx, rank) },
		"modules":       func(ctx context.Context) (any, error) { return count(tree.AllContext(ctx)) },
		"common.Of":     func(ctx context.Context) (any, error) { return common.OfContext(ctx, all, rank) },
		"PQTree":        func(ctx context.Context) (any, error) { return generator.PQTreeContext(ctx) },
		"Strong":        func(ctx context.Context) (any, error) { return count(generator.StrongContext(ctx)) },
		"Irreducible":   func(ctx context.Context) (any, error) { return count(generator.IrreducibleContext(ctx)) },
		"IsPlanar":      func(ctx context.Context) (any, error) { return grid.IsPlanar(ctx) },
		"Embed":         func(ctx context.Context) (any, error) { return grid.Embed(ctx) },
		"Draw":          func(ctx context.Context) (any, error) { return grid.Draw(ctx) },
		"Witness":       func(ctx context.Context) (any, error) { return crossed.Witness(ctx) },
		"All": func(ctx context.Context) (any, error) {
			for first, err := range generator.AllContext(ctx) {
				return first, err
			}
			return nil, nil
		},
		"Recode": func(ctx context.Context) (any, error) {
			_, order, err := encoding.Recode(ctx, intervals, encoding.General, func() error { return nil })
			return order, err
		},
	}
	for name, g := range map[string]graph.Graph{"model": intervals, "lists": lists} {
		steps["DFS/"+name] = func(ctx context.Context) (any, error) { return count(search.DFSContext(ctx, g, 0)) }
		steps["PriorityBFS/"+name] = func(ctx context.Context) (any, error) { return count(search.PriorityBFSContext(ctx, g, 0, rank)) }
	}
	for model, solver := range map[string]optimize.Solver{"intervals": optimize.OfIntervals(reach), "permutation": optimize.OfPermutation(rank)} {
		for name, find := range map[string]func(optimize.Solver) []int32{
			"MaxClique": optimize.Solver.MaxClique, "MinVertexCover": optimize.Solver.MinVertexCover,
			"Coloring": optimize.Solver.Coloring, "CliqueCover": optimize.Solver.CliqueCover,
		} {
			steps[name+"/"+model] = func(ctx context.Context) (any, error) { return optimize.Solve(ctx, solver, find) }
		}
	}
	for class, g := range map[recognize.Class]*graph.Adjacency{
		recognize.ClassInterval: overlaps, recognize.ClassProperInterval: crossings, recognize.ClassPermutation: crossings,
		recognize.ClassBipartitePermutation: cycle, recognize.ClassCircularPermutation: crossings, recognize.ClassCograph: overlaps,
	} {
		steps["Decide/"+class.String()] = func(ctx context.Context) (any, error) { return recognize.Decide(ctx, g, class, time.Hour) }
	}
	return steps
}

func TestLongStepsStopWithTheirContext(t *testing.T) {
	const plenty, trials = 1 << 40, 8
	for name, run := range longSteps(40_000) {
		t.Run(name, func(t *testing.T) {
			ctx := &countdown{Context: t.Context()}
			ctx.left.Store(plenty)
			want, err := run(ctx)
			looks := plenty - ctx.left.Load()
			if err != nil || looks < 2 {
				t.Fatalf("it looked at its context %d times, and gave %v", looks, err)
			}
			for trial := range int64(trials) {
				allowed := (looks - 1) * trial / (trials - 1)
				ctx.left.Store(allowed)
				if _, err := run(ctx); !errors.Is(err, context.Canceled) {
					t.Errorf("cancelled after %d of %d looks, it gave %v", allowed, looks, err)
				}
			}
			if got, err := run(t.Context()); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("after being cancelled it gives another result, and %v", err)
			}
		})
	}
}
