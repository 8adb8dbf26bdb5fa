package axis

import (
	"math"
	"math/big"

	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

const (
	second = 1_000_000_000
	day    = 24 * 60 * 60
)

func integer(n int64) wire.Value { return wire.Value{Kind: wire.Kind_INTEGER, Int: n} }
func float(f float64) wire.Value { return wire.Value{Kind: wire.Kind_FLOAT, Float: f} }

// Float returns a number as a float, and a date, a time or a DURATION in seconds.
func Float(v wire.Value) float64 { return float64(v.Int) + float64(v.Nanos)/second + v.Float }

// Add returns a value or an amount plus an amount. A sum of integers that does not
// fit is infinite. A date that gains part of a day becomes a datetime.
func Add(v, amount wire.Value) wire.Value {
	switch {
	case v.Kind == wire.Kind_INTEGER && amount.Kind == wire.Kind_INTEGER:
		if sum := v.Int + amount.Int; sum < v.Int == (amount.Int < 0) {
			return integer(sum)
		}
		return float(math.Copysign(math.Inf(1), float64(amount.Int)))
	case FamilyOf(v.Kind) == Numbers:
		if whole, ok := asInteger(rounded(amount, math.Round)); ok && v.Kind == wire.Kind_INTEGER && large(v) {
			if sum := Add(v, whole); sum.Kind == wire.Kind_INTEGER {
				return sum
			}
		}
		return float(Float(v) + Float(amount))
	}
	if amount.Months != 0 || amount.Days != 0 {
		v = addCalendar(v, amount.Months, amount.Days)
	}
	v.Int, v.Nanos = v.Int+amount.Int+(v.Nanos+amount.Nanos)/second, (v.Nanos+amount.Nanos)%second
	if zone := zoneOf(v); zone != nil {
		v.Offset = offsetAt(zone, v.Int)
	}
	if v.Kind == wire.Kind_DATE && (v.Int%day != 0 || v.Nanos != 0) {
		v.Kind = wire.Kind_LOCAL_DATE_TIME
	}
	return v
}

// Between returns the amount from one value or amount to another.
func Between(from, to wire.Value) wire.Value {
	if FamilyOf(from.Kind) != Numbers {
		amount := wire.Value{Kind: wire.Kind_DURATION, Int: to.Int - from.Int, Nanos: to.Nanos - from.Nanos}
		if amount.Nanos < 0 {
			amount.Int, amount.Nanos = amount.Int-1, amount.Nanos+second
		}
		return amount
	}
	from, to = alike(from, to)
	if difference := to.Int - from.Int; from.Kind == wire.Kind_INTEGER && to.Kind == from.Kind && difference < to.Int == (from.Int > 0) {
		return integer(difference)
	}
	return float(Numbers.Distance(Place(from), Place(to)))
}

// zero returns the value or amount of v's kind that the others are counted from.
func zero(v wire.Value) wire.Value { return wire.Value{Kind: v.Kind} }

// latestStart returns the greatest value from which at least an amount is left until end.
func latestStart(end, least wire.Value) wire.Value {
	if end.Kind != wire.Kind_FLOAT && least.Kind != wire.Kind_FLOAT {
		return Add(end, Between(least, zero(least)))
	}
	e, endFits := asInteger(end)
	m, leastFits := asInteger(rounded(least, math.Ceil))
	if large(end) && endFits && leastFits {
		return latestStart(e, m)
	}
	return latestFloat(Float(end), Float(least))
}

// latestFloat is latestStart among the floats.
func latestFloat(e, m float64) wire.Value {
	// Floats round, so this looks for the last one that passes the test as Cypher would make it.
	passes := func(n int64) bool { return e-fromSortable(n) >= m }
	low, high := sortable(e-m), sortable(e-m)+1
	if math.IsInf(e-m, 0) {
		return float(e - m)
	}
	for step := int64(1); !passes(low); step *= 2 {
		low, high = max(low-step, sortable(math.Inf(-1))), low
	}
	for step := int64(1); passes(high); step *= 2 {
		low, high = high, high+min(step, sortable(math.Inf(1))-max(high, 0))
	}
	for high-low > 1 {
		if middle := low + (high-low)/2; passes(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return float(fromSortable(low))
}

// modulo moves a value or an amount into the range from zero up to a period.
func modulo(v, period wire.Value) wire.Value {
	switch v, period = alike(v, period); {
	case v.Kind == wire.Kind_FLOAT || period.Kind == wire.Kind_FLOAT:
		p := Float(period)
		rest := math.Mod(Float(v), p)
		if lost := Place(v).Low; lost != 0 {
			rest = math.Mod(rest+float64(lost), p)
		}
		if rest < 0 {
			rest = min(rest+p, math.Nextafter(p, 0)) // what lies just before zero must not round to a whole turn
		}
		return float(rest)
	case period.Nanos == 0:
		rest := v.Int % period.Int
		return wire.Value{Kind: v.Kind, Int: rest + period.Int&(rest>>63), Nanos: v.Nanos}
	}
	nanos := func(v wire.Value) *big.Int {
		n := big.NewInt(v.Int)
		return n.Add(n.Mul(n, big.NewInt(second)), big.NewInt(v.Nanos))
	}
	rest, fraction := nanos(v), new(big.Int)
	rest.Mod(rest, nanos(period)).DivMod(rest, big.NewInt(second), fraction)
	return wire.Value{Kind: v.Kind, Int: rest.Int64(), Nanos: fraction.Int64()}
}

// Sum adds two lengths. A null one is unbounded, and so is its sum.
func Sum(a, b wire.Value) wire.Value {
	if a.Kind == wire.Kind_NULL || b.Kind == wire.Kind_NULL {
		return wire.Value{}
	}
	if sum := Add(a, b); sum.Kind == wire.Kind_INTEGER {
		return sum
	}
	return float(Float(a) + Float(b))
}

// length returns an amount as users get it: a number that is not negative, or null if it is infinite.
func length(amount wire.Value) wire.Value {
	switch {
	case math.IsInf(amount.Float, 1):
		return wire.Value{}
	case amount.Kind == wire.Kind_FLOAT && amount.Float > 0:
		return amount
	case amount.Kind == wire.Kind_FLOAT:
		return float(0)
	case amount.Int >= 0 && amount.Nanos != 0:
		return float(Float(amount))
	default:
		return integer(max(amount.Int, 0))
	}
}
