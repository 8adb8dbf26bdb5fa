package line

import "fmt"

// Rows are the columns that a model is made from. Groups may be nil.
type Rows struct {
	Starts, Ends []int64
	Groups       []int32
}

// Check returns an error unless the columns have one length, of at most limit.
// The error calls a row noun.
func (r Rows) Check(noun string, limit int) error {
	switch n := len(r.Starts); {
	case len(r.Ends) != n:
		return fmt.Errorf("%d starts but %d ends: give one of each for every %s", n, len(r.Ends), noun)
	case r.Groups != nil && len(r.Groups) != n:
		return fmt.Errorf("%d %ss but %d groups: give a group for every %[2]s, or nil", n, noun, len(r.Groups))
	default:
		return CheckCount(n, noun, limit)
	}
}

// CheckCount returns an error if n exceeds limit. The error calls a vertex noun.
func CheckCount(n int, noun string, limit int) error {
	if n > limit {
		return fmt.Errorf("%d %ss are too many: a graph holds at most %d", n, noun, limit)
	}
	return nil
}

// LastStarted returns, for each row, the last place in byStart of a row that
// starts before it ends (or as it ends, if closed) or is in an earlier group. It
// is -1 where there is none. Both lists hold all rows, sorted by group first.
func (r Rows) LastStarted(byStart, byEnd []int32, closed bool) []int32 {
	starts, ends, groups := r.Starts, r.Ends, r.Groups
	startsBeforeEnd := func(a, b int32) bool {
		if groups != nil && groups[a] != groups[b] {
			return groups[a] < groups[b]
		}
		return starts[a] < ends[b] || closed && starts[a] == ends[b]
	}
	last, started := make([]int32, len(byStart)), 0
	for _, row := range byEnd {
		for started < len(byStart) && startsBeforeEnd(byStart[started], row) {
			started++
		}
		last[row] = int32(started - 1)
	}
	return last
}
