package projection

import (
	"context"
	"errors"
	"iter"
	"math"

	"github.com/neo4j-succinct/neo4j-succinct/internal/projection/axis"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/score"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/timeline"
)

// Weights returns the sums over neighbours in which a relationship weighs the number of its overlaps, or
// their length. Its vertices are those of [Projection.AsProjected]. Lengths require [Schedule.Kept].
func (s *Schedule) Weights(ctx context.Context, byLength bool) (score.Sums, error) {
	o := score.Overlaps{Owner: func(i int) int { return i }, Owners: s.Intervals.VertexCount(), Each: 1}
	if s.owners != nil {
		o.Owner, o.Owners = s.owners.Owner, s.owners.VertexCount()
	}
	var onLine bool
	if o.Intervals, onLine = s.Intervals.(graph.IntervalModel); !onLine {
		return s.walkedWeights(ctx, o, byLength), nil
	}
	if byLength {
		family, err := s.Family(ctx)
		if err != nil {
			return nil, err
		}
		// Two intervals share the least overlap, and then what is left of them without it. A gap adds no length.
		o.Each, o.Times, o.Length = axis.Float(s.Rule.MinOverlap), extentTimes{s, s.Rule}, family.Distance
		switch {
		case s.Rule.Gap.Kind != wire.Kind_NULL:
			o.Times = extentTimes{s, s.Rule.Plain()}
		case s.Rule.MinOverlap.Kind != wire.Kind_NULL && family == axis.Numbers:
			o.Times, o.Length = shortenedNumbers{s}, axis.DifferenceDistance
		}
	}
	sums, err := score.ByOverlaps(ctx, o)
	if errors.Is(err, score.ErrImprecise) {
		return s.walkedWeights(ctx, o, byLength), nil
	}
	return sums, err
}

// walkedWeights returns sums that visit every overlap of o's owners.
func (s *Schedule) walkedWeights(ctx context.Context, o score.Overlaps, byLength bool) score.Sums {
	owned := func(v int) iter.Seq[int] { return func(yield func(int) bool) { yield(v) } }
	if s.owners != nil {
		owned = s.owners.Owned
	}
	weight := func(i, j int) float64 {
		if !byLength {
			return 1
		}
		if length := s.Rule.Overlap(s.Span(i), s.Span(j)).Length; length.Kind != wire.Kind_NULL {
			return axis.Float(length)
		}
		return math.Inf(1)
	}
	return score.Weighted(ctx, o.Owners, func(v int) iter.Seq2[int, float64] {
		return func(yield func(int, float64) bool) {
			for i := range owned(v) {
				for j := range s.Intervals.Neighbors(i) {
					if w := o.Owner(j); w != v && !yield(w, weight(i, j)) {
						return
					}
				}
			}
		}
	})
}

// shortenedNumbers are the times of intervals less the least overlap. Unlike those of their extents, they are not rounded.
type shortenedNumbers struct{ *Schedule }

func (t shortenedNumbers) Start(i int) timeline.Moment {
	if start := t.values.At(0, t.stored(i)); start.Kind != wire.Kind_NULL {
		return axis.Difference(start, wire.Value{})
	}
	return timeline.Earliest
}

func (t shortenedNumbers) End(i int) timeline.Moment {
	if end := t.values.At(1, t.stored(i)); end.Kind != wire.Kind_NULL {
		return axis.Difference(end, t.Rule.MinOverlap)
	}
	return timeline.Latest
}
