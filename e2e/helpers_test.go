package e2e

import (
	"context"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// An object is a row, a config or the parameters of a query.
type object = map[string]any

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func equal(tb testing.TB, what string, got, want any) {
	tb.Helper()
	if !reflect.DeepEqual(got, want) {
		tb.Errorf("%s: got %.600s, want %.600s", what, fmt.Sprintf("%#v", got), fmt.Sprintf("%#v", want))
	}
}

// hasColumns checks the columns of row that want names.
func hasColumns(tb testing.TB, row, want object) {
	tb.Helper()
	for column, value := range want {
		equal(tb, column, row[column], value)
	}
}

// mentions checks that there is an error, and that it says all the words.
func mentions(tb testing.TB, err error, words ...string) {
	tb.Helper()
	if err == nil {
		tb.Errorf("got no error, want one that mentions %q", words)
		return
	}
	for _, word := range words {
		if !strings.Contains(err.Error(), word) {
			tb.Errorf("the error does not mention %q: %v", word, err)
		}
	}
}

// query runs Cypher that must succeed. It also works in a cleanup.
func query(tb testing.TB, cypher string, parameters object) []object {
	tb.Helper()
	rows, err := env.Query(context.WithoutCancel(tb.Context()), cypher, parameters)
	if err != nil {
		tb.Fatalf("%s: %v", cypher, err)
	}
	return rows
}

// queryRow runs Cypher that must give one row.
func queryRow(tb testing.TB, cypher string, parameters object) object {
	tb.Helper()
	rows := query(tb, cypher, parameters)
	if len(rows) != 1 {
		tb.Fatalf("%s: got %d rows, want one", cypher, len(rows))
	}
	return rows[0]
}

// queryValue runs Cypher that must give one row of one column.
func queryValue(tb testing.TB, cypher string, parameters object) (value any) {
	tb.Helper()
	row := queryRow(tb, cypher, parameters)
	if len(row) != 1 {
		tb.Fatalf("%s: got %d columns, want one", cypher, len(row))
	}
	for _, only := range row {
		value = only
	}
	return value
}

// queryFails runs Cypher that must fail with a message that says all the words.
func queryFails(tb testing.TB, cypher string, parameters object, words ...string) {
	tb.Helper()
	_, err := env.Query(tb.Context(), cypher, parameters)
	mentions(tb, err, words...)
}

var namesMade atomic.Int64

// fresh returns a label or a graph name that no other test has.
func fresh(prefix string) string { return fmt.Sprint(prefix, namesMade.Add(1)) }

// createNodes makes a node for each map in a Cypher list, and returns their fresh label.
func createNodes(tb testing.TB, list string, parameters object) string {
	tb.Helper()
	label := fresh("Label")
	query(tb, "UNWIND "+list+" AS properties CREATE (n:"+label+") SET n = properties", parameters)
	return label
}

// eventually waits for a condition, for a minute at most.
func eventually(tb testing.TB, what string, holds func() bool) {
	tb.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			tb.Fatalf("waited in vain until %s", what)
		}
	}
}

const projectCall = "CALL succinct.graph.project($g, $config)"

// project projects a graph under a fresh name until the test ends, and returns the name and the row.
func project(tb testing.TB, config object) (string, object) {
	tb.Helper()
	g := fresh("graph")
	return g, projectAs(tb, g, config)
}

func projectAs(tb testing.TB, g string, config object) object {
	tb.Helper()
	row := queryRow(tb, projectCall, object{"g": g, "config": config})
	dropLater(tb, g)
	return row
}

func dropLater(tb testing.TB, g string) {
	tb.Cleanup(func() { query(tb, "CALL succinct.graph.drop($g, false)", object{"g": g}) })
}

// with returns base with more entries. A nil value removes an entry.
func with(base, more object) object {
	merged := maps.Clone(base)
	maps.Copy(merged, more)
	maps.DeleteFunc(merged, func(_ string, value any) bool { return value == nil })
	return merged
}

// chain returns the config of new intervals with the ids 1 to 4 that form a
// path, and one with the id 5 that stands alone.
func chain(tb testing.TB) object {
	tb.Helper()
	label := createNodes(tb, "[i IN range(1, 4) | {id: i, start: 2 * i, end: 2 * i + 3}] + {id: 5, start: 20, end: 21}", nil)
	return object{"label": label, "key": "id", "start": "start", "end": "end"}
}

func distance(tb testing.TB, g string, a, b any) any {
	tb.Helper()
	return queryValue(tb, "RETURN succinct.distance($g, $a, $b)", object{"g": g, "a": a, "b": b})
}

// integers returns a list as Bolt gives it.
func integers(items ...int) []any {
	list := make([]any, len(items))
	for i, item := range items {
		list[i] = int64(item)
	}
	return list
}

// idOf returns the property "id" of a node, or nil for null.
func idOf(node any) any {
	if node == nil {
		return nil
	}
	return node.(neo4j.Node).Props["id"]
}

// relate stores relationships between nodes of a label, by their ids, and returns their fresh type.
func relate(tb testing.TB, label string, pairs [][]int) string {
	tb.Helper()
	elements := map[int]any{}
	for _, row := range query(tb, "MATCH (n:"+label+") RETURN n.id AS id, elementId(n) AS element", nil) {
		elements[vertex(row["id"])] = row["element"]
	}
	name := fresh("TYPE")
	for part := range slices.Chunk(pairs, 50_000) {
		ends := make([][]any, len(part))
		for i, pair := range part {
			ends[i] = []any{elements[pair[0]], elements[pair[1]]}
		}
		query(tb, "UNWIND $ends AS pair MATCH (a) WHERE elementId(a) = pair[0] MATCH (b) WHERE elementId(b) = pair[1] "+
			"CREATE (a)-[:"+name+"]->(b)", object{"ends": ends})
	}
	return name
}
