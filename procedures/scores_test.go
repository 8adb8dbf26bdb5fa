package procedures_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/extractor"
	"github.com/neo4j-succinct/neo4j-succinct/host"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

var scores = []string{"degreeCentrality", "pageRank", "closeness", "betweenness", "triangleCount", "eccentricity", "articulationPoints", "bridges"}

// Every trial checks the scores too. These graphs are larger, and have values of every kind.
func TestScoresOfLargerModels(t *testing.T) {
	for i, class := range []string{"interval", "permutation", "circular-arc", "circular-permutation"} {
		for k, r := range rulers {
			t.Run(class+" "+r.name, func(t *testing.T) {
				rng := graphtest.Seeded(uint64(100*i + k))
				s, _ := fromProperties(rng, class, r, 30, 2+rng.IntN(3))
				s.config["keepValues"] = r.name != "tiny" // such lengths are refused
				trial{project(t, s.config, s.table), s, rng, len(s.edges)}.checkScores()
			})
		}
	}
}

func TestScoresThatOverflowAreRefused(t *testing.T) {
	tiny := props{"x": 0.0, "y": math.SmallestNonzeroFloat64}
	s := project(t, with(asIntervals, props{"keepValues": true}), extractor.Table{Nodes: []props{tiny, tiny}})
	s.refuses("another unit", "pageRank", props{"weight": "length"})
}

// chain returns n intervals in a row, each of which meets so many after it.
func chain(n, reach int) extractor.Table {
	return tableOf(n, func(i int) (int, int) { return i, i + reach + 1 })
}

func TestWrongOptionsOfScores(t *testing.T) {
	s := project(t, asIntervals, chain(5, 1))
	for _, c := range []struct {
		procedure, key, want string
		values               []any
	}{
		{"degreeCentrality", "weight", "'none', 'count' or 'length'", []any{"Count", "", 1, true, []any{"count"}, props{}}},
		{"pageRank", "weight", "'none', 'count' or 'length'", []any{"seconds"}},
		{"pageRank", "dampingFactor", "from 0 and below 1", []any{1, -0.1, math.NaN(), "0.5"}},
		{"pageRank", "tolerance", "a number from 0", []any{-1, math.NaN(), math.Inf(1)}},
		{"pageRank", "maxIterations", "an integer from 1", []any{0, 2.5, "3"}},
		{"betweenness", "samplingSize", "an integer from 1", []any{0, -1, 0.5}},
		{"betweenness", "samplingSeed", "an integer", []any{0.5, "1"}},
	} {
		for _, value := range c.values {
			s.refuses(c.key, c.procedure, props{c.key: value})
			s.refuses(c.want, c.procedure, props{c.key: value})
		}
		s.same("null as "+c.key, s.rows(c.procedure, props{c.key: nil}), s.rows(c.procedure))
		s.refuses("concurrency", c.procedure, props{"concurrency": 4})
	}
	s.refuses("weight", "betweenness", props{"weight": "count"})
}

func TestSamplingFollowsItsSeed(t *testing.T) {
	s := project(t, asIntervals, chain(200, 1))
	sampled := func(size int, seed any) []float64 {
		return scoresOf(s.rows("betweenness", props{"samplingSize": size, "samplingSeed": seed}))
	}
	s.holds(near(sampled(20, -7), sampled(20, -7)), "one seed gave two samples")
	s.holds(!near(sampled(20, 1), sampled(20, 2)), "two seeds gave one sample")
	s.holds(!near(sampled(20, nil), sampled(20, nil)), "no seed gave one sample twice")
	exact := scoresOf(s.rows("betweenness"))
	s.holds(near(sampled(200, 1), exact) && near(sampled(999, 1), exact), "a sample of all nodes is not exact")
}

func TestTheFirstOfCountlessPathsArrive(t *testing.T) {
	const levels, width = 102, 10 // a path chooses one node in each of 100 levels
	table := tableOf(levels*width, func(i int) (int, int) { return i / width, i/width + 2 })
	for id, node := range table.Nodes {
		node["id"] = id
	}
	for _, config := range []props{{"key": "id"}, {"key": "id", "encoding": "general"}, {"key": "id", "period": 1000}, {"owner": "id"}} {
		s, seen := project(t, with(asIntervals, config), table), map[string]bool{}
		for row, err := range client.Call(t.Context(), "allShortestPaths", s.name, 0, levels*width-1) {
			s.holds(err == nil, "%v", err)
			path := numbers(row.Get("nodes"))
			s.holds(slices.EqualFunc(path, upTo(levels), func(id, level int) bool { return id/width == level }), "%v is no shortest path", path)
			if seen[fmt.Sprint(path)] = true; len(seen) == 200 {
				break
			}
		}
		s.same("the paths", len(seen), 200)
	}
}

// Each call would take minutes.
func TestLongScoresReportProgressAndStop(t *testing.T) {
	const n = 100_000
	s := project(t, with(asIntervals, props{"period": n}), chain(n, 20))
	for _, call := range [][]any{{"betweenness"}, {"closeness"}, {"pageRank", props{"maxIterations": 1 << 20, "tolerance": 0, "dampingFactor": 0.99999}}} {
		ctx, cancel := context.WithCancel(t.Context())
		var shares []float64
		var err error
		ctx = host.WithProgress(ctx, func(done float64) {
			if shares = append(shares, done); len(shares) == 2 {
				cancel()
			}
		})
		for _, err = range client.Call(ctx, call[0].(string), append([]any{"g"}, call[1:]...)...) {
			break
		}
		cancel()
		s.holds(errors.Is(err, context.Canceled), "%v ended with %v", call, err)
		s.holds(0 < shares[0] && shares[0] < shares[1] && shares[1] < 1, "%v reported %v", call, shares)
	}
}

func TestScoresPastTheMemoryLimitAreRefused(t *testing.T) {
	dir, s := t.TempDir(), subject{T: t, name: "g"}
	defer func(shared *host.Client) { client = shared }(client)
	for _, memory := range []int64{0, 1 << 18} {
		h, err := host.Start(t.Context(), host.Options{DataDir: dir, Limits: host.Limits{Memory: memory}})
		s.holds(err == nil, "%v", err)
		if client = h.Client(); memory == 0 {
			project(t, asIntervals, chain(20_000, 1))
		} else {
			for _, procedure := range scores {
				_, err := s.try(procedure)
				s.says(err, host.ErrLimit, "--max-memory")
			}
			s.same("the components", len(s.rows("components")), 20_000)
		}
		s.holds(errors.Join(client.Close(), h.Close()) == nil, "the host did not close")
	}
}
