package familytest

import (
	"iter"
	"slices"
)

// Rows are the columns that a model is made from.
type Rows struct {
	First, Second []int64
	Groups        []int32
}

// AllRows yields every table of up to n rows, with values from -1 to 1, both
// without groups and with two. It reuses the columns.
func AllRows(n int) iter.Seq[Rows] {
	return func(yield func(Rows) bool) {
		for size, tables := 0, 1; size <= n; size, tables = size+1, tables*18 {
			r := Rows{make([]int64, size), make([]int64, size), make([]int32, size)}
			for code := range tables {
				for i := range size {
					r.First[i], r.Second[i], r.Groups[i] = int64(code%3-1), int64(code/3%3-1), int32(code/9%2)
					code /= 18
				}
				if !yield(r) || !slices.Contains(r.Groups, 1) && !yield(Rows{r.First, r.Second, nil}) {
					return
				}
			}
		}
	}
}

// Describes reports whether order numbers the rows once each, and two vertices
// u < v are adjacent exactly when their rows share a group and are related.
func (r Rows) Describes(order []int32, adjacent func(u, v int) bool, related func(a, b int32) bool) bool {
	for v, b := range order {
		for u, a := range order[:v] {
			if a == b || adjacent(u, v) != (related(a, b) && (r.Groups == nil || r.Groups[a] == r.Groups[b])) {
				return false
			}
		}
	}
	return len(order) == len(r.First)
}
