// Package report stores what was measured, and writes it out as tables and a chart.
package report

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/measure"
)

// A Result is a row's samples, with the start of the run that took them, and its machine.
type Result struct {
	measure.Samples
	Run, Machine string
}

// Results are keyed by their rows' IDs.
type Results map[string]Result

// Load reads stored results. If there is no such file, there are none.
func Load(path string) (Results, error) {
	results := Results{}
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return results, nil
	}
	if err == nil {
		err = json.Unmarshal(text, &results)
	}
	if err != nil {
		return nil, fmt.Errorf("reading %s: %w", path, err)
	}
	return results, nil
}

// Add records samples as taken here, in the run that started at some time.
func (r Results) Add(id string, samples measure.Samples, run time.Time) {
	r[id] = Result{samples, run.UTC().Format("2006-01-02 15:04 UTC"), machine()}
}

// Save stores the results of the given rows, one to a line.
func (r Results) Save(path string, rows []measure.Row) error {
	var lines []string
	for _, row := range rows {
		if result, ok := r[row.ID]; ok {
			text, err := json.Marshal(result)
			if err != nil {
				return fmt.Errorf("%s: %w", row.ID, err)
			}
			lines = append(lines, fmt.Sprintf("%q: %s", row.ID, text))
		}
	}
	return os.WriteFile(path, []byte("{\n"+strings.Join(lines, ",\n")+"\n}\n"), 0o644)
}

func machine() string {
	text := fmt.Sprintf("%d cores", runtime.NumCPU())
	if model := procField("/proc/cpuinfo", "model name"); model != "" {
		text += " of " + model
	}
	var kibibytes float64
	if _, err := fmt.Sscan(procField("/proc/meminfo", "MemTotal"), &kibibytes); err == nil {
		text += fmt.Sprintf(", %.0f GiB", kibibytes/(1<<20))
	}
	return fmt.Sprintf("%s, %s/%s, %s", text, runtime.GOOS, runtime.GOARCH, runtime.Version())
}

// procField returns a value that Linux tells, and elsewhere nothing.
func procField(path, name string) string {
	text, _ := os.ReadFile(path)
	for line := range strings.Lines(string(text)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == name {
			return strings.TrimSpace(value)
		}
	}
	return ""
}
