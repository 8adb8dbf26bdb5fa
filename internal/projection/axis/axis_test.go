package axis

import (
	"math"
	"testing"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/internal/iso8601"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

func TestLatestStartIsTheLastFloatThatLeavesEnough(t *testing.T) {
	rng := graphtest.Seeded(1)
	floats := []float64{0, 5e-324, 1e-300, 0.1, 0.2, 0.3, 1, 3, 1 << 53, 1e300, math.MaxFloat64}
	for range 60 {
		floats = append(floats, math.Ldexp(rng.Float64(), rng.IntN(120)-60))
	}
	for _, size := range floats {
		for _, least := range floats {
			for _, end := range []float64{size, -size} {
				start := latestFloat(end, least).Float
				if !(end-start >= least) || end-math.Nextafter(start, math.Inf(1)) >= least {
					t.Fatalf("the latest start that leaves %v until %v is not %v", least, end, start)
				}
			}
		}
	}
}

func TestIntegersNeverWrapAround(t *testing.T) {
	const most, least = math.MaxInt64, math.MinInt64
	for i, c := range [][2]wire.Value{
		{Add(integer(most-1), integer(1)), integer(most)},
		{Add(integer(most), integer(1)), float(math.Inf(1))},
		{latestStart(integer(least+1), integer(1)), integer(least)},
		{latestStart(integer(least), integer(1)), float(math.Inf(-1))},
		{Between(integer(least), integer(-1)), integer(most)},
		{Between(integer(least), integer(most)), float(0x1p64)},
		{Between(integer(most), integer(least)), float(-0x1p64)},
		{Sum(integer(most), integer(most)), float(0x1p64)},
	} {
		if c[0].Kind != c[1].Kind || c[0].String() != c[1].String() {
			t.Errorf("case %d: got %v, want %v", i, c[0], c[1])
		}
	}
}

func TestArcsAtTheEndsOfTheIntegersKeepTheirPlace(t *testing.T) {
	const most, least = math.MaxInt64, math.MinInt64
	for _, c := range []struct {
		rule        Rule
		given, want [2]int64
	}{
		{Rule{Period: integer(8), Gap: integer(3)}, [2]int64{most - 1, most}, [2]int64{6, 2}},
		{Rule{Period: integer(most), Gap: integer(3)}, [2]int64{most - 2, most - 1}, [2]int64{most - 2, 2}},
		{Rule{Period: integer(8), MinOverlap: integer(2)}, [2]int64{5, least}, [2]int64{5, 6}},
	} {
		got, meets := c.rule.Extent(Span{integer(c.given[0]), integer(c.given[1])})
		if !meets || got.End.Kind != wire.Kind_INTEGER || [2]int64{got.Start.Int, got.End.Int} != c.want {
			t.Errorf("the extent of %v is %v, want %v", c.given, got, c.want)
		}
	}
}

func TestDatesMoveByTheCalendarAndTimesByTheClock(t *testing.T) {
	for _, c := range []struct{ start, zone, amount, want string }{
		{"2024-01-31", "", "P1M", "2024-02-29"},
		{"2023-01-31", "", "P1M1D", "2023-03-01"},
		{"2024-02-29", "", "P1Y", "2025-02-28"},
		{"1969-12-31T23:30", "", "P2M", "1970-02-28T23:30"},
		{"2024-01-31", "", "PT36H", "2024-02-01T12:00"},
		{"2024-01-31T00:30+02:00", "", "P1M", "2024-02-29T00:30+02:00"},
		{"2024-03-30T12:00+01:00", "", "P1D", "2024-03-31T12:00+01:00"},
		{"2024-03-30T12:00+01:00", "Europe/Berlin", "P1D", "2024-03-31T12:00+02:00"},
		{"2024-03-30T12:00+01:00", "Europe/Berlin", "PT24H", "2024-03-31T13:00+02:00"},
		{"2024-03-30T02:30+01:00", "Europe/Berlin", "P1D", "2024-03-31T03:30+02:00"}, // the clocks skip 02:30
		{"2024-10-26T02:30+02:00", "Europe/Berlin", "P1D", "2024-10-27T02:30+02:00"}, // and here they repeat it
		{"2024-01-27T02:30+01:00", "Europe/Berlin", "P9M", "2024-10-27T02:30+01:00"}, // as in Java, an offset that fits is kept
		{"2024-11-02T12:00-04:00", "America/New_York", "P1DT0.5S", "2024-11-03T12:00:00.5-05:00"},
	} {
		start, _ := iso8601.Parse([]byte(c.start))
		want, _ := iso8601.Parse([]byte(c.want))
		amount, ok := iso8601.ParseDuration([]byte(c.amount))
		start.Text = []byte(c.zone)
		if got := Add(start, amount); !ok || got.Kind != want.Kind || got.Time().Format(time.RFC3339Nano) != want.Time().Format(time.RFC3339Nano) {
			t.Errorf("%s %s plus %s is %v, want %s", c.start, c.zone, c.amount, got, c.want)
		}
	}
}

func TestTextBeforeYearOneKeepsItsSign(t *testing.T) {
	v, ok := Ordered(wire.Value{Kind: wire.Kind_STRING, Text: []byte("-0001-12-31T00:00Z")})
	const yearZero = -62_167_219_200
	if !ok || v.Int != yearZero-day {
		t.Errorf("got %v, %v", v, ok)
	}
}
