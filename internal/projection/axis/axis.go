// Package axis compares users' starts and ends, and calculates with them as Cypher does,
// except that it does not round a large integer to a float before it calculates.
//
// A value is a number, a date or a time. An amount is the distance between two
// values: a number for numbers, and a DURATION for the others.
package axis

import (
	"math"

	"github.com/neo4j-succinct/neo4j-succinct/internal/iso8601"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/timeline"
)

// A Family is a set of kinds whose values compare with each other.
type Family uint8

// The families. Families is their number.
const (
	Unordered Family = iota
	Numbers
	LocalDates
	Instants
	LocalTimes
	ZonedTimes
	Families
)

var familyOf = [256]Family{
	wire.Kind_INTEGER: Numbers, wire.Kind_FLOAT: Numbers,
	wire.Kind_DATE: LocalDates, wire.Kind_LOCAL_DATE_TIME: LocalDates,
	wire.Kind_DATE_TIME: Instants, wire.Kind_LOCAL_TIME: LocalTimes, wire.Kind_TIME: ZonedTimes,
}

// FamilyOf returns the family of a kind.
func FamilyOf(kind wire.Kind) Family { return familyOf[uint8(kind)] }

// String names the values of the family, for a message.
func (f Family) String() string {
	return [Families]string{
		Numbers: "numbers", LocalDates: "dates and datetimes without a zone", Instants: "datetimes with a zone",
		LocalTimes: "times of day without a zone", ZonedTimes: "times of day with a zone",
	}[f]
}

// Takes reports whether an amount is of the kind that values of the family are apart by.
func (f Family) Takes(amount wire.Value) bool {
	if f == Numbers {
		return FamilyOf(amount.Kind) == Numbers
	}
	return amount.Kind == wire.Kind_DURATION
}

// Ordered returns v with ISO 8601 text parsed, and reports whether it is null or belongs to a family.
func Ordered(v wire.Value) (wire.Value, bool) {
	if v.Kind == wire.Kind_STRING {
		if parsed, ok := iso8601.Parse(v.Text); ok {
			return parsed, true
		}
	}
	return v, v.Kind == wire.Kind_NULL || FamilyOf(v.Kind) != Unordered && !math.IsNaN(v.Float)
}

// Place returns a Moment that compares as v does within its family. A number is
// its nearest float and then what rounding lost, so that integers stay exact.
func Place(v wire.Value) timeline.Moment {
	switch v.Kind {
	case wire.Kind_FLOAT:
		return timeline.Moment{High: sortable(v.Float)}
	case wire.Kind_INTEGER:
		nearest := float64(v.Int)
		if nearest == 0x1p63 {
			return timeline.Moment{High: sortable(nearest), Low: v.Int - math.MaxInt64 - 1}
		}
		return timeline.Moment{High: sortable(nearest), Low: v.Int - int64(nearest)}
	default:
		return timeline.Moment{High: v.Int, Low: v.Nanos}
	}
}

// PlaceOr is [Place] for a value that may be null.
func PlaceOr(v wire.Value, ifNull timeline.Moment) timeline.Moment {
	if v.Kind == wire.Kind_NULL {
		return ifNull
	}
	return Place(v)
}

// Distance returns the length from one place of the family's values to a later one. It is infinite if either is.
func (f Family) Distance(from, to timeline.Moment) float64 {
	switch {
	case from == timeline.Earliest || to == timeline.Latest:
		return math.Inf(1)
	case f == Numbers:
		return fromSortable(to.High) - fromSortable(from.High) + float64(to.Low-from.Low)
	case to.Low < from.Low: // borrow a second, or the sum would cancel
		return float64(to.High-from.High-1) + float64(to.Low-from.Low+second)/second
	default:
		return float64(to.High-from.High) + float64(to.Low-from.Low)/second
	}
}

// less compares two values of one family, or two amounts without days and months.
func less(a, b wire.Value) bool { return Place(a).Before(Place(b)) }

// sortable maps floats to integers in the same order, and both zeros to 0.
func sortable(f float64) int64 {
	magnitude := int64(math.Float64bits(math.Abs(f)))
	if f < 0 {
		return -magnitude
	}
	return magnitude
}

func fromSortable(n int64) float64 {
	return math.Copysign(math.Float64frombits(uint64(max(n, -n))), float64(n))
}
