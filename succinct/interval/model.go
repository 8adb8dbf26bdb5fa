package interval

import (
	"fmt"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/internal/radix"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

// Model numbers intervals by group, start and end, and returns each one's reach,
// in O(n) time. Vertex v is row order[v] of the input.
//
// Rows a and b are adjacent when starts[a] < ends[b] and starts[b] < ends[a], or
// the same with <= if closed. If groups is not nil, rows of different groups are
// never adjacent. An end before its start is an error.
func Model(starts, ends []int64, groups []int32, closed bool) (reach graph.Reaches, order []int32, err error) {
	if err := checkRows(starts, ends, groups); err != nil {
		return nil, nil, err
	}
	byEnd := radix.Identity(len(starts))
	radix.SortBy(byEnd, ends)
	order = slices.Clone(byEnd)
	radix.SortBy(order, starts)
	if groups != nil {
		radix.SortBy32(byEnd, groups)
		radix.SortBy32(order, groups)
	}

	startsBeforeEnd := func(a, b int32) bool {
		if groups != nil && groups[a] != groups[b] {
			return groups[a] < groups[b]
		}
		return starts[a] < ends[b] || closed && starts[a] == ends[b]
	}
	lastStarted, started := make([]int32, len(order)), 0
	for _, row := range byEnd {
		for started < len(order) && startsBeforeEnd(order[started], row) {
			started++
		}
		lastStarted[row] = int32(started - 1)
	}
	reach = byEnd
	for v, row := range order {
		reach[v] = max(int32(v), lastStarted[row]) // an empty interval ends before it starts
	}
	return reach, order, nil
}

func checkRows(starts, ends []int64, groups []int32) error {
	n := len(starts)
	switch {
	case n > graph.MaxVertices:
		return tooMany(n)
	case len(ends) != n:
		return fmt.Errorf("%d starts but %d ends: give one of each for every interval", n, len(ends))
	case groups != nil && len(groups) != n:
		return fmt.Errorf("%d intervals but %d groups: give a group for every interval, or nil", n, len(groups))
	}
	for row, start := range starts {
		if ends[row] < start {
			return fmt.Errorf("interval %d ends at %d, before its start at %d: correct it or leave it out", row, ends[row], start)
		}
	}
	return nil
}
