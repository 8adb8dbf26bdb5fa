package procedures_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/host"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

// These graphs are dense enough to index their degrees, which listing the neighbours does not use.
func TestDegreesOfDenseGraphs(t *testing.T) {
	const n = 5000
	rng := graphtest.Seeded(1)
	table := tableOf(n, func(i int) (int, int) { return i, i + rng.IntN(n) })
	for i, node := range table.Nodes {
		node["room"] = i % 2
	}
	for _, config := range []props{
		asOrders,
		with(asOrders, props{"complement": true}),
		with(asOrders, props{"groupBy": "room"}),
		with(asOrders, props{"encoding": "permutation-grid"}),
		with(asOrders, props{"encoding": "circular-permutation"}),
		with(asOrders, props{"period": n, "groupBy": "room"}),
		with(asIntervals, props{"period": n}),
		with(asIntervals, props{"period": n, "groupBy": "room"}),
	} {
		s := project(t, config, table)
		for v := n - 1; v >= 0; v -= 251 {
			s.same("the degree", s.number("degree", v), len(s.rows("neighbors", v)))
		}
	}
}

func TestDegreeAnswersWithoutMemoryForItsIndex(t *testing.T) {
	const n = 100_000
	dir := t.TempDir()
	serve := func(memory int64, use func()) {
		h, err := host.Start(t.Context(), host.Options{DataDir: dir, Limits: host.Limits{Memory: memory}})
		if err != nil {
			t.Fatal(err)
		}
		shared := client
		client = h.Client()
		defer func() {
			if err := errors.Join(client.Close(), h.Close()); err != nil {
				t.Error(err)
			}
			client = shared
		}()
		use()
	}
	var s subject
	serve(0, func() { s = project(t, asOrders, tableOf(n, func(i int) (int, int) { return i, -i })) })
	serve(1<<20, func() {
		s.same("the degree", s.number("degree", n-1), n-1)
		_, err := s.try("degreeCentrality")
		s.holds(err != nil && strings.Contains(err.Error(), "--max-memory"), "a call that cannot do without memory gave %v", err)
	})
}
