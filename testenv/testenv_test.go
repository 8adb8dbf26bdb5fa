package testenv

import (
	"errors"
	"io/fs"
	"net"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestBareNeo4jImportsRestartsAndLeavesNothing(t *testing.T) {
	if testing.Short() {
		t.Skip("starts Neo4j twice")
	}
	ctx := t.Context()
	nodes := filepath.Join(t.TempDir(), "nodes.csv")
	must(t, os.WriteFile(nodes, []byte("name:ID\nimported\n"), 0o600))
	env, err := Start(ctx, Options{
		NoBridge:   true,
		QuickStart: true,
		Import:     []string{"--nodes=Thing=" + nodes},
		Settings:   map[string]string{"db.transaction.timeout": "7m"},
	})
	must(t, err)
	t.Cleanup(func() { must(t, env.Stop()) })

	_, err = env.Query(ctx, "UNWIND [1, 0] AS n RETURN 1 / n", nil)
	if err == nil {
		t.Error("a failing query gave no error")
	}
	_, err = env.Query(ctx, "CREATE (:Thing {name: $name})", map[string]any{"name": "written"})
	must(t, err)
	env.StopNeo4j()
	must(t, env.StartNeo4j(ctx))
	for query, want := range map[string][]map[string]any{
		"MATCH (t:Thing) RETURN t.name AS name ORDER BY name": {{"name": "imported"}, {"name": "written"}},
		"SHOW SETTINGS 'db.transaction.timeout' YIELD value":  {{"value": "7m"}},
	} {
		if got, err := env.Query(ctx, query, nil); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s gave %v, %v; want %v", query, got, err, want)
		}
	}

	must(t, env.Stop())
	if _, err := net.Dial("tcp", strings.TrimPrefix(env.URI, "bolt://")); err == nil {
		t.Error("Neo4j still listens after Stop")
	}
	if _, err := os.Stat(env.dir); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%s is still there after Stop: %v", env.dir, err)
	}
}
