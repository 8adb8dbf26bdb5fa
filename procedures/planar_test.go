package procedures_test

import (
	"runtime"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/extractor"
	"github.com/neo4j-succinct/neo4j-succinct/internal/limits"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/planar/planartest"
)

// checkPlanarity reports whether the graph is planar, having checked the drawing or the witness that proves it.
func (s subject) checkPlanarity(want *graph.Adjacency) bool {
	s.Helper()
	row := s.one("planarity")
	if row[0] == false {
		s.checkKuratowski(row, want.Adjacent)
		return false
	}
	s.same("planarity", row, []any{true, nil, nil})
	rows := s.rows("visibility")
	slices.SortFunc(rows, func(a, b []any) int { return number(a[0]) - number(b[0]) })
	s.same("the nodes", column(rows, 0), upTo(want.VertexCount()))
	var bars []planartest.Bar
	for _, row := range rows {
		bars = append(bars, planartest.Bar{Y: number(row[1]), XFrom: number(row[2]), XTo: number(row[3]), Above: numbers(row[4]), X: numbers(row[5])})
	}
	_, err := planartest.CheckDrawing(want, bars)
	s.same("the fault of the drawing", err, nil)
	return true
}

func (s subject) checkKuratowski(row []any, adjacent func(u, v int) bool) {
	s.Helper()
	var edges [][2]int
	for _, pair := range row[2].([]any) {
		edges = append(edges, [2]int(numbers(pair)))
	}
	s.same("the fault of the witness", planartest.CheckWitness(adjacent, row[1].(string), edges), nil)
	s.refuses("call planarity", "visibility")
}

func TestPlanarityIgnoresDirectionsLoopsAndRepeats(t *testing.T) {
	rng := graphtest.Seeded(1)
	for _, c := range []struct {
		g        *graph.Adjacency
		isPlanar bool
	}{
		{planartest.Grid(0, 0), true}, {planartest.Grid(1, 1), true}, {planartest.Grid(1, 2), true},
		{planartest.RandomTriangulation(rng, 3000, 3).Edges(), true},
		{planartest.Grid(60, 60, [2]int{610, 2930}), false},
	} {
		var table extractor.Table
		for v := range c.g.VertexCount() {
			table.Nodes, table.Edges = append(table.Nodes, props{}), append(table.Edges, [2]int{v, v})
			for _, w := range c.g.Neighbors(v) {
				if int(w) > v || rng.IntN(2) == 0 {
					table.Edges = append(table.Edges, [2]int{v, int(w)})
				}
			}
		}
		for _, directed := range []bool{false, true} {
			s := project(t, props{"relationshipType": "R", "directed": directed}, table)
			s.same("planar", s.checkPlanarity(c.g), c.isPlanar)
		}
	}
}

// Listing the edges of these graphs is refused, and the owners' are not even counted.
func TestPlanarityOverTheEdgeLimit(t *testing.T) {
	const n = 20_000
	table := tableOf(n, func(i int) (int, int) { return i, i + n*3/4 })
	s := project(t, asIntervals, table)
	s.checkKuratowski(s.one("planarity"), func(u, v int) bool { return u != v && max(u, v)-min(u, v) < n*3/4 })
	for _, owners := range []int{4, 5} {
		for i, node := range table.Nodes {
			node["who"] = i % owners
		}
		s := project(t, with(asIntervals, props{"owner": "who"}), table)
		s.same("the count", s.row.Get("relationshipCount"), nil)
		s.same("planar", s.checkPlanarity(graphtest.Naive(owners, func(_, _ int) bool { return true })), owners == 4)
	}
}

func TestPlanarClaimsCoverThePeak(t *testing.T) {
	const n = 1<<14 + 1
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	s, ring := subject{T: t}, with(asIntervals, props{"period": int64(n)})
	reaching := func(steps int) shape { return func(i int) (int, int, int) { return i, i + steps + 1, 0 } }
	for _, c := range []struct {
		name   string
		config props
		values shape
	}{
		{"no edges", asIntervals, reaching(0)},
		{"a path", asIntervals, reaching(1)},
		{"a triangulation", asIntervals, reaching(3)},
		{"a twisted ring", ring, reaching(2)},
	} {
		g := s.build(c.config, n, c.values)
		for _, procedure := range []string{"planarity", "visibility"} {
			claimed, peak := s.measureUpTo(1<<30, g, procedure)
			if t.Logf("%s on %s takes %d of %d bytes a node", procedure, c.name, peak/n, claimed/n); peak > claimed || claimed > 4*peak {
				t.Errorf("the claim must be from 1 to 4 times the peak")
			}
			s.measureUpTo(20, g, procedure)
		}
	}

	scarce := &limits.Ledger{Limits: limits.Default}
	scarce.Memory = 1 << 10
	s.same("rows without memory", s.probe(t.Context(), s.build(asIntervals, n, reaching(3)), scarce, "planarity"), []int{0})
	s.same("rows of a dense graph without memory", s.probe(t.Context(), s.build(asIntervals, n, reaching(50)), scarce, "planarity"), []int{1})
}
