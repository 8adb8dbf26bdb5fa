package multi_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/arc"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interval"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/multi"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/timeline"
)

func Example() {
	// Ann (0) meets Bob (1) in room 0, after Bob has met Cy (2) in room 1.
	starts, ends := []int64{5, 6, 1, 2}, []int64{8, 9, 3, 4}
	rooms, people := []int32{0, 0, 1, 1}, []int32{0, 1, 1, 2}
	reach, order, _ := interval.Model(starts, ends, rooms, false)
	visits, _ := interval.New(reach)
	var owners []int32
	var times timeline.Integers
	for _, row := range order {
		owners = append(owners, people[row])
		times.Starts, times.Ends = append(times.Starts, starts[row]), append(times.Ends, ends[row])
	}
	g, _ := multi.New(context.Background(), visits, owners, 3, 1000)
	fmt.Println("a path:", g.Path(0, 2))
	for a := range interrupt.MustSeq(g.Trace(context.Background(), multi.Trace{Sources: []int{0}, Until: timeline.Latest, Times: times})) {
		fmt.Println("reached", a.Vertex, "at", a.At.High)
	}
	// Output:
	// a path: [0 1 2]
	// reached 0 at 0
	// reached 1 at 6
}

// visits are intervals in the order of their graph.
type visits struct {
	timeline.Integers
	groups, owners []int32
	closed         bool
	g              *multi.Graph
}

// randomVisits has many ties and points. With a period they are arcs.
func randomVisits(t *testing.T, rng *rand.Rand, n, owners int, period int64) visits {
	starts, ends, groups := make([]int64, n), make([]int64, n), make([]int32, n)
	span, longest, groupCount := 1+rng.Int64N(int64(2*n+1)), 1+rng.Int64N(12), 1+rng.Int32N(3)
	for i := range n {
		starts[i], groups[i] = rng.Int64N(span), rng.Int32N(groupCount)
		if ends[i] = starts[i] + rng.Int64N(longest); rng.IntN(200) == 0 {
			ends[i] += span / 2
		}
	}
	v := visits{closed: rng.IntN(2) == 0}
	var intervals graph.Graph
	var order []int32
	if period > 0 {
		arcs, rows, err := arc.Model(starts, ends, groups, period, v.closed)
		intervals, order = interrupt.Must(arc.New(interrupt.Must(arcs, err))), rows
	} else {
		reach, rows, err := interval.Model(starts, ends, groups, v.closed)
		intervals, order = interrupt.Must(interval.New(interrupt.Must(reach, err))), rows
	}
	for _, row := range order {
		v.Starts, v.Ends, v.groups = append(v.Starts, starts[row]), append(v.Ends, ends[row]), append(v.groups, groups[row])
		v.owners = append(v.owners, rng.Int32N(int32(owners)))
	}
	v.g = interrupt.Must(multi.New(t.Context(), intervals, v.owners, owners, math.MaxInt64))
	return v
}

func ownerEdges(intervals graph.Graph, owners []int32, n int) *graph.Adjacency {
	var b graph.Builder
	for i := range owners {
		for j := range intervals.Neighbors(i) {
			b.Add(int(owners[i]), int(owners[j]))
		}
	}
	return b.Build(n)
}

func check(t *testing.T, g *multi.Graph, owners []int32) {
	t.Helper()
	want := ownerEdges(g.Intervals(), owners, g.VertexCount())
	graphtest.CheckEncoding(t, g, multi.Decode, want)
	for source := 0; source < g.VertexCount(); source += 1 + g.VertexCount()/5 {
		checkDFS(t, g, want, source)
	}
}

// checkDFS follows the search: it may leave an owner only when all its neighbours are seen.
func checkDFS(t *testing.T, g *multi.Graph, want *graph.Adjacency, source int) {
	var path []int
	seen := map[int32]bool{}
	leaveUntil := func(depth int) {
		for ; len(path) > depth; path = path[:len(path)-1] {
			if v := path[len(path)-1]; slices.ContainsFunc(want.Neighbors(v), func(w int32) bool { return !seen[w] }) {
				t.Fatalf("DFS from %d left %d too early", source, v)
			}
		}
	}
	for visit := range interrupt.MustSeq(g.DFSContext(t.Context(), source)) {
		leaveUntil(visit.Depth)
		if seen[int32(visit.Vertex)] || visit.Depth != len(path) || visit.Vertex != source && (visit.Parent != path[len(path)-1] || !want.Adjacent(visit.Parent, visit.Vertex)) {
			t.Fatalf("DFS from %d gave %v after %v", source, visit, path)
		}
		seen[int32(visit.Vertex)], path = true, append(path, visit.Vertex)
	}
	leaveUntil(0)
}

func TestEverySmallGraph(t *testing.T) {
	const owners = 3
	for n := range 5 {
		for reach := range graphtest.AllReaches(n) {
			intervals := interrupt.Must(interval.New(reach))
			for code := range int(math.Pow(owners, float64(n))) {
				of := make([]int32, n)
				for i := range of {
					of[i], code = int32(code%owners), code/owners
				}
				check(t, interrupt.Must(multi.New(t.Context(), intervals, of, owners, math.MaxInt64)), of)
			}
		}
	}
}

func TestSeededGraphs(t *testing.T) {
	rng := graphtest.Seeded(1)
	for round := range 60 {
		n := []int{10, 70, 700, 6000}[min(3, round%10/3)]
		v := randomVisits(t, rng, n, 1+rng.IntN(n), int64(round%2)*(1+rng.Int64N(int64(2*n))+int64(n/10)))
		check(t, v.g, v.owners)
	}
}

func TestEdgesAreCountedOnlyWithinTheLimit(t *testing.T) {
	intervals := interrupt.Must(interval.New(graph.Reaches{2, 2, 2}))
	for limit, want := range map[int64]int64{2: graph.None, 3: 1} {
		g := interrupt.Must(multi.New(t.Context(), intervals, []int32{0, 0, 1}, 2, limit))
		if got, listed := g.EdgeCount(), graph.List(g).EdgeCount(); got != want || listed != 1 {
			t.Errorf("with the limit %d: got %d and %d listed, want %d and 1", limit, got, listed, want)
		}
	}
	if _, err := multi.New(t.Context(), intervals, []int32{0, 0, 2}, 2, 0); err == nil {
		t.Error("an owner out of range was taken")
	}
}

// passes returns when an owner that is reached at t passes on from interval i to j.
func (v visits) passes(i, j int, t int64) (int64, bool) {
	var touch int64
	if v.closed {
		touch = 1
	}
	adjacent := v.groups[i] == v.groups[j] && v.Starts[i] < v.Ends[j]+touch && v.Starts[j] < v.Ends[i]+touch
	start, end := max(v.Starts[i], v.Starts[j]), min(v.Ends[i], v.Ends[j])
	return max(start, t), adjacent && (start >= t || t < end+touch)
}

func TestTraceAgreesWithRelaxation(t *testing.T) {
	rng := graphtest.Seeded(2)
	for round := range 1500 {
		n := 1 + rng.IntN([]int{8, 30, 200}[min(2, round%21/10)])
		owners := 1 + rng.IntN(n)
		v := randomVisits(t, rng, n, owners, 0)
		from := rng.Int64N(int64(n)) - 1
		until, sources := from+rng.Int64N(int64(3*n)), []int{rng.IntN(owners), rng.IntN(owners)}
		want := map[int]int64{sources[0]: from, sources[1]: from}
		for changed := true; changed; {
			changed = false
			for k := range n * n {
				i, j := k/n, k%n
				if since, reached := want[int(v.owners[i])]; reached {
					best, known := want[int(v.owners[j])]
					if at, ok := v.passes(i, j, since); ok && at <= until && (!known || at < best) {
						want[int(v.owners[j])], changed = at, true
					}
				}
			}
		}
		got, last := map[int]int64{}, from
		trace := multi.Trace{Sources: sources, From: timeline.Moment{High: from}, Until: timeline.Moment{High: until}, Times: v, Closed: v.closed}
		for a := range interrupt.MustSeq(v.g.Trace(t.Context(), trace)) {
			_, twice := got[a.Vertex]
			explained := a.Parent == graph.None && slices.Contains(sources, a.Vertex)
			if since, reached := got[a.Parent]; reached && int(v.owners[a.Interval]) == a.Vertex {
				for i := range v.g.Owned(a.Parent) {
					at, ok := v.passes(i, a.Interval, since)
					explained = explained || ok && at == a.At.High
				}
			}
			named := a.AtStartOf == graph.None && a.At.High == from || a.AtStartOf != graph.None && v.Start(a.AtStartOf) == a.At
			if twice || !explained || !named || a.At.High != want[a.Vertex] || a.At.High < last {
				t.Fatalf("round %d: got %+v, want it at %d", round, a, want[a.Vertex])
			}
			got[a.Vertex], last = a.At.High, a.At.High
		}
		if len(got) != len(want) {
			t.Fatalf("round %d: reached %v, want %v", round, got, want)
		}
	}
}
