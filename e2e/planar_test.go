package e2e

import (
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/planar/planartest"
)

func TestAFollowedGraphIsDrawnUntilItStopsBeingPlanar(t *testing.T) {
	label := createNodes(t, "[i IN range(0, 3) | {id: i, start: i, end: 10}]", nil)
	g := object{"g": follow(t, object{"label": label, "key": "id", "start": "start", "end": "end"})}
	distinct := func(u, v int) bool { return u != v }
	vertices := func(list any) (result []int) {
		for _, item := range list.([]any) {
			result = append(result, vertex(item))
		}
		return result
	}
	hasColumns(t, queryRow(t, "CALL succinct.planarity($g)", g), object{"planar": true, "obstruction": nil, "witness": nil})
	var bars []planartest.Bar
	for _, row := range query(t, "CALL succinct.visibility($g) YIELD node, y, xFrom, xTo, above, x RETURN y, xFrom, xTo, [n IN above | n.id] AS above, x ORDER BY node.id", g) {
		bars = append(bars, planartest.Bar{Y: vertex(row["y"]), XFrom: vertex(row["xFrom"]), XTo: vertex(row["xTo"]), Above: vertices(row["above"]), X: vertices(row["x"])})
	}
	_, err := planartest.CheckDrawing(graphtest.Naive(4, distinct), bars)
	must(t, err)

	query(t, "CREATE (:"+label+" {id: 4, start: 4, end: 10})", nil)
	row := queryRow(t, "CALL succinct.planarity($g)", g)
	var edges [][2]int
	for _, pair := range row["witness"].([]any) {
		edges = append(edges, [2]int{vertex(idOf(pair.([]any)[0])), vertex(idOf(pair.([]any)[1]))})
	}
	must(t, planartest.CheckWitness(distinct, row["obstruction"].(string), edges))
	equal(t, "planar alone", queryValue(t, "CALL succinct.planarity($g) YIELD planar RETURN planar", g), false)
	equal(t, "the obstruction alone", queryValue(t, "CALL succinct.planarity($g) YIELD obstruction RETURN obstruction", g), "K5")
	queryFails(t, "CALL succinct.visibility($g)", g, "is not planar", "call planarity")
}
