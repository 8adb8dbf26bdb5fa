package e2e

import (
	"fmt"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

func TestPathsAndNodesComposeWithCypher(t *testing.T) {
	config := chain(t)
	g, _ := project(t, config)
	ends := fmt.Sprintf("MATCH (a:%[1]s {id: 1}), (b:%[1]s {id: 4}) ", config["label"])
	equal(t, "the path", queryRow(t, ends+`CALL succinct.shortestPath($g, a, b) YIELD length, nodes, path
		RETURN length, length(path) AS steps, size(relationships(path)) AS relationships, [n IN nodes(path) | n.id] AS ids,
			nodes(path) = nodes AS same, nodes[0] = a AND nodes[-1] = b AS real`, object{"g": g}),
		object{"length": int64(3), "steps": int64(3), "relationships": int64(3), "ids": integers(1, 2, 3, 4), "same": true, "real": true})

	for target, steps := range map[int]int{4: 3, 1: 0} {
		path := queryRow(t, "CALL succinct.shortestPath($g, 1, $b)", object{"g": g, "b": target})["path"].(neo4j.Path)
		equal(t, "relationships", len(path.Relationships), steps)
		for i, r := range path.Relationships {
			equal(t, "ends", []string{r.StartElementId, r.EndElementId}, []string{path.Nodes[i].ElementId, path.Nodes[i+1].ElementId})
		}
	}

	query(t, ends+"CALL succinct.bfs($g, a) YIELD node, depth WHERE depth > 1 SET node.depth = depth", object{"g": g})
	equal(t, "written depths", queryValue(t, fmt.Sprintf("MATCH (n:%s) WITH n ORDER BY n.id RETURN collect(n.depth)", config["label"]), nil), integers(2, 3))
	equal(t, "nodes and keys in pairs", queryValue(t, ends+"CALL succinct.distances($g, [[a, b], [a, 2], [5, b]]) YIELD distances RETURN distances", object{"g": g}),
		[]any{int64(3), int64(1), nil})
	equal(t, "under LIMIT", len(query(t, "CALL succinct.bfs($g, 1) YIELD node RETURN node LIMIT 2", object{"g": g})), 2)
}

func TestNodesAreNamedByElementIDWithoutAKey(t *testing.T) {
	config := with(chain(t), object{"key": nil})
	g, _ := project(t, config)
	equal(t, "distances", queryValue(t, fmt.Sprintf(`MATCH (a:%[1]s {id: 1}), (b:%[1]s {id: 4})
		RETURN [succinct.distance($g, a, b), succinct.distance($g, elementId(a), elementId(b))]`, config["label"]), object{"g": g}), integers(3, 3))
}

func TestKeysMayBeText(t *testing.T) {
	label := createNodes(t, "[i IN range(0, size($names) - 1) | {name: $names[i], start: i, end: i + 2}]", object{"names": awkwardNames})
	g, _ := project(t, with(asIntervals, object{"label": label, "key": "name"}))
	for i, name := range awkwardNames {
		equal(t, name, distance(t, g, awkwardNames[0], name), int64(i))
	}
}

func TestNullArgumentsGiveNullOrNoRow(t *testing.T) {
	g, _ := project(t, chain(t))
	for _, arguments := range []object{{"g": nil, "a": 1}, {"g": g, "a": nil}} {
		equal(t, fmt.Sprint("functions of ", arguments), queryValue(t, `RETURN [succinct.degree($g, $a),
			succinct.adjacent($g, $a, 2), succinct.distance($g, $a, 2), succinct.nextHop($g, $a, 2),
			succinct.adjacent($g, 2, $a), succinct.distance($g, 2, $a), succinct.nextHop($g, 2, $a)]`, arguments), make([]any, 7))
		for _, call := range []string{"shortestPath($g, $a, 2)", "shortestPath($g, 2, $a)", "neighbors($g, $a)", "bfs($g, $a)"} {
			equal(t, fmt.Sprint(call, arguments), len(query(t, "CALL succinct."+call, arguments)), 0)
		}
	}
	for _, call := range []string{"components(null)", "modularDecomposition(null)", "distances(null, [[1, 2]])", "distances($g, null)", "graph.exists(null)", "graph.drop(null)"} {
		equal(t, call, len(query(t, "CALL succinct."+call, object{"g": g})), 0)
	}
	equal(t, "null in a pair", queryValue(t, "CALL succinct.distances($g, [[1, null], [1, 3]])", object{"g": g}), []any{nil, int64(2)})
	equal(t, "no pairs", queryValue(t, "CALL succinct.distances($g, [])", object{"g": g}), []any{})
}

func TestNamesStayText(t *testing.T) {
	// The extractor's own test covers all names in Cypher.
	for _, name := range []string{"x`) DETACH DELETE (node) //", `a\u0060b`} {
		createAwkward(t, name)
		g, _ := project(t, object{"label": name, "key": name, "relationshipType": name})
		equal(t, name, distance(t, g, 1, 2), int64(1))
	}
	config := chain(t)
	for _, name := range awkwardNames {
		equal(t, "the name", projectAs(t, name, config)["graphName"], name)
		equal(t, name, distance(t, name, 1, 4), int64(3))
	}
}
