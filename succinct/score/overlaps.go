package score

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/parallel"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/radix"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/timeline"
)

// Overlaps weighs the edge between two owners by the adjacent pairs of their intervals on a line.
type Overlaps struct {
	Intervals graph.IntervalModel
	// Owner gives each interval's owner, below Owners.
	Owner  func(i int) int
	Owners int
	// Each is the weight of an adjacent pair.
	Each float64
	// With Times, a pair also weighs the time that its two intervals share there. Only adjacent ones may share any.
	// Length returns the time from one moment to a later one, and is infinite if either is.
	Times  timeline.Times
	Length func(from, to timeline.Moment) float64
}

// ErrUnbounded is the error for two owners that share an infinite time.
var ErrUnbounded = errors.New("an overlap is unbounded")

// ErrImprecise is the error for times so unlike in size that the long ones would drown the
// short ones in a running sum. [Weighted] has no such limit.
var ErrImprecise = errors.New("the overlaps differ too much in length")

// ByOverlaps returns the Sums of the owners. It takes O(n log n) time for n intervals, and each sum O(n).
func ByOverlaps(ctx context.Context, o Overlaps) (_ Sums, err error) {
	defer interrupt.Catch(&err)
	n := o.Intervals.VertexCount()
	m := newIntervals(ctx, tabulate(ctx, n, o.Intervals.Reach))
	s := &overlapSums{
		ctx: ctx, owner: tabulate(ctx, n, o.Owner), each: o.Each,
		own: make([]exact, o.Owners), total: make([]exact, o.Owners),
		alone: slices.Repeat([]bool{true}, o.Owners), values: slices.Repeat([]float64{1}, n),
	}
	if o.Each != 0 {
		s.pairs = &intervalSums{intervals: m}
		s.addOwnPairs()
	}
	if o.Times == nil {
		return s, nil
	}
	times := readMoments(ctx, n, o.Times)
	s.sortEnds(m, times)
	scale, err := s.measure(o, times)
	if err != nil {
		return nil, err
	}
	// An exact has about 104 bits, of which this leaves a weight at least 38.
	const leastShare = 0x1p-66
	s.sumIntervals()
	for v, total := range s.total {
		if weight := total.minus(s.own[v]).value(); !s.alone[v] && (math.IsNaN(weight) || weight <= leastShare*scale[v]) {
			return nil, ErrImprecise
		}
	}
	return s, nil
}

// overlapSums adds up over all the intervals that an owner's meet, and then takes off its own.
type overlapSums struct {
	ctx   context.Context
	owner []int32
	each  float64
	pairs *intervalSums
	// ends lists the starts, as 2i, and the ends, as 2i+1, by component and time. Between gives the time
	// from each to the next, or 0 unless several owners share it.
	ends    []int32
	between []float64
	// own has each owner's weight with itself. Alone says that it has no other, and so must get
	// exactly nothing, whatever the subtraction leaves.
	own   []exact
	alone []bool

	// values has the value of each interval's owner, and total each owner's sum with its own share.
	values []float64
	total  []exact
}

func (s *overlapSums) VertexCount() int { return len(s.own) }

// addOwnPairs counts the ordered pairs of an owner's intervals that are adjacent or the same.
func (s *overlapSums) addOwnPairs() {
	open, ended := make([]int32, len(s.own)), int32(0)
	for i, v := range s.owner {
		interrupt.Poll(s.ctx, i)
		for ; ended < s.pairs.ended[i]; ended++ {
			open[s.owner[s.pairs.byReach[ended]]]--
		}
		s.own[v] = s.own[v].add(exact{sum: float64(2*open[v] + 1)}.times(s.each))
		open[v]++
	}
	s.sumIntervals()
	for v, total := range s.total {
		s.alone[v] = total.minus(s.own[v]).value() <= s.each/2
	}
}

// moments has the times of the starts and ends, numbered as in overlapSums.ends.
type moments struct{ high, low []int64 }

// readMoments reads each time once, on all cores. An interval that ends before it starts takes no time.
func readMoments(ctx context.Context, n int, times timeline.Times) moments {
	m := moments{make([]int64, 2*n), make([]int64, 2*n)}
	parallel.Ranges(ctx, n, func(from, to int) {
		for i := from; i < to; i++ {
			start, end := times.Start(i), times.End(i)
			if end.Before(start) {
				end = start
			}
			m.high[2*i], m.low[2*i], m.high[2*i+1], m.low[2*i+1] = start.High, start.Low, end.High, end.Low
		}
	})
	return m
}

func (s *overlapSums) sortEnds(m *intervals, times moments) {
	count := 2 * len(s.owner)
	component := make([]int32, count)
	for c := range components(s.ctx, m.reach) {
		for item := 2 * c.from; item < 2*c.to; item++ {
			component[item] = int32(c.from)
		}
	}
	s.ends = radix.NewTable(count, component).Order(s.ctx, times.high, times.low)
	s.between = make([]float64, count)
}

// measure finds the time between the ends, and adds to each owner's own weight the integral of the square of its open intervals.
// It returns for each owner the size of the running sums whose rounding its weight must outweigh.
func (s *overlapSums) measure(o Overlaps, times moments) (scale []float64, _ error) {
	owners := make([]struct {
		// open counts the owner's open intervals. It last changed at ends[changed], at the time since.
		open, changed int32
		since         exact
	}, len(s.own))
	scale = make([]float64, len(s.own))
	// Now and area, the integral of depth, start anew whenever no interval is open.
	var now exact
	var area, longest float64
	var last timeline.Moment
	var depth, openOwners, lastShared int32
	for k, item := range s.ends {
		interrupt.Poll(s.ctx, k)
		at := timeline.Moment{High: times.high[item], Low: times.low[item]}
		if openOwners > 1 && at != last {
			length := o.Length(last, at)
			if math.IsInf(length, 0) {
				return nil, ErrUnbounded
			}
			s.between[k-1], now, area, lastShared = length, now.plus(length), area+length*float64(depth), int32(k)
		}
		v, step := s.owner[item/2], 1-2*(item%2)
		owner := &owners[v]
		if owner.open > 0 && lastShared > owner.changed {
			s.own[v] = s.own[v].add(now.minus(owner.since).times(float64(owner.open)).times(float64(owner.open)))
			s.alone[v] = false
		}
		if owner.open == 0 || owner.open+step == 0 {
			openOwners += step
		}
		owner.open, owner.changed, owner.since, scale[v], last = owner.open+step, int32(k), now, max(scale[v], area), at
		if depth += step; depth == 0 {
			now, area, longest = exact{}, 0, max(longest, now.sum)
		}
	}
	// PageRank divides an owner's value by its weight, and what rounding leaves of that is multiplied by the times of others.
	for v := range scale {
		scale[v] = max(scale[v], longest)
	}
	return scale, nil
}

func (s *overlapSums) sumIntervals() {
	clear(s.total)
	if s.pairs != nil {
		s.pairs.prepare(s.values)
		for i, v := range s.owner {
			interrupt.Poll(s.ctx, i)
			s.total[v] = s.total[v].add(s.pairs.around(i).times(s.each))
		}
	}
	// Integral is that of the sum of the open intervals' values. An interval gets its rise from start to end.
	var open, integral exact
	depth := int32(0)
	for k, item := range s.ends {
		interrupt.Poll(s.ctx, k)
		if i, v := item/2, s.owner[item/2]; item%2 == 0 {
			s.total[v], open = s.total[v].minus(integral), open.plus(s.values[i])
		} else {
			s.total[v], open = s.total[v].add(integral), open.plus(-s.values[i])
		}
		if depth += 1 - 2*(item%2); depth == 0 {
			open, integral = exact{}, exact{} // so that what follows inherits no rounding
		} else if s.between[k] != 0 {
			integral = integral.add(open.times(s.between[k]))
		}
	}
}

func (s *overlapSums) Sum(out, values []float64) {
	for i, v := range s.owner {
		interrupt.Poll(s.ctx, i)
		s.values[i] = values[v]
	}
	s.sumIntervals()
	for v, total := range s.total {
		if out[v] = 0; !s.alone[v] {
			out[v] = max(0, total.minus(s.own[v].times(values[v])).value())
		}
	}
}
