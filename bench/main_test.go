package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/measure"
	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/report"
)

func runSmall(t *testing.T, only string) {
	t.Helper()
	var out strings.Builder
	if err := run(t.Context(), &out, options{only: regexp.MustCompile(only), small: true}); err != nil {
		t.Fatalf("%v\n%s", err, &out)
	}
	t.Log("\n" + out.String())
}

func TestSmallLibrary(t *testing.T) { runSmall(t, "^library/") }

func TestSmallFiles(t *testing.T) { runSmall(t, "^files/") }

func TestSmallBolt(t *testing.T) {
	if testing.Short() {
		t.Skip("starts Neo4j")
	}
	runSmall(t, "^bolt/")
}

func TestPageMatchesStoredResults(t *testing.T) {
	committed := map[string]string{}
	for _, path := range []string{resultsPath, pagePath, chartPath} {
		text, err := os.ReadFile("../" + path)
		must(t, err)
		committed[path] = string(text)
	}
	t.Chdir(t.TempDir())
	must(t, os.Mkdir("bench", 0o700))
	must(t, os.Mkdir("docs", 0o700))
	for path, text := range committed {
		must(t, os.WriteFile(path, []byte(text), 0o600))
	}
	must(t, run(t.Context(), new(strings.Builder), options{only: regexp.MustCompile(""), stored: true}))
	for path, want := range committed {
		if got, err := os.ReadFile(path); err != nil || string(got) != want {
			t.Errorf("%s is out of date (%v): run go run ./bench -stored", path, err)
		}
	}
}

func TestAHeadlineRestsOnEnoughQueries(t *testing.T) {
	results, err := report.Load("../" + resultsPath)
	must(t, err)
	for id := range headlines {
		least := measure.EnoughQueries
		if strings.Contains(id, "/size/") { // which does not vary
			least = 1
		}
		if rounds := len(results[id].Theirs); rounds < least {
			t.Errorf("%s has %d rounds of its peer, not %d", id, rounds, least)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
