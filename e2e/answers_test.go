package e2e

import (
	"fmt"
	"math"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

// A sample is a node whose start and end also serve as two orders.
type sample struct {
	start, end  int
	room, floor int
}

// seededSamples draws from few values, so that ends tie and some intervals are empty.
func seededSamples(seed uint64) []sample {
	rng := graphtest.Seeded(seed)
	samples := make([]sample, 60)
	for i := range samples {
		start := rng.IntN(32)
		samples[i] = sample{start, start + rng.IntN(7), rng.IntN(2), rng.IntN(2)}
	}
	return samples
}

// createSamples stores samples, without the ends that are unbounded.
func createSamples(tb testing.TB, samples []sample) string {
	tb.Helper()
	rows := make([]object, len(samples))
	for i, s := range samples {
		rows[i] = object{"id": i, "start": s.start, "end": s.end, "room": fmt.Sprint("room ", s.room), "floor": s.floor}
		if s.start == math.MinInt {
			delete(rows[i], "start")
		}
		if s.end == math.MaxInt {
			delete(rows[i], "end")
		}
	}
	return createNodes(tb, "$rows", object{"rows": rows})
}

func truthOf(samples []sample, adjacent func(a, b sample) bool) *graph.Adjacency {
	return graphtest.Naive(len(samples), func(u, v int) bool { return adjacent(samples[u], samples[v]) })
}

func overlap(a, b sample) bool { return a.start < b.end && b.start < a.end }
func touch(a, b sample) bool   { return a.start <= b.end && b.start <= a.end }
func cross(a, b sample) bool {
	return a.start < b.start && a.end > b.end || a.start > b.start && a.end < b.end
}

var (
	asIntervals = object{"key": "id", "start": "start", "end": "end"}
	asOrders    = object{"key": "id", "orders": []string{"start", "end"}}
)

func TestAnswersFromProperties(t *testing.T) {
	samples := seededSamples(1)
	label := createSamples(t, samples)
	for _, c := range []struct {
		name, class string
		config      object
		adjacent    func(a, b sample) bool
	}{
		{"half-open", "interval", asIntervals, overlap},
		{"closed", "interval", with(asIntervals, object{"bounds": "[]"}), touch},
		{"grouped", "interval", with(asIntervals, object{"bounds": "[)", "groupBy": "room"}),
			func(a, b sample) bool { return overlap(a, b) && a.room == b.room }},
		{"orders", "permutation", asOrders, cross},
		{"grouped orders", "permutation", with(asOrders, object{"groupBy": []string{"room", "floor"}}),
			func(a, b sample) bool { return cross(a, b) && a.room == b.room && a.floor == b.floor }},
	} {
		t.Run(c.name, func(t *testing.T) {
			g, row := project(t, with(c.config, object{"label": label}))
			hasColumns(t, row, object{"graphName": g, "graphClass": c.class, "skippedCount": int64(0)})
			checkAnswers(t, g, truthOf(samples, c.adjacent))
		})
	}
}

func TestAnswersWithOpenEnds(t *testing.T) {
	samples := seededSamples(2)
	samples[0].start, samples[1].start, samples[2].end, samples[3].end = math.MinInt, math.MinInt, math.MaxInt, math.MaxInt
	g, _ := project(t, with(asIntervals, object{"label": createSamples(t, samples), "openEnded": true}))
	checkAnswers(t, g, truthOf(samples, overlap))
}

func TestAnswersFromANodeQuery(t *testing.T) {
	samples := seededSamples(3)
	g, _ := project(t, with(asIntervals, object{
		"nodeQuery":  "MATCH (n:" + createSamples(t, samples) + ") WHERE n.id < $most UNWIND [1, 2] AS twice RETURN n AS node, n.end + $slack AS end;",
		"parameters": object{"most": 40, "slack": 1},
	}))
	checkAnswers(t, g, truthOf(samples[:40], touch))
}

func TestAnswersFromRelationships(t *testing.T) {
	samples := seededSamples(4)
	// These four cross as a cycle, which no interval graph holds.
	copy(samples, []sample{{start: 50, end: 62}, {start: 51, end: 63}, {start: 52, end: 60}, {start: 53, end: 61}})
	label := createSamples(t, samples)
	for class, adjacent := range map[string]func(a, b sample) bool{"interval": overlap, "permutation": cross} {
		truth := truthOf(samples, adjacent)
		pairs := [][]int{{0, 0}}
		for a := range samples {
			for _, b := range truth.Neighbors(a) {
				// Edges come in one direction, the other, or both.
				if way := (a + int(b)) % 3; way == 2 || (way == 0) == (a < int(b)) {
					pairs = append(pairs, []int{a, int(b)})
				}
			}
		}
		name := relate(t, label, pairs)
		query(t, "MATCH (n:"+label+" {id: 1}) CREATE (n)-[:"+name+"]->(), (n)<-[:"+name+"]-()", nil)
		for key, value := range map[string]string{
			"relationshipType":  name,
			"relationshipQuery": "MATCH (source)-[:" + name + "]-(target) RETURN source, target",
		} {
			t.Run(class+" by "+key, func(t *testing.T) {
				g, row := project(t, object{"label": label, "key": "id", key: value})
				equal(t, "class", row["graphClass"], class)
				checkAnswers(t, g, truth)
			})
		}
	}
}

// kindsOfValue are Cypher expressions that rise strictly with t. The node's id, i, varies their form.
var kindsOfValue = map[string]string{
	"the largest integers":  "9223372036854775807 - 40 + t",
	"the smallest integers": "-9223372036854775808 + t",
	"floats":                "t / 8.0 - 2",
	"integers and floats":   "CASE i % 2 WHEN 0 THEN t ELSE toFloat(t) END",
	"dates":                 "date('9999-12-31') + duration({days: t - 40})",
	"dates and datetimes":   "CASE i % 2 WHEN 0 THEN date('1969-12-20') ELSE localdatetime('1969-12-20T00:00') END + duration({days: t})",
	"across a DST gap":      "localdatetime('2021-03-28T00:30') + duration({minutes: 10 * t})",
	"nanoseconds":           "localdatetime('9999-12-31T23:59:59') + duration({nanoseconds: t})",
	"zoned datetimes":       "datetime({epochSeconds: 1800 * t, timezone: ['Z', '-03:30', 'Asia/Tokyo'][i % 3]})",
	"local times":           "localtime('08:00') + duration({minutes: t})",
	"zoned times":           "time({time: time('12:00Z') + duration({minutes: t}), timezone: ['Z', '+02:00'][i % 2]})",
	"dates as text":         "toString(date('2015-12-20') + duration({days: t}))",
	"zoned text":            "toString(datetime({epochSeconds: 1800 * t, timezone: ['Z', '-03:30', '+09:00'][i % 3]}))",
}

func TestEveryKindOfValueGivesTheSameGraph(t *testing.T) {
	samples := seededSamples(5)
	label := createSamples(t, samples)
	for kind, value := range kindsOfValue {
		t.Run(kind, func(t *testing.T) {
			query(t, "MATCH (n:"+label+") WITH n, n.id AS i WITH n, [t IN [n.start, n.end] | "+value+"] AS ends SET n.first = ends[0], n.last = ends[1]", nil)
			g, _ := project(t, object{"label": label, "key": "id", "start": "first", "end": "last"})
			oracle{Adjacency: truthOf(samples, overlap), g: g}.checkNeighbors(t)
			g, _ = project(t, object{"label": label, "key": "id", "orders": []string{"first", "last"}})
			oracle{Adjacency: truthOf(samples, cross), g: g}.checkNeighbors(t)
		})
	}
}
