package chord_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/chord"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/familytest"
)

// crossings counts the multiples of the period strictly between the differences
// of two rows, up to two.
func crossings(r familytest.Rows, period int64, a, b int) int {
	if r.Groups != nil && r.Groups[a] != r.Groups[b] {
		return 0
	}
	difference := func(column []int64) *big.Int { return new(big.Int).Sub(big.NewInt(column[a]), big.NewInt(column[b])) }
	low, high, p := difference(r.First), difference(r.Second), big.NewInt(period)
	if low.Cmp(high) > 0 {
		low, high = high, low
	}
	low.Sub(low, new(big.Int).Mod(low, p))
	count := 0
	for count < 2 && low.Add(low, p).Cmp(high) < 0 {
		count++
	}
	return count
}

// checkModel reports whether the rows make a model.
func checkModel(t *testing.T, r familytest.Rows, period int64) bool {
	t.Helper()
	model, order, err := chord.Model(r.First, r.Second, r.Groups, period)
	var double *chord.DoubleCrossingError
	if errors.As(err, &double) && double.A < double.B && crossings(r, period, double.A, double.B) == 2 {
		return false
	}
	if err != nil {
		t.Fatalf("%v, period %d: %v", r, period, err)
	}
	crossOnce := func(a, b int32) bool {
		count := crossings(r, period, int(a), int(b))
		if count == 2 {
			t.Fatalf("%v, period %d: rows %d and %d cross twice without an error", r, period, a, b)
		}
		return count == 1
	}
	if !r.Describes(order, graphtest.OfChords(model).Adjacent, crossOnce) {
		t.Fatalf("%v, period %d: %v in order %v", r, period, model, order)
	}
	return true
}

func TestModelFollowsTheDefinition(t *testing.T) {
	for period := int64(1); period <= 3; period++ {
		for rows := range familytest.AllRows(3) {
			checkModel(t, rows, period)
		}
		// Three rows, whose chords start on one turn and end on any of three.
		rows, each := familytest.Rows{First: make([]int64, 3), Second: make([]int64, 3)}, 3*period*period
		for code := range each * each * each {
			for i := range rows.First {
				rows.Second[i], rows.First[i] = code%each%(3*period), code%each/(3*period)
				code /= each
			}
			checkModel(t, rows, period)
		}
	}
}

func TestModelTakesAnyValues(t *testing.T) {
	rng, models := graphtest.Seeded(1), 0
	places := []int64{math.MinInt64, math.MinInt64 / 2, 0, 1e15, math.MaxInt64 / 2, math.MaxInt64}
	periods := []int64{1, 2, 3, 7, math.MaxInt64 / 2, math.MaxInt64}
	const trials = 20_000
	for range trials {
		n, x, y := 2+rng.IntN(5), places[rng.IntN(len(places))], places[rng.IntN(len(places))]
		rows := familytest.Rows{First: make([]int64, n), Second: make([]int64, n), Groups: make([]int32, n)}
		for i := range n {
			if rng.IntN(8) == 0 {
				x, y = y, places[rng.IntN(len(places))]
			}
			rows.First[i], rows.Second[i], rows.Groups[i] = x^rng.Int64N(4), y^rng.Int64N(8), -rng.Int32N(2)
		}
		if checkModel(t, rows, periods[rng.IntN(len(periods))]) {
			models++
		}
	}
	if models < trials/10 || models > trials*9/10 {
		t.Errorf("%d of %d trials make a model: too few try one of the outcomes", models, trials)
	}
}

func TestBadInputIsRefused(t *testing.T) {
	for _, period := range []int64{0, -1} {
		if _, _, err := chord.Model(nil, nil, nil, period); err == nil {
			t.Errorf("the period %d gives no error", period)
		}
	}
	if _, _, err := chord.Model([]int64{1}, nil, nil, 1); err == nil {
		t.Error("columns of different lengths give no error")
	}
	for _, ends := range []graph.CircleEnds{nil, {1}, {3}, {0, 2}, {2, 2}, {3, 2}} {
		if _, err := chord.New(graph.Chords{CircleEnds: ends, Lifts: []int32{0, 1}}); err == nil {
			t.Errorf("the ends %v give no error", ends)
		}
	}
	for _, lifts := range [][]int32{{0, 0}, {0, 2}, {-3, 0}, {4, 5}} {
		if _, err := chord.New(graph.Chords{CircleEnds: graph.CircleEnds{2}, Lifts: lifts}); err == nil {
			t.Errorf("the lifts %v give no error", lifts)
		}
	}
	_, err := chord.New(graph.Chords{CircleEnds: graph.CircleEnds{1, 3}, Lifts: []int32{0, 4, 1}})
	if double := new(chord.DoubleCrossingError); !errors.As(err, &double) || double.A != 1 || double.B != 2 {
		t.Errorf("a double crossing gives the error %v", err)
	}
}

func Example() {
	// Trains run every 60 minutes. Two are adjacent when one overtakes the other.
	departures, arrivals := []int64{5, 20, 40, 55}, []int64{25, 60, 55, 95}
	model, _, err := chord.Model(departures, arrivals, nil, 60)
	if err != nil {
		panic(err)
	}
	g, err := chord.New(model)
	if err != nil {
		panic(err)
	}
	fmt.Println(g.Adjacent(1, 2), g.Adjacent(3, 0), g.Distance(0, 1))
	// Output: true true -1
}

func ExampleDoubleCrossingError() {
	// The train at minute 0 is so slow that the one at minute 10 overtakes it on two runs.
	_, _, err := chord.Model([]int64{0, 10}, []int64{100, 30}, nil, 60)
	var double *chord.DoubleCrossingError
	if errors.As(err, &double) {
		fmt.Println(double.A, double.B)
	}
	// Output: 0 1
}
