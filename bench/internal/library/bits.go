package library

import (
	"context"

	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/measure"
	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/peer"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/bitvec"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

func (s suite) bitRows() (rows []measure.Row) {
	for _, question := range []string{"rank", "select"} {
		for _, exponent := range []int{6, 9} {
			rows = append(rows, measure.Row{
				ID: "library/" + question + "/" + power(exponent), Peer: "sux", Unit: measure.Seconds, Target: measure.AtMost(1.5),
				Measure: func(ctx context.Context) (measure.Samples, error) {
					return s.bits(ctx, s.size(exponent), question == "rank")
				},
			})
		}
	}
	return append(rows, measure.Row{
		ID: "library/rank-select-space/" + power(8), Unit: "% extra", Target: measure.AtMost(6),
		Measure: func(context.Context) (measure.Samples, error) {
			v, _ := randomBits(s.size(8))
			return measure.Single(100 * (8*float64(flat.Size(v))/float64(v.Len()) - 1)), nil
		},
	})
}

// randomBits returns the whole words of n uniform bits, and their vector.
func randomBits(n int) (*bitvec.Vector, []uint64) {
	rng, words := graphtest.Seeded(1), make([]uint64, n/64)
	b := bitvec.NewBuilder(64 * len(words))
	for i := range words {
		words[i] = rng.Uint64()
		for bit := range 64 {
			b.Or(64*i+bit, words[i]>>bit&1)
		}
	}
	return b.Build(), words
}

func (s suite) bits(ctx context.Context, n int, rank bool) (measure.Samples, error) {
	v, words := randomBits(n)
	queries, sum := make([]uint64, 2*s.size(6)), 0
	limit, jobs, work := v.Ones(), []string{"SelectSmall", "SelectAdapt"}, selectAll
	if rank {
		limit, jobs, work = v.Len(), []string{"RankSmall"}, rankAll
	}
	rng := graphtest.Seeded(2)
	for i := range queries {
		queries[i] = rng.Uint64N(uint64(limit))
	}
	ours := measure.Timed(func(int) { sum = work(v, queries) }, func() []int64 { return []int64{int64(sum)} })
	samples, err := s.raceOutsider(ctx, quick, ours, outsider{peer.Rust, jobs}, words, queries)
	return perQuery(samples, len(queries)), err
}

func rankAll(v *bitvec.Vector, queries []uint64) (sum int) {
	for _, i := range queries {
		sum += v.Rank(int(i))
	}
	return sum
}

func selectAll(v *bitvec.Vector, queries []uint64) (sum int) {
	for _, k := range queries {
		sum += v.Select(int(k))
	}
	return sum
}
