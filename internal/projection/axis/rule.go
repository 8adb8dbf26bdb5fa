package axis

import (
	"math"

	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/timeline"
)

// A Span is an interval or an arc. A null start or end is unbounded.
type Span struct{ Start, End wire.Value }

// A Rule says which spans are adjacent. Its amounts are null where they do not apply.
type Rule struct {
	Gap, MinOverlap, Period wire.Value
	// Closed says that a span holds its end.
	Closed bool
}

// Circular reports whether the spans are arcs.
func (r *Rule) Circular() bool { return r.Period.Kind != wire.Kind_NULL }

// Adjusts reports whether [Rule.Extent] moves ends.
func (r *Rule) Adjusts() bool {
	return r.Gap.Kind != wire.Kind_NULL || r.MinOverlap.Kind != wire.Kind_NULL
}

// Touching reports whether extents that only touch are adjacent.
func (r *Rule) Touching() bool { return r.Closed || r.MinOverlap.Kind != wire.Kind_NULL }

// Plain returns the rule without its gap and its least overlap.
func (r *Rule) Plain() *Rule { return &Rule{Period: r.Period, Closed: r.Closed} }

// Suits reports whether the rule can calculate with a value.
func (r *Rule) Suits(v wire.Value) bool {
	for _, amount := range []wire.Value{r.Gap, r.MinOverlap, r.Period} {
		if amount.Kind != wire.Kind_NULL && !FamilyOf(v.Kind).Takes(amount) {
			return false
		}
	}
	return !r.Circular() || !math.IsInf(v.Float, 0)
}

// Extent returns s lengthened by the gap or shortened by the least overlap: two spans
// are adjacent exactly when their extents meet. It reports false for a span that is too
// short to meet any. On a circle an extent lies within one turn, and wraps if it ends
// before it starts. The whole circle runs from zero to the period.
func (r *Rule) Extent(s Span) (_ Span, meets bool) {
	switch {
	case r.Circular():
		return r.arcExtent(s)
	case s.End.Kind == wire.Kind_NULL:
	case r.Gap.Kind != wire.Kind_NULL:
		s.End = r.afterGap(s.End, r.Gap)
	case r.MinOverlap.Kind != wire.Kind_NULL:
		end := latestStart(s.End, r.MinOverlap)
		if s.Start.Kind != wire.Kind_NULL && less(end, s.Start) {
			return s, false
		}
		s.End = end
	}
	return s, true
}

// afterGap returns an end moved by a gap. Only whole numbers lie near a large integer, so
// there the gap is rounded in the direction that leaves the same starts within it.
func (r *Rule) afterGap(end, gap wire.Value) wire.Value {
	switch {
	case end.Kind != wire.Kind_INTEGER || !large(end):
		return Add(end, gap)
	case r.Closed:
		return Add(end, rounded(gap, math.Floor))
	default:
		return Add(end, rounded(gap, math.Ceil))
	}
}

func (r *Rule) arcExtent(s Span) (_ Span, meets bool) {
	given := r.arcLength(s)
	whole, end := !less(given, r.Period), s.End
	integers := end.Kind == wire.Kind_INTEGER && r.Period.Kind == wire.Kind_INTEGER
	if integers || large(end) {
		end = modulo(end, r.Period) // so that moving it neither overflows nor rounds
	}
	if r.Gap.Kind != wire.Kind_NULL {
		gap := r.Gap
		gap.Int, gap.Days = gap.Int+day*gap.Days, 0
		if integers && gap.Kind == wire.Kind_INTEGER {
			end.Int -= r.Period.Int
		}
		whole, end = !less(Add(given, gap), r.Period), r.afterGap(end, gap)
	} else if r.MinOverlap.Kind != wire.Kind_NULL {
		if less(given, r.MinOverlap) {
			return s, false
		}
		end = latestStart(end, r.MinOverlap)
	}
	if !whole {
		extent := Span{modulo(s.Start, r.Period), modulo(end, r.Period)}
		// Rounding must not carry the end of a float arc past its start.
		switch got := r.arcLength(extent); {
		case r.MinOverlap.Kind != wire.Kind_NULL && Float(got)-Float(given) > Float(r.Period)/2:
			return Span{extent.Start, extent.Start}, true
		case r.Gap.Kind == wire.Kind_NULL || Float(given)+Float(r.Gap)-Float(got) < Float(r.Period)/2:
			return extent, true
		}
	}
	return Span{zero(s.Start), Add(zero(s.Start), r.Period)}, true
}

// arcLength returns the amount from an arc's start to its end, which wraps if it is before the start.
func (r *Rule) arcLength(s Span) wire.Value {
	if less(s.End, s.Start) {
		return r.ahead(s.Start, s.End)
	}
	return Between(s.Start, s.End)
}

// ahead returns the amount from one value forward to the other's place on the circle.
func (r *Rule) ahead(from, to wire.Value) wire.Value {
	if from.Kind == wire.Kind_INTEGER && to.Kind == wire.Kind_INTEGER || large(from) || large(to) { // whose difference may overflow or round
		from, to = modulo(from, r.Period), modulo(to, r.Period)
	}
	return modulo(Between(from, to), r.Period)
}

// A Stretch is a part of the line, or of one turn of the circle.
type Stretch struct{ Start, End timeline.Moment }

// Stretches appends the stretches of a span's extent: none if it meets nothing, and two for an arc that wraps.
func (r *Rule) Stretches(to []Stretch, s Span) []Stretch {
	s, meets := r.Extent(s)
	start, end := PlaceOr(s.Start, timeline.Earliest), PlaceOr(s.End, timeline.Latest)
	switch {
	case !meets:
		return to
	case r.Circular() && end.Before(start):
		return append(to, Stretch{start, timeline.Latest}, Stretch{timeline.Earliest, end})
	case r.Circular() && !less(Between(s.Start, s.End), r.Period):
		return append(to, Stretch{timeline.Earliest, timeline.Latest})
	default:
		return append(to, Stretch{start, end})
	}
}

// Probes appends stretches for a search: an extent is adjacent to s exactly when one of its
// own stretches starts before one of these ends, and ends after that one starts.
func (r *Rule) Probes(to []Stretch, s Span) []Stretch {
	first := len(to)
	if to = r.Stretches(to, s); r.Touching() {
		for i, stretch := range to[first:] {
			to[first+i] = Stretch{stretch.Start.Previous(), stretch.End.Next()}
		}
	}
	return to
}

// InstantProbe is [Rule.Probes] for the extents that hold an instant.
func (r *Rule) InstantProbe(at wire.Value) Stretch {
	if r.Circular() {
		at = modulo(at, r.Period)
	}
	if r.Touching() {
		return Stretch{Place(at).Previous(), Place(at).Next()}
	}
	return Stretch{Place(at), Place(at).Next()}
}

// Meets reports whether one of two stretches starts before the other ends, and ends after it starts.
func (s Stretch) Meets(other Stretch) bool {
	return s.Start.Before(other.End) && other.Start.Before(s.End)
}
