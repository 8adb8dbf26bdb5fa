package axis

import (
	"math"

	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/timeline"
)

// large reports whether v is a number so far from zero that not every integer near it is a float.
func large(v wire.Value) bool { return FamilyOf(v.Kind) == Numbers && math.Abs(Float(v)) >= 1<<53 }

// rounded returns a float as a whole one, and any other value as it is.
func rounded(v wire.Value, round func(float64) float64) wire.Value {
	v.Float = round(v.Float)
	return v
}

// asInteger returns the integer that equals a number, and reports whether there is one.
func asInteger(v wire.Value) (wire.Value, bool) {
	if v.Kind == wire.Kind_FLOAT && v.Float == math.Trunc(v.Float) && -0x1p63 <= v.Float && v.Float < 0x1p63 {
		return integer(int64(v.Float)), true
	}
	return v, v.Kind == wire.Kind_INTEGER
}

// alike returns an integer and a whole float as two integers if either is large, and other values as they are.
func alike(a, b wire.Value) (_, _ wire.Value) {
	if a.Kind != b.Kind && (large(a) || large(b)) {
		x, aFits := asInteger(a)
		y, bFits := asInteger(b)
		if aFits && bFits {
			return x, y
		}
	}
	return a, b
}

// Difference returns a number less another, or less null, with twice the digits of a float: the nearest
// float, and then the float that rounding lost. Such moments compare with each other, but not with a [Place].
func Difference(v, amount wire.Value) timeline.Moment {
	nearest, lost := twoSum(Float(v), -Float(amount))
	if math.IsInf(nearest, 0) {
		return timeline.Moment{High: sortable(nearest)}
	}
	nearest, lost = twoSum(nearest, lost+float64(Place(v).Low-Place(amount).Low))
	return timeline.Moment{High: sortable(nearest), Low: sortable(lost)}
}

// DifferenceDistance is [Family.Distance] for the moments of [Difference].
func DifferenceDistance(from, to timeline.Moment) float64 {
	if from == timeline.Earliest || to == timeline.Latest {
		return math.Inf(1)
	}
	return fromSortable(to.High) - fromSortable(from.High) + (fromSortable(to.Low) - fromSortable(from.Low))
}

// twoSum returns the float that is nearest to a sum, and the rest, by Knuth's method.
func twoSum(a, b float64) (sum, lost float64) {
	sum = a + b
	part := sum - a
	return sum, (a - (sum - part)) + (b - part)
}
