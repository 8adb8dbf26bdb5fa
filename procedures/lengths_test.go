package procedures_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/extractor"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

// fraction returns an integer or a float without rounding, and null as 0.
func fraction(x any) *big.Rat {
	if n, ok := x.(int64); ok {
		return big.NewRat(n, 1)
	}
	f, _ := x.(float64)
	return new(big.Rat).SetFloat64(f)
}

// exactOverlap returns the length that two nodes share, and whether they are adjacent. On a circle both are shorter than a third of it.
func exactOverlap(a, b, config props) (length *big.Rat, adjacent bool) {
	starts, ends := []*big.Rat{fraction(a["x"]), fraction(b["x"])}, []*big.Rat{fraction(a["y"]), fraction(b["y"])}
	if period := fraction(config["period"]); period.Sign() > 0 {
		turns := new(big.Rat).Sub(starts[0], starts[1])
		turns.Add(turns.Quo(turns, period), big.NewRat(1, 2))
		shift := turns.Mul(period, turns.SetInt(new(big.Int).Div(turns.Num(), turns.Denom())))
		starts[1].Add(starts[1], shift)
		ends[1].Add(ends[1], shift)
	}
	length = new(big.Rat).Sub(slices.MinFunc(ends, (*big.Rat).Cmp), slices.MaxFunc(starts, (*big.Rat).Cmp))
	if adjacent = length.Cmp(fraction(config["minOverlap"])) >= 0; config["minOverlap"] == nil {
		adjacent = new(big.Rat).Add(length, fraction(config["gap"])).Sign() > 0
	}
	if length.Sign() < 0 {
		length.SetInt64(0)
	}
	return length, adjacent
}

// checkLengths compares relationships and the weighted scores with fractions. The nodes' ids are 0 to n - 1.
func checkLengths(t *testing.T, config props, nodes []props, n int) {
	s := project(t, with(with(asIntervals, props{"keepValues": true}), config), extractor.Table{Nodes: nodes})
	agree := func(got, want float64) bool { return math.Abs(got-want) <= 1e-11*want }
	weights, degrees, pairs := make([][]float64, n), make([]float64, n), map[[2]int]bool{}
	for v := range weights {
		weights[v] = make([]float64, n)
	}
	for _, a := range nodes {
		for _, b := range nodes {
			u, v := a["id"].(int), b["id"].(int)
			if length, adjacent := exactOverlap(a, b, config); adjacent && u != v {
				weight, _ := length.Float64()
				weights[u][v], degrees[u], pairs[[2]int{u, v}] = weights[u][v]+weight, degrees[u]+weight, true
			}
		}
	}
	rows := s.rows("relationships")
	s.holds(2*len(rows) == len(pairs), "%v on %v: got %d relationships, want %d", config, nodes, len(rows), len(pairs)/2)
	for _, row := range rows {
		u, v := number(row[0]), number(row[1])
		s.holds(pairs[[2]int{u, v}] && agree(float(row[3]), weights[u][v]), "%v on %v: got %v, want the length %v", config, nodes, row, weights[u][v])
	}
	for procedure, want := range map[string][]float64{"degreeCentrality": degrees, "pageRank": naivePageRank(weights, 0.85, 1e-7, 20)} {
		for _, row := range s.rows(procedure, props{"weight": "length"}) {
			s.holds(agree(float(row[1]), want[number(row[0])]), "%v on %v: %s gave %v, want %v", config, nodes, procedure, row, want[number(row[0])])
		}
	}
}

func TestLengthsAgreeWithFractions(t *testing.T) {
	const nanoseconds = 1_700_000_000_000_000_000
	rng := graphtest.Seeded(1)
	integer := func(base int64) any { return base + rng.Int64N(2000) }
	either := func(base int64) any { return []any{integer(base), float64(base + rng.Int64N(2000))}[rng.IntN(2)] }
	outliers := func(far ...any) func() any {
		return func() any {
			return []any{far[rng.IntN(len(far))], rng.Float64(), rng.Float64(), rng.Float64()}[rng.IntN(4)]
		}
	}
	least := []props{{}, {"minOverlap": int64(3)}, {"minOverlap": 100.5}, {"minOverlap": 300.0}}
	circles := []props{{"period": int64(7001)}, {"period": 7001.0}, {"period": 7001.5}, {"period": 1e18}, {"period": 7001.0, "minOverlap": 100.5}}
	for name, c := range map[string]struct {
		value func() any
		rules []props
	}{
		"large integers": {func() any { return integer(nanoseconds) }, slices.Concat(least, circles, []props{{"gap": 0.5}, {"gap": 100.0}, {"period": 7001.0, "gap": 9.5}})},
		"mixed":          {func() any { return either(nanoseconds) }, slices.Concat(least, circles)},
		"mixed at 2^53":  {func() any { return either(1<<53 - 1000) }, slices.Concat(least, circles)},
		"mixed negative": {func() any { return either(-nanoseconds) }, slices.Concat(least, circles)},
		"large floats":   {func() any { return 1.7e9 + rng.Float64() }, []props{{}, {"minOverlap": 0.1}}},
		"far integers":   {outliers(int64(math.MinInt64), int64(math.MaxInt64)), []props{{}, {"minOverlap": 0.1}}},
		"far floats":     {outliers(-1e300, -3e150, 7e40, 1e300), []props{{}, {"minOverlap": 0.1}}},
	} {
		t.Run(name, func(t *testing.T) {
			for round := range 4 * len(c.rules) {
				config, n := with(c.rules[round/4], props{"key": "id"}), 12
				if round%2 == 1 {
					config, n = with(c.rules[round/4], props{"owner": "id"}), 5
				}
				var nodes []props
				for len(nodes) < 12 {
					if x, y := c.value(), c.value(); fraction(x).Cmp(fraction(y)) < 0 {
						nodes = append(nodes, props{"id": len(nodes) % n, "x": x, "y": y})
					}
				}
				checkLengths(t, config, nodes, n)
			}
		})
	}
}

func TestArcsThatStartAlmostTogetherOverlapOnce(t *testing.T) {
	arcs := []props{{"id": 0, "x": 0.3, "y": 10.0}, {"id": 1, "x": math.Nextafter(0.3, 1), "y": 20.0}}
	checkLengths(t, props{"key": "id", "period": 360}, arcs, len(arcs))
}

func TestANanosecondAcrossTwoSecondsWeighsItsLength(t *testing.T) {
	stay := props{"x": "2024-01-01T00:00:00.999999999", "y": "2024-01-01T00:00:01"}
	s := project(t, with(asIntervals, props{"keepValues": true}), extractor.Table{Nodes: []props{stay, stay}})
	s.same("the degree", s.rows("degreeCentrality", props{"weight": "length"})[0][1], 1e-9)
}

func TestALengthFromALargeIntegerKeepsItsUnits(t *testing.T) {
	stay := props{"x": 1<<60 + 1, "y": 1000.0}
	s := project(t, props{"start": "x", "duration": "y", "keepValues": true}, extractor.Table{Nodes: []props{stay, stay}})
	s.same("the length", s.one("relationships")[3], 1000)
}
