package arc_test

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/arc"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/familytest"
)

// overlap is the definition, in numbers that cannot overflow.
func overlap(rows familytest.Rows, a, b int32, period int64, closed bool) bool {
	p := big.NewInt(period)
	length := func(row int32) *big.Int {
		span := new(big.Int).Sub(big.NewInt(rows.Second[row]), big.NewInt(rows.First[row]))
		if span.Sign() < 0 {
			span.Mod(span, p)
		}
		return span
	}
	lengthA, lengthB := length(a), length(b)
	if lengthA.Cmp(p) >= 0 || lengthB.Cmp(p) >= 0 {
		return true
	}
	before := func(x, y *big.Int) bool { return x.Cmp(y) < 0 || closed && x.Cmp(y) == 0 }
	// With a starting at 0, try the two shifts of b that start nearest to it.
	start := new(big.Int).Sub(big.NewInt(rows.First[b]), big.NewInt(rows.First[a]))
	start.Mod(start, p)
	for range 2 {
		if before(start, lengthA) && before(new(big.Int), new(big.Int).Add(start, lengthB)) {
			return true
		}
		start.Sub(start, p)
	}
	return false
}

func checkModel(t *testing.T, rows familytest.Rows, period int64) {
	t.Helper()
	for _, closed := range []bool{false, true} {
		model, order, err := arc.Model(rows.First, rows.Second, rows.Groups, period, closed)
		if err != nil {
			t.Fatal(err)
		}
		if !rows.Describes(order, family.Build(t, model).Adjacent, func(a, b int32) bool { return overlap(rows, a, b, period, closed) }) {
			t.Fatalf("%v, period %d, closed %t: %v in order %v", rows, period, closed, model, order)
		}
	}
}

func TestModelFollowsTheDefinition(t *testing.T) {
	for rows := range familytest.AllRows(3) {
		for period := range int64(4) {
			checkModel(t, rows, 1+period)
		}
	}
}

func TestModelTakesAnyNumbers(t *testing.T) {
	rng := graphtest.Seeded(1)
	for _, period := range []int64{1, 5, 12, 1 << 62, math.MaxInt64 - 1, math.MaxInt64} {
		near := []int64{0, 0, period / 2, period, -period, math.MinInt64, math.MaxInt64}
		number := func() int64 { return near[rng.IntN(len(near))] + rng.Int64N(7) - 3 }
		for range 300 {
			var rows familytest.Rows
			for range 1 + rng.IntN(12) {
				rows.First, rows.Second = append(rows.First, number()), append(rows.Second, number())
				rows.Groups = append(rows.Groups, math.MinInt32*rng.Int32N(2))
			}
			checkModel(t, rows, period)
		}
	}
}

func TestBadInputIsRefused(t *testing.T) {
	build := func(ends graph.CircleEnds, reaches ...int32) error {
		_, err := arc.New(graph.Arcs{CircleEnds: ends, Reaches: reaches})
		return err
	}
	model := func(ends []int64, groups []int32, period int64) error {
		_, _, err := arc.Model([]int64{1}, ends, groups, period, false)
		return err
	}
	for want, err := range map[string]error{
		"vertex 1 has reach 0": build(graph.CircleEnds{2}, 0, 0),
		"vertex 0 has reach 2": build(graph.CircleEnds{2}, 2, 1),
		"hold 0 vertices":      build(nil, 0),
		"circle 1 ends at 1":   build(graph.CircleEnds{1, 1}, 0),
		"circle 0 ends at 3":   build(graph.CircleEnds{3, 1}, 0),
		"0 ends":               model(nil, nil, 24),
		"1 arcs but 0 groups":  model([]int64{2}, []int32{}, 24),
		"period is 0":          model([]int64{2}, nil, 0),
		"period is -24":        model([]int64{2}, nil, -24),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want one with %q", err, want)
		}
	}
}

func Example() {
	shifts := []string{"early", "day", "late", "evening", "night"}
	starts, ends := []int64{5, 9, 14, 18, 22}, []int64{10, 15, 19, 23, 6}
	model, order, err := arc.Model(starts, ends, nil, 24, false)
	if err != nil {
		panic(err)
	}
	g, err := arc.New(model)
	if err != nil {
		panic(err)
	}
	for _, v := range g.Path(3, 0) { // the short way is over midnight
		fmt.Println(shifts[order[v]])
	}
	// Output:
	// evening
	// night
	// early
}
