package recognize_test

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"testing"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/growth"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/recognize"
)

// A workload makes a graph of a given size. Every one runs under random labels.
type workload struct {
	name    string
	make    func(size int) *graph.Adjacency
	size    int
	member  bool
	classes []recognize.Class
}

func workloads() []workload {
	interval := []recognize.Class{recognize.ClassInterval}
	permutation := []recognize.Class{recognize.ClassPermutation, recognize.ClassCircularPermutation}
	both := []recognize.Class{recognize.ClassInterval, recognize.ClassPermutation}
	const edges, vertices = 10_000_000, 1_000_000
	return []workload{
		{"sparse", sparseIntervals, edges, true, interval},
		{"sparse", sparsePermutation, edges, true, permutation},
		{"dense", denseIntervals, edges, true, interval},
		{"dense", densePermutation, edges, true, permutation},
		{"twins", manyTwins, edges, true, interval},
		{"star", star, vertices, true, both},
		{"matching", matching, vertices, true, both},
		{"path", path, vertices, true, both},
		{"threshold", threshold, edges, true, append(both, recognize.ClassCograph)},
		{"less-an-edge", func(m int) *graph.Adjacency { return lessAnEdge(sparseIntervals(m)) }, edges, false, interval},
		{"long-claw", func(m int) *graph.Adjacency { return withLongClaw(sparseIntervals(m)) }, edges, false, interval},
		{"long-claw", func(m int) *graph.Adjacency { return withLongClaw(sparsePermutation(m)) }, edges, false,
			[]recognize.Class{recognize.ClassPermutation, recognize.ClassCograph}},
		{"cycle", cycle, vertices, false, both},
		{"long-net", longNet, vertices / 10, false, interval},
	}
}

// BenchmarkDecide reports, for a verdict with its witness: the time over that on
// a tenth of the input, the time over that of a plain BFS where the graph has a
// giant component, and the peak heap with the input, by edges and by vertices.
// x-BFS-tenth is how that BFS itself grows, which shows the share of the caches.
func BenchmarkDecide(b *testing.B) {
	for _, w := range workloads() {
		for _, class := range w.classes {
			b.Run(class.String()+"/"+w.name, func(b *testing.B) {
				run := func(g *graph.Adjacency) {
					verdict, err := recognize.Decide(b.Context(), g, class, time.Hour)
					if err != nil || verdict.Member != w.member {
						b.Fatalf("member: %v, %v", verdict.Member, err)
					}
				}
				small, g := shuffled(1, w.make(w.size/10)), shuffled(1, w.make(w.size))
				times := growth.Race(b, 9, func() { run(small) }, func() { run(g) }, growth.Search(small), growth.Search(g))
				growth.Report(b, times[0], times[1])
				b.ReportMetric(times[1].Median()/float64(g.EdgeCount()), "ns/edge")
				if w.name != "matching" {
					b.ReportMetric(times[1].Over(times[3]).Median(), "x-BFS")
					b.ReportMetric(times[3].Over(times[2]).Median(), "x-BFS-tenth")
				}
				peak := peakHeap(func() { run(g) })
				b.ReportMetric(peak/float64(g.EdgeCount()), "peak-B/edge")
				b.ReportMetric(peak/float64(g.VertexCount()), "peak-B/vertex")
			})
		}
	}
}

// peakHeap samples the heap during f. The collector runs often meanwhile, so
// that the figure is the memory needed and not the garbage tolerated.
func peakHeap(f func()) float64 {
	defer debug.SetGCPercent(debug.SetGCPercent(5))
	runtime.GC()
	done := make(chan struct{})
	result := make(chan uint64)
	go func() {
		sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
		var peak uint64
		for {
			metrics.Read(sample)
			peak = max(peak, sample[0].Value.Uint64())
			select {
			case <-done:
				result <- peak
				return
			case <-time.After(time.Millisecond):
			}
		}
	}()
	f()
	close(done)
	return float64(<-result)
}
