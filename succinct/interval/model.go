package interval

import (
	"fmt"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/internal/radix"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/line"
)

// Model numbers intervals by group, start and end, and returns each one's reach,
// in O(n) time. Vertex v is row order[v] of the input.
//
// Rows a and b are adjacent when starts[a] < ends[b] and starts[b] < ends[a], or
// the same with <= if closed. If groups is not nil, rows of different groups are
// never adjacent. An end before its start is an error.
func Model(starts, ends []int64, groups []int32, closed bool) (reach graph.Reaches, order []int32, err error) {
	rows := line.Rows{Starts: starts, Ends: ends, Groups: groups}
	if err := rows.Check("interval", graph.MaxVertices); err != nil {
		return nil, nil, err
	}
	for row, start := range starts {
		if ends[row] < start {
			return nil, nil, fmt.Errorf("interval %d ends at %d, before its start at %d: correct it or leave it out", row, ends[row], start)
		}
	}
	byEnd := radix.Identity(len(starts))
	radix.SortBy(byEnd, ends)
	order = slices.Clone(byEnd)
	radix.SortBy(order, starts)
	if groups != nil {
		radix.SortBy32(byEnd, groups)
		radix.SortBy32(order, groups)
	}

	lastStarted := rows.LastStarted(order, byEnd, closed)
	reach = byEnd
	for v, row := range order {
		reach[v] = max(int32(v), lastStarted[row]) // an empty interval ends before it starts
	}
	return reach, order, nil
}
