package e2e

import (
	"fmt"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

// An oracle holds the true answers for the projection g, whose nodes have their
// vertex numbers as the key "id".
type oracle struct {
	*graph.Adjacency
	g string
	// distances[a][b] is graph.None where there is no path.
	distances [][]int32
}

// checkAnswers compares what each procedure and function says of g with the truth.
func checkAnswers(t *testing.T, g string, truth *graph.Adjacency) {
	t.Helper()
	o := oracle{Adjacency: truth, g: g}
	var pairs [][]int
	for a := range truth.VertexCount() {
		o.distances = append(o.distances, graphtest.Distances(truth, a))
		for b := range truth.VertexCount() {
			pairs = append(pairs, []int{a, b})
		}
	}
	hasColumns(t, queryRow(t, "CALL succinct.graph.list($g)", object{"g": g}),
		object{"nodeCount": int64(truth.VertexCount()), "relationshipCount": truth.EdgeCount()})
	o.checkPairs(t, pairs)
	o.checkNeighbors(t)
	o.checkBFS(t, nil)
	o.checkBFS(t, 2)
	o.checkComponents(t)
	o.checkDecomposition(t)
}

func vertex(id any) int { return int(id.(int64)) }

// distance returns a distance as Bolt gives it.
func (o oracle) distance(a, b int) any {
	if o.distances[a][b] == graph.None {
		return nil
	}
	return int64(o.distances[a][b])
}

// leadsTo reports whether hop is a neighbour of a on a shortest path to b.
func (o oracle) leadsTo(a int, hop any, b int) bool {
	return hop != nil && o.Adjacent(a, vertex(hop)) && o.distances[vertex(hop)][b] == o.distances[a][b]-1
}

func (o oracle) checkPairs(t *testing.T, pairs [][]int) {
	parameters := object{"g": o.g, "pairs": pairs}
	distances := queryValue(t, "CALL succinct.distances($g, $pairs)", parameters).([]any)
	equal(t, "the number of distances", len(distances), len(pairs))
	for i, pair := range pairs {
		equal(t, fmt.Sprint("distances of ", pair), distances[i], o.distance(pair[0], pair[1]))
	}

	// These calls cost a round trip each, so they take a sample.
	graphtest.Seeded(1).Shuffle(len(pairs), func(i, j int) { pairs[i], pairs[j] = pairs[j], pairs[i] })
	pairs = append(pairs[:min(len(pairs), 150)], []int{0, 0})
	parameters["pairs"] = pairs
	rows := query(t, `UNWIND $pairs AS pair WITH pair[0] AS a, pair[1] AS b
		RETURN succinct.adjacent($g, a, b) AS adjacent, succinct.distance($g, a, b) AS distance, succinct.nextHop($g, a, b) AS hop,
			COLLECT { CALL succinct.shortestPath($g, a, b) YIELD length, nodes RETURN [length] + [n IN nodes | n.id] } AS paths`, parameters)
	for i, pair := range pairs {
		a, b, row := pair[0], pair[1], rows[i]
		hasColumns(t, row, object{"adjacent": o.Adjacent(a, b), "distance": o.distance(a, b)})
		if hop := idOf(row["hop"]); o.distances[a][b] > 0 && !o.leadsTo(a, hop, b) || o.distances[a][b] <= 0 && hop != nil {
			t.Errorf("the next hop from %d to %d is not %v", a, b, hop)
		}
		o.checkPath(t, a, b, row["paths"].([]any))
	}
}

// checkPath takes the rows of shortestPath, each as its length and then its ids.
func (o oracle) checkPath(t *testing.T, a, b int, rows []any) {
	if o.distance(a, b) == nil || len(rows) != 1 {
		equal(t, fmt.Sprint("no path from ", a, " to ", b), len(rows) == 0, o.distance(a, b) == nil)
		equal(t, "rows", len(rows), 0)
		return
	}
	length, ids := rows[0].([]any)[0], rows[0].([]any)[1:]
	sound := length == o.distance(a, b) && len(ids) == vertex(length)+1 && vertex(ids[0]) == a
	for i := 1; sound && i < len(ids); i++ {
		sound = o.leadsTo(vertex(ids[i-1]), ids[i], b)
	}
	if !sound {
		t.Errorf("%v of length %v is no shortest path from %d to %d", ids, length, a, b)
	}
}

func (o oracle) checkNeighbors(t *testing.T) {
	for a, row := range query(t, `UNWIND range(0, $n - 1) AS a RETURN succinct.degree($g, a) AS degree,
		COLLECT { CALL succinct.neighbors($g, a) YIELD node RETURN node.id AS id ORDER BY id } AS neighbors`,
		object{"g": o.g, "n": o.VertexCount()}) {
		want := []any{}
		for _, b := range o.Neighbors(a) {
			want = append(want, int64(b))
		}
		hasColumns(t, row, object{"degree": int64(len(want)), "neighbors": want})
	}
}

// checkBFS searches from every node. maxDepth is an int or nil.
func (o oracle) checkBFS(t *testing.T, maxDepth any) {
	for a, row := range query(t, `UNWIND range(0, $n - 1) AS a
		RETURN COLLECT { CALL succinct.bfs($g, a, $config) YIELD node, depth, parent RETURN [node.id, depth, parent.id] } AS visits`,
		object{"g": o.g, "n": o.VertexCount(), "config": with(object{}, object{"maxDepth": maxDepth})}) {
		unseen := map[int]bool{}
		for b, depth := range o.distances[a] {
			if depth != graph.None && (maxDepth == nil || int(depth) <= maxDepth.(int)) {
				unseen[b] = true
			}
		}
		deepest := 0
		for _, item := range row["visits"].([]any) {
			visit := item.([]any)
			b, depth, parent := vertex(visit[0]), visit[1], visit[2]
			if !unseen[b] || depth != o.distance(a, b) || vertex(depth) < deepest || b == a && parent != nil || b != a && !o.leadsTo(b, parent, a) {
				t.Errorf("the search from %d has the wrong visit %v", a, visit)
			}
			delete(unseen, b)
			deepest = vertex(depth)
		}
		equal(t, fmt.Sprint("left out by the search from ", a), unseen, map[int]bool{})
	}
}

func (o oracle) checkComponents(t *testing.T) {
	rows := query(t, "CALL succinct.components($g) YIELD node, component RETURN node.id AS id, component ORDER BY id", object{"g": o.g})
	equal(t, "rows of components", len(rows), o.VertexCount())
	for a, row := range rows {
		equal(t, "id", row["id"], int64(a))
		for b, other := range rows {
			if (row["component"] == other["component"]) != (o.distance(a, b) != nil) {
				t.Fatalf("the components of %v and %v are wrong", row, other)
			}
		}
	}
}

type module struct {
	kind     string
	size     int
	members  []int
	children []*module
}

// checkDecomposition checks the properties that only the one true tree has.
func (o oracle) checkDecomposition(t *testing.T) {
	var all, ancestors []*module
	byNumber := map[any]*module{}
	for i, row := range query(t, "CALL succinct.modularDecomposition($g)", object{"g": o.g}) {
		m, parent := &module{kind: row["kind"].(string), size: vertex(row["size"])}, byNumber[row["parent"]]
		ancestors = append(ancestors[:slices.Index(ancestors, parent)+1], m)
		if (len(ancestors) == 1) != (i == 0) || (m.kind == "leaf") != (row["node"] != nil) {
			t.Fatalf("row %d is out of pre-order or malformed: %v", i, row)
		}
		if parent != nil {
			parent.children = append(parent.children, m)
		}
		all, byNumber[row["module"]] = append(all, m), m
		if m.kind == "leaf" {
			for _, holder := range ancestors {
				holder.members = append(holder.members, vertex(idOf(row["node"])))
			}
		}
	}
	equal(t, "distinct leaves", len(slices.Compact(slices.Sorted(slices.Values(all[0].members)))), o.VertexCount())
	equal(t, "the root's size", all[0].size, o.VertexCount())
	for _, m := range all {
		if m.size != len(m.members) || len(o.closure(m.members...)) != m.size || !o.fitsKind(m) {
			t.Errorf("%v is no %s module of size %d with those %d children", m.members, m.kind, m.size, len(m.children))
		}
	}
}

func (o oracle) fitsKind(m *module) bool {
	for i, child := range m.children {
		for _, other := range m.children[:i] {
			a, b := child.members[0], other.members[0]
			if m.kind == "prime" && len(o.closure(a, b)) != m.size || m.kind != "prime" && o.Adjacent(a, b) != (m.kind == "series") {
				return false
			}
		}
		if child.kind == m.kind && m.kind != "prime" {
			return false
		}
	}
	fewest, known := map[string]int{"leaf": 0, "series": 2, "parallel": 2, "prime": 4}[m.kind]
	return known && len(m.children) >= fewest
}

// closure returns the smallest module that holds the given vertices.
func (o oracle) closure(vertices ...int) []int {
	inside := make([]bool, o.VertexCount())
	for _, v := range vertices {
		inside[v] = true
	}
	members := slices.Clone(vertices)
	for i := 1; i < len(members); i++ {
		for v := range inside {
			if !inside[v] && o.Adjacent(v, members[0]) != o.Adjacent(v, members[i]) {
				inside[v], members = true, append(members, v)
			}
		}
	}
	return members
}
