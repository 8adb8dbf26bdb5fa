package e2e

import (
	"encoding/json"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// A finished command is what the command line printed, and its exit code.
type finished struct {
	stdout, stderr string
	code           int
}

// succinct runs the command line against env, with further NAME=value settings.
func succinct(tb testing.TB, settings []string, args ...string) finished {
	tb.Helper()
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(tb.Context(), env.Binary, args...)
	cmd.Env, cmd.Stdout, cmd.Stderr = append(append(os.Environ(), env.Environ()...), settings...), &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		tb.Fatal(err)
	}
	return finished{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// output returns what a command that must succeed printed.
func (f finished) output(tb testing.TB) string {
	tb.Helper()
	if f.code != 0 {
		tb.Fatalf("exit code %d: %s", f.code, f.stderr)
	}
	return f.stdout
}

func TestCommandLineProjectsAndCalls(t *testing.T) {
	label := chain(t)["label"].(string)
	for name, settings := range map[string][]string{"with a host": nil, "without a host": {"SUCCINCT_DATA=" + t.TempDir()}} {
		t.Run(name, func(t *testing.T) {
			g := fresh("graph")
			var row object
			must(t, json.Unmarshal([]byte(succinct(t, settings, "project", g, "--format=json", "--key=id", "--start=start", "--end=end",
				"--node-query=MATCH (node:"+label+") WHERE node.id <= $most RETURN node", `--parameters={"most": 4}`).output(t)), &row))
			dropLater(t, g)
			hasColumns(t, row, object{"graphName": g, "graphClass": "interval", "nodeCount": 4.0, "relationshipCount": 3.0})
			equal(t, "known to Cypher", queryRow(t, "CALL succinct.graph.exists($g)", object{"g": g})["exists"], settings == nil)

			call := func(args ...string) string {
				return succinct(t, settings, append([]string{"call"}, args...)...).output(t)
			}
			equal(t, "distance", call("distance", g, "1", "4", "--format=json"), `{"value":3}`+"\n")
			equal(t, "distances", call("distances", g, "[[1, 3], [2, 2]]", "--format=json"), `{"distances":[2,0]}`+"\n")
			equal(t, "bfs", call("bfs", g, "1", `{"maxDepth": 1}`, "--format=csv"), "node,depth,parent\n1,0,\n2,1,1\n")
			equal(t, "neighbors", strings.Fields(call("neighbors", g, "4")), []string{"node", "3"})
		})
	}
}

func TestCommandLineFailsWithACause(t *testing.T) {
	projection := []string{"project", fresh("graph"), "--label", chain(t)["label"].(string), "--start=start"}
	for _, c := range []struct {
		got  finished
		code int
		word string
	}{
		{succinct(t, []string{"NEO4J_PASSWORD=not-the-password"}, append(projection, "--end=end")...), 1, "NEO4J_PASSWORD"},
		{succinct(t, []string{"NEO4J_DATABASE=absent"}, append(projection, "--end=end")...), 1, "NEO4J_DATABASE"},
		{succinct(t, nil, append(projection, "--end=edn")...), 1, `did you mean "end"`},
		{succinct(t, nil, "call", "distance", "absent", "1", "2"), 1, `no graph "absent"`},
		{succinct(t, nil, "call", "distance", "absent"), 2, "distance("},
	} {
		if c.got.code != c.code || c.got.stdout != "" || !strings.Contains(c.got.stderr, c.word) {
			t.Errorf("got %+v, want the code %d and only an error that mentions %q", c.got, c.code, c.word)
		}
	}
}
