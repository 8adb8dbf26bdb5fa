package report

import (
	"encoding/xml"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/measure"
)

func TestResultsAreStoredAndShown(t *testing.T) {
	rows := []measure.Row{
		{ID: "t/fast/a", Headline: "Quick work", Peer: "P & Q", Unit: measure.Seconds, Target: measure.AtLeast(200)},
		{ID: "t/slow/a", Peer: "R", Unit: measure.Seconds, Target: measure.AtMost(1.5)},
		{ID: "t/size/a", Unit: "B/node", Target: measure.AtMost(16)},
	}
	run := time.Date(2030, 1, 2, 3, 4, 5, 0, time.UTC)
	results, path := Results{}, filepath.Join(t.TempDir(), "results.json")
	results.Add("t/fast/a", measure.Samples{Ours: []float64{1e-6, 2e-6, 1e-6}, Theirs: []float64{2e-3, 2e-3, 3e-3}}, run)
	results.Add("t/slow/a", measure.Samples{Ours: []float64{4}, Theirs: []float64{2}}, run)
	if err := results.Save(path, rows); err != nil {
		t.Fatal(err)
	}
	if loaded, err := Load(path); err != nil || !reflect.DeepEqual(loaded, results) {
		t.Errorf("loaded %v, %v; want %v", loaded, err, results)
	}

	page, err := results.Rewrite("top<!-- headlines --><!-- /headlines --><!-- summary --><!-- /summary -->prose<!-- t -->stale<!-- /t -->end", rows)
	if err != nil || strings.Contains(page, "stale") {
		t.Fatalf("got %q, %v", page, err)
	}
	for _, want := range []string{
		"top", "prose", "end", "1 are met, 1 missed and 1 not measured", "one run, which started at 2030-01-02 03:04 UTC",
		"| Quick work | 1 µs | P & Q | 2 ms | 2,000× as fast (1,000–3,000 in 3) |\n\n",
		"| fast | a | 1 µs | P & Q | 2 ms | 2,000× as fast (1,000–3,000 in 3) | ≥ 200× | met |",
		"| slow | a | 4 s | R | 2 s | 2× as long | ≤ 1.5× | **missed** |",
		"| ≤ 16 | not measured |",
	} {
		if !strings.Contains(page, want) {
			t.Errorf("no %q in\n%s", want, page)
		}
	}
	results.Add("t/size/a", measure.Single(9), run.Add(time.Hour))
	if summary := results.summary(rows); strings.Contains(summary, "one run") || strings.Count(summary, "Rows from a run") != 2 {
		t.Errorf("two runs gave %q", summary)
	}
	if _, err := results.Rewrite("no markers", rows); err == nil {
		t.Error("a page without markers gave no error")
	}
	chart := results.Chart(rows)
	if err := xml.Unmarshal([]byte(chart), new(struct{})); err != nil || !strings.Contains(chart, "2× as long, missed") {
		t.Errorf("got %v for\n%s", err, chart)
	}
}
