package procedures_test

import (
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/host"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

// A trial compares every procedure on one projection with the truth. Nodes have the keys 0 to n-1.
type trial struct {
	subject
	*sample
	rng *rand.Rand
	n   int
}

func (t trial) run() {
	t.same("the row", []any{t.row.Get("graphClass"), t.row.Get("nodeCount"), t.row.Get("relationshipCount"), t.row.Get("skippedCount")},
		[]any{t.class, t.n, t.edges.edgeCount(), len(t.table.Nodes) - t.n})
	t.checkDistances()
	for _, a := range t.rng.Perm(t.n)[:min(t.n, 2)] {
		t.checkNeighbors(a)
		t.checkPath(a, t.rng.IntN(t.n))
		t.checkBFS(a)
		t.checkDFS(a)
	}
	t.checkScores()
	t.checkModules()
	t.checkRecognize()
	t.checkModel()
	t.checkOptima()
	t.checkLabels()
	t.checkPlanarity(graphtest.Naive(t.n, func(u, v int) bool { return t.edges[u][v] }))
	if t.orders != nil {
		t.checkCommonIntervals(t.orders)
	} else {
		t.refuses("project it from orders", "commonIntervals")
	}
	_, err := t.try("degree", t.n)
	t.says(err, host.ErrNotFound, "is not in graph")
}

// byNode returns rows by the node in their first column, which must name each once.
func (t trial) byNode(procedure string, args ...any) [][]any {
	t.Helper()
	rows := t.rows(procedure, args...)
	slices.SortFunc(rows, func(a, b []any) int { return number(a[0]) - number(b[0]) })
	t.same(procedure+"'s nodes", column(rows, 0), upTo(t.n))
	return rows
}

func (t trial) checkDistances() {
	var pairs [][2]int
	var all []int
	components := column(t.byNode("components"), 1)
	rows := t.rows("distanceMatrix", upTo(t.n), slices.Repeat(upTo(t.n), 2))
	t.same("sources", column(rows, 0), upTo(t.n))
	for a, row := range rows {
		want := t.edges.distances(a)
		t.same("distanceMatrix", numbers(row[1]), slices.Repeat(want, 2))
		for b, distance := range want {
			pairs, all = append(pairs, [2]int{a, b}), append(all, distance)
			t.same("one component", components[a] == components[b], distance != graph.None)
		}
	}
	t.same("distances", numbers(t.one("distances", pairs)[0]), all)

	// Nulls keep their places in a list of several batches.
	gapped := []any{}
	var want []int
	for i := range min(len(pairs), 1) * 700 {
		pair, distance := any(pairs[i%len(pairs)]), all[i%len(pairs)]
		switch i {
		case 0, 257, 699:
			pair, distance = nil, graph.None
		case 300, 301:
			pair, distance = []any{0, nil}, graph.None
		}
		gapped, want = append(gapped, pair), append(want, distance)
	}
	t.same("distances with nulls", numbers(t.one("distances", gapped)[0]), want)
}

func (t trial) checkNeighbors(a int) {
	listed := column(t.rows("neighbors", a), 0)
	t.same("neighbors", slices.Sorted(slices.Values(listed)), t.edges.neighbors(a))
	t.same("degree", t.number("degree", a), len(listed))
	var previous any
	for _, want := range append(listed, graph.None) {
		t.same("nextNeighbor", t.number("nextNeighbor", a, previous), want)
		previous = want
	}
}

func (t trial) checkPath(a, b int) {
	toB := t.edges.distances(b)
	t.same("adjacent", t.one("adjacent", a, b)[0], t.edges[a][b])
	t.same("distance", t.number("distance", a, b), toB[a])
	hop := t.number("nextHop", a, b)
	t.holds(toB[a] < 1 && hop == graph.None || t.edges[a][hop] && toB[hop] == toB[a]-1, "the hop from %d to %d is %d", a, b, hop)
	if toB[a] == graph.None {
		t.same("paths", len(t.rows("shortestPath", a, b)), 0)
		return
	}
	row := t.one("shortestPath", a, b)
	path := numbers(row[1])
	t.same("a path's length and ends", []any{row[0], len(path) - 1, path[0], path[len(path)-1]}, []int{toB[a], toB[a], a, b})
	t.checkWalk(path)
}

func (t trial) checkWalk(nodes []int) {
	for i := 1; i < len(nodes); i++ {
		t.holds(t.edges[nodes[i-1]][nodes[i]], "%v is no walk", nodes)
	}
}

func (t trial) visits(procedure string, args ...any) (visits [][3]int) {
	for _, row := range t.rows(procedure, args...) {
		visits = append(visits, [3]int(numbers(row)))
	}
	return visits
}

func (t trial) checkBFS(source int) {
	maxDepth, given := t.rng.IntN(t.n+1), t.rng.Perm(t.n)[:t.rng.IntN(t.n+1)]
	want := slices.DeleteFunc(t.edges.bfs(source, slices.Concat(given, upTo(t.n))), func(visit [3]int) bool { return visit[1] > maxDepth })
	t.same("bfs by priority", t.visits("bfs", source, props{"priority": given, "maxDepth": maxDepth}), want)

	got, depths, seen := t.visits("bfs", source, props{"maxDepth": maxDepth}), t.edges.distances(source), map[int]bool{}
	t.same("the visits of bfs", len(got), len(want))
	for i, visit := range got {
		node, depth, parent := visit[0], visit[1], visit[2]
		t.holds(!seen[node] && depth == depths[node] && depth == want[i][1] &&
			(i == 0 && parent == graph.None || t.edges[node][parent] && depths[parent] == depth-1), "bfs gave %v", got)
		seen[node] = true
	}
}

// checkDFS replays a search, which may leave a node only when all its neighbours have been seen.
func (t trial) checkDFS(source int) {
	visits := t.visits("dfs", source)
	t.same("the root", visits[0], [3]int{source, 0, graph.None})
	path, seen := []int{source}, map[int]bool{source: true}
	for _, visit := range visits[1:] {
		for !slices.ContainsFunc(t.edges.neighbors(path[len(path)-1]), func(b int) bool { return !seen[b] }) {
			path = path[:len(path)-1]
		}
		t.holds(!seen[visit[0]] && visit[1] == len(path) && visit[2] == path[len(path)-1] && t.edges[visit[0]][visit[2]], "dfs gave %v", visits)
		path, seen[visit[0]] = append(path, visit[0]), true
	}
	t.same("the visits of dfs", len(visits), len(t.edges.bfs(source, upTo(t.n))))
}

func (t trial) checkRecognize() {
	rows := t.rows("recognize")
	t.same("classes", len(rows), len(classes))
	for i, class := range classes {
		if t.member[class] {
			t.same("recognize", rows[i], []any{class, true, nil, nil, nil})
			continue
		}
		t.same("recognize", []any{rows[i][0], rows[i][1], rows[i][2].(string) != "", rows[i][4]}, []any{class, false, true, true})
		witness := numbers(rows[i][3])
		t.holds(!t.edges.induced(witness).is(class), "the witness %v is in the class %s", witness, class)
		for j := range witness {
			t.holds(t.edges.induced(slices.Concat(witness[:j], witness[j+1:])).is(class), "the witness %v for %s is not minimal", witness, class)
		}
	}
}

func (t trial) checkModel() {
	if t.class == "general" {
		t.refuses("recognize shows", "model")
		return
	}
	rows := t.byNode("model")
	if t.config["keepValues"] == true {
		for a, row := range rows {
			t.same("the values", row[1:3], t.given[a])
		}
		return
	}
	ranks, onCircle := make([]pair, t.n), map[any]int64{}
	for a, row := range rows {
		ranks[a] = pair{big.NewRat(row[1].(int64), 1), big.NewRat(row[2].(int64), 1)}
		onCircle[row[3]]++
	}
	t.same("the graph of the model", matrixOf(t.n, func(a, b int) bool {
		switch {
		case t.class == "interval":
			return overlap(ranks[a], ranks[b], false)
		case t.class == "permutation":
			return cross(ranks[a], ranks[b])
		case rows[a][3] != rows[b][3]:
			return false
		case t.class == "circular-arc":
			return arcsOverlap(ranks[a], ranks[b], big.NewRat(int64(2*t.n), 1), false)
		default:
			return crossings(ranks[a], ranks[b], big.NewRat(onCircle[rows[a][3]], 1)) == 1
		}
	}), t.edges)
	if t.values == nil || t.config["period"] != nil {
		return
	}
	for a := range t.n {
		for b := range t.n {
			t.holds(t.groups[a] != t.groups[b] || t.values[a][0].Cmp(t.values[b][0]) >= 0 || ranks[a][0].Cmp(ranks[b][0]) < 0,
				"the model %v does not keep the order of the first values", rows)
		}
	}
}

// set returns the distinct nodes of a row of size and nodes.
func (t trial) set(row []any) []int {
	t.Helper()
	nodes := numbers(row[1])
	t.same("distinct nodes", []int{len(nodes), len(slices.Compact(slices.Sorted(slices.Values(nodes))))}, []any{row[0], row[0]})
	return nodes
}

func (t trial) checkOptima() {
	t.checkElimination()
	t.checkTour("hamiltonianPath", false)
	t.checkTour("hamiltonianCycle", true)
	if !t.member["interval"] && !t.member["permutation"] {
		for _, procedure := range []string{"maxClique", "maxIndependentSet", "minVertexCover", "coloring", "cliqueCover"} {
			t.refuses("needs an interval or a permutation graph", procedure)
		}
		return
	}
	apart, busiest, cover := t.edges.complement(), t.one("maxClique"), t.set(t.one("minVertexCover"))
	t.checkLargestClique(t.edges, t.set(busiest))
	t.checkLargestClique(apart, t.set(t.one("maxIndependentSet")))
	t.checkLargestClique(apart, slices.DeleteFunc(upTo(t.n), func(a int) bool { return slices.Contains(cover, a) }))
	t.checkFewestColors(t.edges, "coloring")
	t.checkFewestColors(apart, "cliqueCover")

	at := number(busiest[2])
	t.same("whether there is a busiest moment", at != graph.None, t.class == "interval" && t.n > 0)
	if at != graph.None {
		t.holds(slices.Contains(t.set(busiest), at) && (t.values == nil || !slices.ContainsFunc(t.set(busiest), func(a int) bool {
			return t.values[a][0].Cmp(t.values[at][0]) > 0
		})), "%v are not all there when %d starts", busiest[1], at)
	}
}

func (t trial) checkLargestClique(m matrix, nodes []int) {
	t.Helper()
	t.holds(m.isClique(nodes) && len(nodes) == m.cliqueNumber(), "%v is no largest clique of %v", nodes, m)
}

func (t trial) checkFewestColors(m matrix, procedure string) {
	byColor := map[int][]int{}
	for a, color := range column(t.byNode(procedure), 1) {
		byColor[color] = append(byColor[color], a)
		t.same(procedure+"'s clashes", m.induced(byColor[color]).edgeCount(), 0)
	}
	t.same(procedure+"'s numbers", slices.Sorted(maps.Keys(byColor)), upTo(m.cliqueNumber()))
}

func (t trial) checkElimination() {
	if !t.member["interval"] {
		t.refuses("needs an interval graph", "eliminationOrder")
		return
	}
	order := t.set(t.one("eliminationOrder"))
	t.same("nodes eliminated", len(order), t.n)
	for i, a := range order {
		later := slices.DeleteFunc(slices.Clone(order[i:]), func(b int) bool { return !t.edges[a][b] })
		t.holds(t.edges.isClique(later), "%v is no elimination order", order)
	}
}

func (t trial) checkTour(procedure string, closed bool) {
	switch {
	case !t.member["bipartite-permutation"]:
		t.refuses("needs a bipartite permutation graph", procedure)
	case !t.edges.hasTour(closed):
		t.same(procedure, len(t.rows(procedure)), 0)
	default:
		tour := t.set(t.one(procedure))
		t.same(procedure+"'s nodes", len(tour), t.n)
		if closed {
			tour = append(tour, tour[0])
		}
		t.checkWalk(tour)
	}
}

func (t trial) checkLabels() {
	if !t.member["permutation"] {
		t.refuses("needs a permutation graph", "labels")
		return
	}
	labels := t.byNode("labels")
	for range min(t.n, 4) {
		a, b := t.rng.IntN(t.n), t.rng.IntN(t.n)
		t.same("labelDistance", t.number("labelDistance", labels[a][1], labels[b][1]), t.edges.distances(a)[b])
	}
}
