package modular_test

import (
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/growth"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular/modulartest"
)

// ofEdges returns the graph on n vertices with m edges, given one by one.
func ofEdges(n, m int, edge func(i int) (u, v int)) *graph.Adjacency {
	var b graph.Builder
	for i := range m {
		b.Add(edge(i))
	}
	return b.Build(n)
}

// Each family builds a graph with about size edges.
var families = []struct {
	name  string
	build func(size int) *graph.Adjacency
}{
	{"star", func(n int) *graph.Adjacency { return ofEdges(n, n, func(i int) (int, int) { return 0, i }) }},
	{"matching", func(n int) *graph.Adjacency { return ofEdges(n, n, func(i int) (int, int) { return i, i ^ 1 }) }},
	{"path", func(n int) *graph.Adjacency { return ofEdges(n, n-1, func(i int) (int, int) { return i, i + 1 }) }},
	{"threshold", func(m int) *graph.Adjacency {
		return graphtest.Naive(int(math.Sqrt(4*float64(m))), func(u, _ int) bool { return u%2 == 0 })
	}},
	{"sparse", func(m int) *graph.Adjacency {
		rng := graphtest.Seeded(1)
		return ofEdges(m/10, m, func(int) (int, int) { return rng.IntN(m / 10), rng.IntN(m / 10) })
	}},
	{"dense", func(m int) *graph.Adjacency {
		rng := graphtest.Seeded(1)
		return graphtest.Naive(int(math.Sqrt(4*float64(m))), func(_, _ int) bool { return rng.IntN(2) == 0 })
	}},
	{"interval", func(m int) *graph.Adjacency {
		return graphtest.OfIntervals(graphtest.RandomReaches(graphtest.Seeded(1), m/10, 20))
	}},
	{"permutation", func(m int) *graph.Adjacency {
		return graphtest.OfPermutation(graphtest.RandomRanks(graphtest.Seeded(1), m/10, 20))
	}},
}

// Anything quadratic on these would not finish.
func TestLargeSparseFamilies(t *testing.T) {
	const n = 300_000
	for i, want := range []int{n + 2, n + n/2 + 1, n + 1} {
		g := families[i].build(n)
		for _, tree := range []*modular.Tree{modular.Of(g), modular.OfDigraph(bothWays(g))} {
			if tree.Len() != want {
				t.Errorf("%s: %d modules, want %d", families[i].name, tree.Len(), want)
			}
		}
	}
}

func TestThresholdGraph(t *testing.T) {
	const n = 1000
	reach := make(graph.Reaches, n)
	for v := int32(0); v < n; v += 2 {
		reach[v], reach[v+1] = n-1, v+1
	}
	checkRelabelled(t, graphtest.Seeded(7), graphtest.OfIntervals(reach), modulartest.Canonical(modular.OfIntervals(reach).All()))
}

// BenchmarkScaling decomposes each family, randomly numbered, at about 10^5 and
// 10^6 edges. It reports the ratio of the times, beside that of a plain
// breadth-first search, which shows what the caches alone add. For the larger
// graph it reports the time and all the bytes allocated, which bound the peak
// beside the graph's own.
func BenchmarkScaling(b *testing.B) {
	for _, family := range families {
		for _, mode := range []string{"undirected", "directed"} {
			b.Run(family.name+"/"+mode, func(b *testing.B) {
				var runs, searches []func()
				var large *graph.Adjacency
				for _, size := range []int{100_000, 1_000_000} {
					g, _ := graphtest.Relabel(graphtest.Seeded(2), family.build(size))
					decompose := func() { modular.Of(g) }
					if mode == "directed" {
						d := bothWays(g)
						decompose = func() { modular.OfDigraph(d) }
					}
					large, runs, searches = g, append(runs, decompose), append(searches, growth.Search(g))
				}
				times := growth.Race(b, 15, slices.Concat(runs, searches)...)
				var before, after runtime.MemStats
				runtime.ReadMemStats(&before)
				runs[1]()
				runtime.ReadMemStats(&after)
				bytes, edges := float64(after.TotalAlloc-before.TotalAlloc), float64(large.EdgeCount())
				growth.Report(b, times[0], times[1])
				if family.name != "matching" { // where a search ends at once
					b.ReportMetric(times[3].Over(times[2]).Median(), "x-BFS-tenth")
				}
				b.ReportMetric(times[1].Median()/edges, "ns/edge")
				b.ReportMetric(bytes/edges, "B/edge")
				b.ReportMetric(bytes/float64(large.VertexCount()), "B/vertex")
			})
		}
	}
}
