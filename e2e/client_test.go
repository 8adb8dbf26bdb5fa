package e2e

import (
	"errors"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/host"
)

func dial(tb testing.TB) *host.Client {
	tb.Helper()
	client, err := host.Dial(tb.Context(), env.DataDir)
	must(tb, err)
	tb.Cleanup(func() { must(tb, client.Close()) })
	return client
}

func TestGoClientAnswersWithKeys(t *testing.T) {
	g, _ := project(t, chain(t))
	client := dial(t)
	var visits [][]any
	for row, err := range client.Call(t.Context(), "bfs", g, 1, object{"maxDepth": 2}) {
		must(t, err)
		visits = append(visits, row.Values)
	}
	equal(t, "visits", visits, [][]any{{int64(1), int64(0), nil}, integers(2, 1, 1), integers(3, 2, 2)})

	for target, want := range map[int]any{4: int64(3), 5: nil} {
		got, err := client.Value(t.Context(), "distance", g, 1, target)
		must(t, err)
		equal(t, "the distance", got, want)
	}
	_, err := client.Value(t.Context(), "distance", g, 1, 404)
	mentions(t, err, "404")
	equal(t, "is ErrNotFound", errors.Is(err, host.ErrNotFound), true)
}

func TestGoClientProjectsForCypher(t *testing.T) {
	config, client := chain(t), dial(t)
	readHere, readByHost := fresh("graph"), fresh("graph")
	row, err := client.Project(t.Context(), readHere, config, source(t, connection()))
	must(t, err)
	equal(t, "relationships", row.Get("relationshipCount"), int64(3))
	_, err = client.Value(t.Context(), "graph.project", readByHost, config)
	must(t, err)
	for _, g := range []string{readHere, readByHost} {
		dropLater(t, g)
		equal(t, "the hop", idOf(queryValue(t, "RETURN succinct.nextHop($g, 1, 4)", object{"g": g})), int64(2))
	}
}
