package permutation_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/familytest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/permutation"
)

func TestModelFollowsTheDefinition(t *testing.T) {
	for rows := range familytest.AllRows(4) {
		rank, order := permutation.Model(rows.First, rows.Second, rows.Groups)
		cross := func(a, b int32) bool { return (rows.First[a]-rows.First[b])*(rows.Second[a]-rows.Second[b]) < 0 }
		if !rows.Describes(order, func(u, v int) bool { return rank[u] > rank[v] }, cross) {
			t.Fatalf("%v: rank %v in order %v", rows, rank, order)
		}
	}
}

func TestBadInputIsRefused(t *testing.T) {
	for _, rank := range []graph.Ranks{{-1}, {1}, {0, 0}, {0, 1000}} {
		if _, err := permutation.New(rank); err == nil {
			t.Errorf("New(%v) gives no error", rank)
		}
	}
}

func Example() {
	// Two flights are adjacent when one overtakes the other.
	departures, arrivals := []int64{600, 610, 620, 630}, []int64{720, 700, 730, 710}
	rank, _ := permutation.Model(departures, arrivals, nil)
	g, err := permutation.New(rank)
	if err != nil {
		panic(err)
	}
	fmt.Println(g.EdgeCount(), g.Distance(1, 2), g.Path(1, 2))
	// Output: 3 3 [1 0 3 2]
}

func TestComplementSwapsEdgesWithinGroups(t *testing.T) {
	eachSmall(5, func(rank graph.Ranks) {
		for _, groups := range [][]int32{nil, []int32{7, 7, 2, 2, 2}[:len(rank)], []int32{0, 1, 1, 0, 0}[:len(rank)]} {
			graphtest.Check(t, family.Build(t, permutation.Complement(rank, groups)), graphtest.Naive(len(rank), func(u, v int) bool {
				return rank[u] < rank[v] && (groups == nil || slices.Min(groups[u:v+1]) == slices.Max(groups[u:v+1]))
			}))
		}
	})
}

func ExampleComplement() {
	fmt.Println(permutation.Complement(graph.Ranks{0, 1, 2, 4, 3}, []int32{1, 1, 1, 2, 2}))
	// Output: [2 1 0 3 4]
}
