package interval_test

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/familytest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interval"
)

func TestModelFollowsTheDefinition(t *testing.T) {
	for rows := range familytest.AllRows(4) {
		starts, ends := rows.First, rows.Second
		backwards := !slices.EqualFunc(starts, ends, func(start, end int64) bool { return start <= end })
		for _, closed := range []bool{false, true} {
			reach, order, err := interval.Model(starts, ends, rows.Groups, closed)
			if (err != nil) != backwards {
				t.Fatalf("%v: error %v", rows, err)
			}
			overlap := func(a, b int32) bool {
				if closed {
					return starts[a] <= ends[b] && starts[b] <= ends[a]
				}
				return starts[a] < ends[b] && starts[b] < ends[a]
			}
			if err == nil && !rows.Describes(order, family.Build(t, reach).Adjacent, overlap) {
				t.Fatalf("%v, closed %t: reach %v in order %v", rows, closed, reach, order)
			}
		}
	}
}

func TestLargeModelsEqualBinarySearch(t *testing.T) {
	const n = 100_000
	rng, starts, ends, groups := graphtest.Seeded(1), make([]int64, n), make([]int64, n), make([]int32, n)
	for _, scale := range []int64{1, math.MaxInt64 / n} {
		for row := range n {
			a, b := scale*(rng.Int64N(2*n)-n), scale*(rng.Int64N(2*n)-n)
			starts[row], ends[row], groups[row] = min(a, b), max(a, b), []int32{math.MinInt32, 0, math.MaxInt32}[rng.IntN(3)]
		}
		for _, closed := range []bool{false, true} {
			reach, order, err := interval.Model(starts, ends, groups, closed)
			if err != nil {
				t.Fatal(err)
			}
			for v, a := range order {
				later := sort.Search(n-v-1, func(i int) bool {
					b := order[v+1+i]
					return groups[b] != groups[a] || starts[b] > ends[a] || starts[b] == ends[a] && !closed
				})
				if int(reach[v]) != v+later {
					t.Fatalf("scale %d, closed %t: vertex %d reaches %d, want %d", scale, closed, v, reach[v], v+later)
				}
			}
		}
	}
}

func TestAcanFigure1(t *testing.T) {
	reach, _, err := interval.Model([]int64{1, 2, 3, 4, 7, 10, 11, 13, 14}, []int64{6, 5, 9, 8, 12, 18, 15, 17, 16}, nil, true)
	if err != nil {
		t.Fatal(err)
	}
	// The figure's intervals nest, but its reaches do not: every encoding fits.
	for _, encoding := range encodings {
		g, err := interval.NewAs(reach, encoding)
		if err != nil {
			t.Fatal(err)
		}
		for v, want := range []int{3, 3, 4, 4, 4, 4, 4, 3, 3} {
			if got := g.Degree(v); got != want {
				t.Errorf("%s: Degree(%d) = %d, want %d", encoding, v, got, want)
			}
		}
		graphtest.Check(t, g, graphtest.OfIntervals(reach))
	}
}

func TestBadInputIsRefused(t *testing.T) {
	_, short := interval.New(graph.Reaches{1, 0})
	_, long := interval.New(graph.Reaches{2, 1})
	_, name := interval.NewAs(nil, "unit")
	_, _, ends := interval.Model([]int64{1}, nil, nil, false)
	_, _, groups := interval.Model([]int64{1}, []int64{2}, []int32{}, false)
	for want, err := range map[string]error{
		"vertex 1 has reach 0": short, "vertex 0 has reach 2": long, `"unit" is not an encoding`: name, "0 ends": ends, "0 groups": groups,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want one with %q", err, want)
		}
	}
}

func Example() {
	guests := []string{"Cy", "Ada", "Di", "Bo"}
	arrivals, departures := []int64{5, 1, 9, 3}, []int64{9, 4, 12, 6}
	reach, order, err := interval.Model(arrivals, departures, nil, false)
	if err != nil {
		panic(err)
	}
	g, err := interval.New(reach)
	if err != nil {
		panic(err)
	}
	for visit := range g.BFS(0) {
		fmt.Println(guests[order[visit.Vertex]], visit.Depth)
	}
	fmt.Println(guests[order[3]], g.Distance(0, 3)) // Di arrives as Cy leaves
	// Output:
	// Ada 0
	// Bo 1
	// Cy 2
	// Di -1
}
