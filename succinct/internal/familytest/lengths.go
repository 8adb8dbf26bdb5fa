package familytest

import (
	"math/rand/v2"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

// Lengths returns shapes that give the number of later vertices that v reaches.
// Each may take the bits listed under its name, or else limit.
func Lengths(limit float64, bits map[string]float64) []Shape {
	shapes := []Shape{
		{Name: "complete", Number: func(_ *rand.Rand, _, n int) int { return n }},
		{Name: "uniform", Number: func(rng *rand.Rand, _, n int) int { return rng.IntN(n) }},
		{Name: "uniform ends", Number: func(rng *rand.Rand, v, n int) int { return rng.IntN(n - v) }},
		{Name: "half with points", Number: func(rng *rand.Rand, _, n int) int { return n * 6 / 11 * min(1, rng.IntN(30)) }},
		{Name: "wide with points", Number: func(rng *rand.Rand, _, n int) int { return n / 7 * min(1, rng.IntN(30)) }},
		{Name: "deep with points", Number: func(rng *rand.Rand, _, n int) int { return n / 100 * min(1, rng.IntN(30)) }},
		{Name: "degree 100", Number: func(rng *rand.Rand, _, _ int) int { return rng.IntN(101) }},
		{Name: "degree 10", Number: func(rng *rand.Rand, _, _ int) int { return 1 + rng.IntN(9) }},
		{Name: "equal lengths", Number: func(*rand.Rand, int, int) int { return 50 }},
		{Name: "path", Number: func(*rand.Rand, int, int) int { return 1 }},
		{Name: "many components", Number: func(rng *rand.Rand, _, _ int) int { return rng.IntN(3) }},
		{Name: "no edges", Number: func(*rand.Rand, int, int) int { return 0 }},
		{Name: "mixed", Number: func(rng *rand.Rand, v, n int) int {
			if v < n/2 {
				return 1 + rng.IntN(3)
			}
			return rng.IntN(n - v)
		}},
	}
	for i, s := range shapes {
		if shapes[i].Bits = bits[s.Name]; shapes[i].Bits == 0 {
			shapes[i].Bits = limit
		}
	}
	return shapes
}

// Bookings returns [Vertices] spans in no order, which start below 10^9 and
// overlap about 100 others each.
func Bookings() (starts, ends []int64) {
	rng := graphtest.Seeded(1)
	starts, ends = make([]int64, Vertices), make([]int64, Vertices)
	for i := range starts {
		starts[i] = rng.Int64N(1e9)
		ends[i] = starts[i] + rng.Int64N(1e5)
	}
	return starts, ends
}
