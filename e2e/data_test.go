package e2e

import (
	"fmt"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
)

// known are the answers that a naive program gave for a data set.
type known struct {
	class                            string
	nodes, relationships, components int64
	source, target, distance         int64
}

var (
	knownCityStays = known{"interval", 10_710, 418_170, 3, 40397, 119068, 126}
	knownFlights   = known{"permutation", 26_483, 239_206, 498, 9735, 7080, 37}
)

// check projects config, compares the answers, and returns the graph's name.
func (k known) check(t *testing.T, config object) string {
	t.Helper()
	g, row := project(t, config)
	hasColumns(t, row, object{"graphClass": k.class, "nodeCount": k.nodes, "relationshipCount": k.relationships})
	equal(t, "answers", queryRow(t, `
		CALL () { CALL succinct.components($g) YIELD component RETURN count(DISTINCT component) AS components, count(*) AS nodes }
		CALL succinct.shortestPath($g, $a, $b) YIELD length
		CALL succinct.bfs($g, $a) YIELD node, depth WHERE node.id = $b
		RETURN components, nodes, length, depth, succinct.distance($g, $a, $b) AS distance`, object{"g": g, "a": k.source, "b": k.target}),
		object{"components": k.components, "nodes": k.nodes, "length": k.distance, "depth": k.distance, "distance": k.distance})
	return g
}

// countModules returns how many modules of each kind a graph has.
func countModules(tb testing.TB, g string) object {
	tb.Helper()
	counts := object{}
	for _, row := range query(tb, "CALL succinct.modularDecomposition($g) YIELD kind RETURN kind, count(*) AS modules", object{"g": g}) {
		counts[row["kind"].(string)] = row["modules"]
	}
	return counts
}

// cityModules were counted by the Rust crate modular-decomposition.
var cityModules = object{"prime": int64(1), "parallel": int64(6), "series": int64(2266), "leaf": int64(10_710)}

func TestHotelStaysFromProperties(t *testing.T) {
	stays := object{"label": staysLabel(t), "key": "id", "start": "arrival", "end": "departure"}
	known{"interval", 119_390, 56_439_925, 3, 3, 13618, 34}.check(t, stays)
	known{"interval", 119_390, 13_928_515, 768, 40061, 73440, 71}.check(t, with(stays, object{"groupBy": []string{"hotel", "room_type"}}))
	booked := known{"interval", 119_390, 1_748_509_824, 1, 1, 9337, 3}.check(t, with(stays, object{"start": "booked"}))
	equal(t, "leaves", countModules(t, booked)["leaf"], int64(119_390))
	city := knownCityStays.check(t, with(stays, object{
		"label":      nil,
		"nodeQuery":  "MATCH (node:" + staysLabel(t) + " {hotel: $hotel, room_type: 'D', is_canceled: 0}) RETURN node",
		"parameters": object{"hotel": "City Hotel"},
	}))
	equal(t, "modules", countModules(t, city), cityModules)
}

func TestHotelStaysFromRelationships(t *testing.T) {
	stays := relatedCityStays(t)
	g := knownCityStays.check(t, stays.config())
	equal(t, "modules", countModules(t, g), cityModules)
	stays.compareWithNeo4j(t, g, stays.randomPairs(1000, len(stays.ids)-1))
}

func TestFlightsBothWays(t *testing.T) {
	fromOrders := knownFlights.check(t, object{"label": flightsLabel(t), "key": "id", "orders": []string{"sched_dep", "actual_dep"}})
	flights := relatedFlights(t)
	g := knownFlights.check(t, flights.config())
	equal(t, "modules", countModules(t, g), countModules(t, fromOrders))
	// Few random pairs have a path, so pairs that are near in time join them.
	flights.compareWithNeo4j(t, g, append(flights.randomPairs(1000, len(flights.ids)-1), flights.randomPairs(200, 300)...))
}

// compareWithNeo4j sets our path lengths in g against those of Neo4j's search, which is slow and so gets every core.
func (r related) compareWithNeo4j(t *testing.T, g string, pairs [][]int) {
	t.Helper()
	cypher := fmt.Sprintf(`UNWIND $pairs AS pair MATCH (a:%[1]s {id: pair[0]}), (b:%[1]s {id: pair[1]})
		RETURN pair, length(shortestPath((a)-[:%[2]s*]-(b))) AS theirs,
		       COLLECT { CALL succinct.shortestPath($g, a, b) YIELD path RETURN length(path) }[0] AS ours`, r.label, r.relationshipType)
	var workers sync.WaitGroup
	var paths atomic.Int64
	for part := range slices.Chunk(pairs, len(pairs)/runtime.NumCPU()+1) {
		workers.Go(func() {
			rows, err := env.Query(t.Context(), cypher, object{"g": g, "pairs": part})
			equal(t, "the error and the number of rows", []any{err, len(rows)}, []any{nil, len(part)})
			for _, row := range rows {
				equal(t, fmt.Sprint("the length between ", row["pair"]), row["ours"], row["theirs"])
				if row["theirs"] != nil {
					paths.Add(1)
				}
			}
		})
	}
	if workers.Wait(); paths.Load() < 50 {
		t.Errorf("only %d pairs have a path", paths.Load())
	}
}
