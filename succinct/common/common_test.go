package common_test

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/internal/shareddata"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/common"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

type intervals = []common.Interval

// bruteForce lists the common intervals of two or more elements, by start and end.
func bruteForce(orders [][]int32) (all intervals) {
	for start := range orders[0] {
		for end := start + 2; end <= len(orders[0]); end++ {
			set := orders[0][start:end]
			if !slices.ContainsFunc(orders, func(order []int32) bool {
				first := slices.IndexFunc(order, func(e int32) bool { return slices.Contains(set, e) })
				return slices.ContainsFunc(order[first:first+len(set)], func(e int32) bool { return !slices.Contains(set, e) })
			}) {
				all = append(all, common.Interval{Start: start, End: end})
			}
		}
	}
	return all
}

func overlap(a, b common.Interval) bool { return a.Start < b.Start && b.Start < a.End && a.End < b.End }

// without returns the intervals not dropped, by start and then longest first.
func without(all intervals, drop func(common.Interval) bool) intervals {
	kept := slices.DeleteFunc(slices.Clone(all), drop)
	slices.Reverse(kept)
	slices.SortStableFunc(kept, func(a, b common.Interval) int { return a.Start - b.Start })
	return kept
}

// frontiers lists what a tree stands for: its P nodes, and the runs of children of its Q nodes.
func frontiers(tree *common.PQTree) (all intervals) {
	nodes := slices.Collect(tree.All())
	for i, a := range nodes {
		if a.Kind == common.P {
			all = append(all, common.Interval{Start: a.Start, End: a.Start + a.Size})
		}
		for _, b := range nodes[i+1:] {
			if a.Parent == b.Parent && nodes[a.Parent].Kind == common.Q {
				all = append(all, common.Interval{Start: a.Start, End: b.Start + b.Size})
			}
		}
	}
	slices.SortFunc(all, func(a, b common.Interval) int { return slices.Compare([]int{a.Start, a.End}, []int{b.Start, b.End}) })
	return all
}

func check(t *testing.T, orders ...[]int32) {
	t.Helper()
	g, err := common.Of(orders...)
	if err != nil {
		t.Fatal(err)
	}
	same := func(what string, got, want intervals) {
		t.Helper()
		if !slices.Equal(got, want) {
			t.Fatalf("%s of %v:\n got %v\nwant %v", what, orders, got, want)
		}
	}
	all := bruteForce(orders)
	same("all", slices.Collect(g.All()), all)
	same("strong", slices.Collect(g.Strong()), without(all, func(a common.Interval) bool {
		return slices.ContainsFunc(all, func(b common.Interval) bool { return overlap(a, b) || overlap(b, a) })
	}))
	same("irreducible", slices.Collect(g.Irreducible()), without(all, func(a common.Interval) bool {
		reached := a.Start + 1
		for _, b := range all {
			if b != a && a.Start <= b.Start && b.Start < reached && b.End <= a.End {
				reached = max(reached, b.End)
			}
		}
		return reached == a.End
	}))
	same("PQ-tree", frontiers(g.PQTree()), all)

	back := g.PQTree().Generator()
	for i := range g.Len() {
		from, to := common.Interval{Start: i, End: i + 1}, common.Interval{Start: i, End: i + 1}
		for _, a := range all {
			if a.Start == i {
				from = a
			}
			if a.End == i+1 && a.Start < to.Start {
				to = a
			}
		}
		same("generator", intervals{g.LongestFrom(i), g.LongestTo(i + 1)}, intervals{from, to})
		same("generator of the tree", intervals{back.LongestFrom(i), back.LongestTo(i + 1)}, intervals{from, to})
		for end := i; end <= g.Len()+1; end++ {
			if a := (common.Interval{Start: i, End: end}); g.Contains(a) != (end == i+1 || slices.Contains(all, a)) {
				t.Fatalf("Contains(%v) of %v is wrong", a, orders)
			}
		}
	}
}

func TestAllSmallOrders(t *testing.T) {
	for n := range 8 {
		first := graphtest.RandomRanks(graphtest.Seeded(1), n, 100)
		check(t, first)
		for second := range graphtest.AllRanks(n) {
			check(t, first, second)
			if n > 5 {
				continue
			}
			for third := range graphtest.AllRanks(n) {
				check(t, first, second, third)
			}
		}
	}
}

func TestSeededReversals(t *testing.T) {
	rng := graphtest.Seeded(2)
	for range 500 {
		n := 2 + rng.IntN(40)
		orders := [][]int32{graphtest.RandomRanks(rng, n, 1000)}
		for range 1 + rng.IntN(6) {
			order := slices.Clone(orders[rng.IntN(len(orders))])
			for range 1 + rng.IntN(3) {
				start := rng.IntN(n)
				slices.Reverse(order[start : start+1+rng.IntN(n-start)])
			}
			orders = append(orders, order)
		}
		check(t, orders...)
	}
}

func TestCampanulaceae(t *testing.T) {
	text, err := os.ReadFile(shareddata.Path(t, "campanulaceae13.txt"))
	if err != nil {
		t.Fatal(err)
	}
	var orders [][]int32
	for _, genome := range strings.Split(string(text), ">")[1:] {
		_, genes, _ := strings.Cut(genome, "\n")
		var order []int32
		for _, field := range strings.Fields(genes) {
			gene, err := strconv.Atoi(strings.TrimPrefix(field, "-"))
			if err != nil {
				t.Fatal(err)
			}
			order = append(order, int32(gene-1))
		}
		orders = append(orders, order)
	}
	if len(orders) != 13 || len(orders[0]) != 105 {
		t.Fatalf("read %d orders, want 13 of 105 genes", len(orders))
	}
	check(t, orders...)
}

func TestBadOrders(t *testing.T) {
	for want, orders := range map[string][][]int32{
		"at least one order":            nil,
		"order 1 has 1 elements, not 2": {{0, 1}, {0}},
		"order 0 holds 2":               {{0, 2}},
		"order 1 holds -1":              {{0, 1}, {-1, 0}},
		"order 2 repeats 1":             {{0, 1}, {1, 0}, {1, 1}},
	} {
		if _, err := common.Of(orders...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", orders, err, want)
		}
	}
}

// The worked example of Bergeron et al., counted from 0.
func Example() {
	g, err := common.Of(
		[]int32{0, 1, 2, 3, 4, 5, 6, 7, 8},
		[]int32{8, 7, 6, 4, 5, 3, 2, 1, 0},
		[]int32{5, 4, 6, 7, 8, 0, 1, 2, 3},
		[]int32{0, 2, 1, 3, 4, 5, 8, 7, 6},
	)
	if err != nil {
		panic(err)
	}
	fmt.Println(slices.Collect(g.All()))
	fmt.Println(slices.Collect(g.Strong()))
	for node := range g.PQTree().All() {
		if node.Kind != common.Leaf {
			fmt.Println(node.Kind, node.Start, node.Size, node.Parent == graph.None)
		}
	}
	// Output:
	// [{0 3} {0 4} {0 9} {1 3} {1 4} {4 6} {4 9} {6 8} {6 9} {7 9}]
	// [{0 9} {0 4} {1 3} {4 9} {4 6} {6 9}]
	// P 0 9 true
	// Q 0 4 false
	// P 1 2 false
	// P 4 5 false
	// P 4 2 false
	// Q 6 3 false
}
