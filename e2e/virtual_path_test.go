package e2e

import (
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

const findPath = "CALL succinct.shortestPath($g, 1, 3) YIELD path, nodes "

func TestAPathCrossesTheBorderOfATransaction(t *testing.T) {
	g, _ := project(t, chain(t))
	const steps = " RETURN path, relationships(path) AS steps"
	for _, cypher := range []string{
		findPath + steps,
		"CALL () { " + findPath + "RETURN path } IN TRANSACTIONS" + steps,
		"CALL () { " + findPath + "RETURN path, relationships(path) AS steps } IN TRANSACTIONS RETURN path, steps",
		"UNWIND [1, 2, 3] AS i CALL () { " + findPath + "RETURN [{p: path}] AS nested } IN 2 CONCURRENT TRANSACTIONS OF 1 ROW WITH nested[0].p AS path" + steps,
		findPath + "CALL (path) { RETURN path AS inner } IN TRANSACTIONS WITH inner AS path" + steps,
		findPath + "CALL () { RETURN 1 AS one } IN TRANSACTIONS" + steps,
	} {
		cypher += ", [r IN relationships(path) | [startNode(r).id, type(r), endNode(r).id]] AS ends, [n IN nodes(path) | n] AS nodes"
		rows := query(t, cypher, object{"g": g})
		equal(t, "there are rows", len(rows) > 0, true)
		for _, row := range rows {
			path := row["path"].(neo4j.Path)
			equal(t, cypher, row["ends"], []any{[]any{int64(1), "ADJACENT", int64(2)}, []any{int64(2), "ADJACENT", int64(3)}})
			equal(t, cypher, row["nodes"], []any{path.Nodes[0], path.Nodes[1], path.Nodes[2]})
			equal(t, cypher, row["steps"], []any{path.Relationships[0], path.Relationships[1]})
			equal(t, cypher, idOf(path.Nodes[2]), int64(3))
		}
	}
	path := queryValue(t, "CALL () { "+findPath+"FOREACH (n IN nodes | SET n.seen = true) RETURN path } IN TRANSACTIONS RETURN path", object{"g": g})
	equal(t, "a property that the subquery set", path.(neo4j.Path).Nodes[1].Props["seen"], true)
}

func TestWhatTheManualSaysOfVirtualRelationships(t *testing.T) {
	config := chain(t)
	g, _ := project(t, config)
	write(t, config, "MATCH (a:L {id: 1}), (b:L {id: 2}) CREATE (a)-[:ADJACENT {x: 0}]->(b)")
	const step = findPath + "WITH path, relationships(path)[0] AS r "
	equal(t, "the type", queryValue(t, step+"RETURN [r:ADJACENT, type(r) = 'ADJACENT']", object{"g": g}), []any{false, true})
	stored := "MATCH (:" + config["label"].(string) + ")-[r]->() RETURN collect(r.x)"
	for _, change := range []string{"SET r.x = 1", "REMOVE r.x", "DELETE r"} {
		equal(t, change, queryValue(t, step+change+" RETURN r.x", object{"g": g}), nil)
		equal(t, "the stored relationship after "+change, queryValue(t, stored, nil), integers(0))
	}
	query(t, findPath+"DETACH DELETE path", object{"g": g})
	equal(t, "the nodes that are left", queryValue(t, "MATCH (n:"+config["label"].(string)+") RETURN count(n)", nil), int64(2))
}
