package permutation

import (
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/internal/radix"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

// Model numbers rows by group and first value, and ranks them by group and
// second value, in O(n) time. Vertex v is row order[v] of the input.
//
// Two rows are adjacent when one value puts them strictly in one order and the
// other strictly in the opposite order, so ties never cross. If groups is not
// nil, rows of different groups are never adjacent. Model panics if the columns
// differ in length.
func Model(first, second []int64, groups []int32) (rank graph.Ranks, order []int32) {
	if len(second) != len(first) || groups != nil && len(groups) != len(first) {
		panic("permutation: the columns of a model differ in length")
	}
	order = radix.Identity(len(first))
	radix.SortBy(order, second)
	radix.SortBy(order, first)
	bySecond := slices.Clone(order)
	radix.SortBy(bySecond, second)
	if groups != nil {
		radix.SortBy32(order, groups)
		radix.SortBy32(bySecond, groups)
	}
	rankOfRow := make([]int32, len(order))
	for place, row := range bySecond {
		rankOfRow[row] = int32(place)
	}
	rank = bySecond
	for v, row := range order {
		rank[v] = rankOfRow[row]
	}
	return rank, order
}
