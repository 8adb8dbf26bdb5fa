package projection

import (
	"math"
	"math/big"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/internal/radix"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// onCircle returns the two columns of s, for the kept rows, and the period as integers
// that make the same circular graph. It is exact: no value is rounded.
func (b *Builder) onCircle(s *scale) (first, second []int64, period int64, err error) {
	c := b.rows.config
	if isDuration := c.Period.Kind == wire.Kind_DURATION; len(b.kept) > 0 && isDuration == (s.family == numeric) {
		return nil, nil, 0, wire.Invalid("the period is %v but the values are %s: numbers take a number, and dates and times a duration such as duration('PT24H')",
			c.Period, familyNames[s.family])
	}
	x, y := s.columns[0], s.columns[1]
	if !s.floats && c.Period.Kind != wire.Kind_FLOAT && c.Period.Nanos == 0 && len(x.nanos)+len(y.nanos) == 0 {
		return x.words.Pick(b.kept), y.words.Pick(b.kept), c.Period.Int, nil
	}
	n := len(b.kept)
	turns, places, period := reduce(c.Period, 2*n, func(i int) wire.Value { return s.columns[i/n].at(int(b.kept[i%n])) })

	// Only the turns from a row's first value to its second matter; for chords,
	// only how they differ within a group. More than three are as good as three.
	usual := map[int32]*big.Int{}
	for i := range n {
		ahead := turns[n+i].Sub(&turns[n+i], &turns[i])
		if c.Start == "" {
			var group int32
			if b.groups != nil {
				group = b.groups[i]
			}
			if usual[group] == nil {
				usual[group] = new(big.Int).Set(ahead)
			}
			ahead.Sub(ahead, usual[group])
		}
		if ahead.BitLen() > 2 {
			ahead.SetInt64(3 * int64(ahead.Sign()))
		}
		places[n+i] += period * ahead.Int64()
	}
	return places[:n], places[n:], period, nil
}

// reduce divides n values by a period. It returns the quotients, the rank of
// each remainder among the distinct ones, and a number above all ranks.
func reduce(period wire.Value, n int, at func(i int) wire.Value) (turns []big.Int, places []int64, count int64) {
	shift := fractionBits(period.Float)
	for i := range n {
		shift = max(shift, fractionBits(at(i).Float))
	}
	var length big.Int
	setScaled(&length, period, shift)
	turns, places = make([]big.Int, n), make([]int64, n)
	rests := make([]big.Int, n)
	for i := range turns {
		setScaled(&turns[i], at(i), shift)
		turns[i].DivMod(&turns[i], &length, &rests[i])
	}
	order := radix.Identity(n)
	slices.SortFunc(order, func(i, j int32) int { return rests[i].Cmp(&rests[j]) })
	for k, i := range order {
		if k > 0 && rests[i].Cmp(&rests[order[k-1]]) != 0 {
			count++
		}
		places[i] = count
	}
	return turns, places, count + 1
}

// fractionBits returns how many binary places are enough for f.
func fractionBits(f float64) int {
	if f == math.Trunc(f) {
		return 0
	}
	_, exponent := math.Frexp(f)
	return 53 - exponent
}

// setScaled sets z to a number times 2^shift, or to a temporal value in nanoseconds.
func setScaled(z *big.Int, v wire.Value, shift int) {
	switch v.Kind {
	case wire.Kind_INTEGER:
		z.Lsh(big.NewInt(v.Int), uint(shift))
	case wire.Kind_FLOAT:
		new(big.Float).SetMantExp(big.NewFloat(v.Float), shift).Int(z)
	default:
		z.Add(z.Mul(big.NewInt(v.Int), big.NewInt(1e9)), big.NewInt(v.Nanos))
	}
}
