package projection

import (
	"cmp"
	"math"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/internal/iso8601"
	"github.com/neo4j-succinct/neo4j-succinct/internal/radix"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// A family is a set of kinds whose values compare with each other.
type family uint8

const (
	unordered family = iota
	numeric
	localDates
	instants
	localTimes
	zonedTimes
	familyCount
)

var familyOf = [256]family{
	wire.Kind_INTEGER: numeric, wire.Kind_FLOAT: numeric,
	wire.Kind_DATE: localDates, wire.Kind_LOCAL_DATE_TIME: localDates,
	wire.Kind_DATE_TIME: instants, wire.Kind_LOCAL_TIME: localTimes, wire.Kind_TIME: zonedTimes,
}

var familyNames = [familyCount]string{
	numeric: "numbers", localDates: "dates and datetimes without a zone", instants: "datetimes with a zone",
	localTimes: "times of day without a zone", zonedTimes: "times of day with a zone",
}

// A column holds a start, an end or an order for each row, in 9 bytes, or 13
// once a value has a fraction of a second.
type column struct {
	name  string
	kinds []uint8
	// words holds integers, the bits of floats, and seconds.
	words []int64
	// nanos stops after the last value that has any.
	nanos []int32
	// refused shows the first few values of kind OTHER, by row.
	refused map[int]string
	counts  [familyCount]int
	floats  bool
}

// ordered returns v with ISO 8601 text parsed, and reports whether it is null or has a place in some order.
func ordered(v wire.Value) (wire.Value, bool) {
	if v.Kind == wire.Kind_STRING {
		if parsed, ok := iso8601.Parse(v.Text); ok {
			return parsed, true
		}
	}
	return v, v.Kind == wire.Kind_NULL || familyOf[v.Kind] != unordered && !math.IsNaN(v.Float)
}

func (c *column) add(v wire.Value) {
	row := len(c.kinds)
	v, ok := ordered(v)
	switch {
	case !ok:
		if c.refused == nil {
			c.refused = map[int]string{}
		}
		if len(c.refused) < shownInvalid {
			c.refused[row] = v.String()
		}
		v = wire.Value{Kind: wire.Kind_OTHER}
	case v.Kind == wire.Kind_FLOAT:
		v.Int, c.floats = int64(math.Float64bits(v.Float)), true
	case v.Nanos != 0:
		c.nanos = append(append(c.nanos, make([]int32, row-len(c.nanos))...), int32(v.Nanos))
	}
	c.kinds, c.words = append(c.kinds, uint8(v.Kind)), append(c.words, v.Int)
	c.counts[familyOf[v.Kind]]++
}

// at returns a row's value; zoned ones in UTC.
func (c *column) at(row int) wire.Value {
	v := wire.Value{Kind: wire.Kind(c.kinds[row]), Int: c.words[row]}
	switch {
	case v.Kind == wire.Kind_FLOAT:
		v.Int, v.Float = 0, math.Float64frombits(uint64(v.Int))
	case row < len(c.nanos):
		v.Nanos = int64(c.nanos[row])
	}
	return v
}

// holds reports whether adding v would repeat a row's value.
func (c *column) holds(row int, v wire.Value) bool {
	held := c.at(row)
	v, ok := ordered(v)
	if !ok {
		return held.Kind == wire.Kind_OTHER
	}
	return held.Kind == v.Kind && held.Int == v.Int && held.Nanos == v.Nanos && held.Float == v.Float
}

// A point is a value's place within its family: points compare as their values do.
type point struct{ high, low int64 }

func (p point) compare(q point) int {
	return cmp.Or(cmp.Compare(p.high, q.high), cmp.Compare(p.low, q.low))
}

// A scale is the columns whose values are compared with each other: start and
// end together, or one order.
type scale struct {
	columns []*column
	// family is the commonest one. Values of the others are invalid.
	family family
	floats bool
}

func newScale(columns ...*column) *scale {
	s := &scale{columns: columns, family: numeric}
	var counts [familyCount]int
	for _, c := range columns {
		s.floats = s.floats || c.floats
		for f := numeric; f < familyCount; f++ {
			counts[f] += c.counts[f]
		}
	}
	if most := slices.Max(counts[:]); most > 0 {
		s.family = family(slices.Index(counts[:], most))
	}
	return s
}

// point places a valid row of column i. Where floats occur, a number is its
// nearest float and then what rounding lost, so that integers stay exact.
// A missing start lies below all else and a missing end above.
func (s *scale) point(i, row int) point {
	v := s.columns[i].at(row)
	switch {
	case v.Kind == wire.Kind_NULL && i == 0:
		return point{math.MinInt64, -1}
	case v.Kind == wire.Kind_NULL:
		return point{math.MaxInt64, math.MaxInt32}
	case v.Kind == wire.Kind_FLOAT:
		return point{high: sortable(v.Float)}
	case v.Kind == wire.Kind_INTEGER && s.floats:
		nearest := float64(v.Int)
		if nearest == 0x1p63 {
			return point{sortable(nearest), v.Int - math.MaxInt64 - 1}
		}
		return point{sortable(nearest), v.Int - int64(nearest)}
	default:
		return point{v.Int, v.Nanos}
	}
}

// sortable maps floats to integers in the same order, and both zeros to 0.
func sortable(f float64) int64 {
	magnitude := int64(math.Float64bits(math.Abs(f)))
	if f < 0 {
		return -magnitude
	}
	return magnitude
}

// ordinals returns, for each column, an integer for each of rows, such that
// all the integers compare as the values do.
func (s *scale) ordinals(rows []int32) [][]int64 {
	high := make([]int64, len(s.columns)*len(rows))
	tied := false // whether high alone would make different values equal
	for i, c := range s.columns {
		for j, row := range rows {
			p := s.point(i, int(row))
			high[i*len(rows)+j] = p.high
			if wire.Kind(c.kinds[row]) != wire.Kind_NULL {
				tied = tied || p.low != 0 || p.high == math.MinInt64 || p.high == math.MaxInt64
			}
		}
	}
	if tied {
		low := make([]int64, len(high))
		for k := range low {
			low[k] = s.point(k/len(rows), int(rows[k%len(rows)])).low
		}
		replaceByRanks(high, low)
	}
	result := make([][]int64, len(s.columns))
	for i := range result {
		result[i] = high[i*len(rows) : (i+1)*len(rows)]
	}
	return result
}

// replaceByRanks overwrites each high with the number of distinct points below its own.
func replaceByRanks(high, low []int64) {
	order := identity(len(high))
	radix.SortBy(order, low)
	radix.SortBy(order, high)
	rank, last := int64(0), point{high[order[0]], low[order[0]]}
	for _, k := range order {
		if p := (point{high[k], low[k]}); p != last {
			rank, last = rank+1, p
		}
		high[k] = rank
	}
}

func identity(n int) []int32 {
	order := make([]int32, n)
	for i := range order {
		order[i] = int32(i)
	}
	return order
}
