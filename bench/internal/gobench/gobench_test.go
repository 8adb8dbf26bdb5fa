package gobench

import (
	"os"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/measure"
)

func TestWorstCaseIsTaken(t *testing.T) {
	const output = "goos: linux\nBenchmarkX/low-2 \t 1 \t 9 ns/op \t 3.5 times\nBenchmarkX/high-2 \t 1 \t 5 ns/op \t 20 times\nPASS\n"
	for target, want := range map[measure.Target]measure.Samples{
		measure.AtMost(1):  {Ours: []float64{20}, Note: "worst of 2: high"},
		measure.AtLeast(1): {Ours: []float64{3.5}, Note: "worst of 2: low"},
	} {
		if got, err := (figure{metric: "times", target: target}).worst(output); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("got %v, %v; want %v", got, err, want)
		}
	}
	if _, err := (figure{metric: "gone"}).worst(output); err == nil {
		t.Error("a metric that is not reported gave no error")
	}
}

// The benchmarks take minutes, so this only looks for their names and metrics in the source.
func TestBenchmarksExist(t *testing.T) {
	for _, f := range figures() {
		var source []byte
		for _, pattern := range []string{f.run.folder + "/*_test.go", "succinct/internal/familytest/*.go", "succinct/internal/growth/*.go"} {
			paths, _ := filepath.Glob("../../../" + pattern)
			for _, path := range paths {
				text, err := os.ReadFile(path)
				if err != nil {
					t.Fatal(err)
				}
				source = append(source, text...)
			}
		}
		name, _, _ := strings.Cut(f.run.pattern, "$")
		for _, want := range []string{"func " + name + "(", strconv.Quote(f.metric)} {
			if !strings.Contains(string(source), want) {
				t.Errorf("%s needs %s in %s", f.id, want, f.run.folder)
			}
		}
	}
}
