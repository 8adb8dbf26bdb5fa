// Package gobench holds the rows whose figures are reported by Go benchmarks elsewhere in the module.
package gobench

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os/exec"
	"slices"
	"strconv"
	"strings"

	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/measure"
)

const module = "github.com/neo4j-succinct/neo4j-succinct/"

// The time on some input over the time on a tenth of it has two metrics: the median of the rounds' ratios, and the ratio of the best times.
const growth, bestGrowth = "x-tenth", "x-tenth-best"

// A run names the cases of one benchmark.
type run struct{ folder, pattern, benchtime string }

// A figure is the worst value that the cases of a run report for a metric.
type figure struct {
	id     string
	run    run
	metric string
	unit   measure.Unit
	target measure.Target
}

func figures() (all []figure) {
	for _, class := range []struct {
		name      string
		spareBits float64
	}{{"interval", 8}, {"permutation", 10}} {
		family := run{"succinct/" + class.name, "BenchmarkGraph$", "100ms"}
		all = append(all,
			figure{"structure/1e6-" + class.name, family, "bits/vertex", "bits/node", measure.AtMost(math.Log2(1e6) + class.spareBits)},
			figure{"distance-against-search/1e6-" + class.name, run{family.folder, "BenchmarkGraph$/^against/^Distance$", "100ms"},
				"times-as-fast", "times as fast", measure.AtLeast(10_000)})
	}
	all = append(all, figure{"plugin-peak/bookings", run{"e2e", "BenchmarkPluginMemoryOnAllBookings$", "1x"}, "peak-MB", "MB", measure.AtMost(200)})
	csv := run{"cmd/succinct", "BenchmarkProjectCSV$", "1x"}
	all = append(all,
		figure{"csv-growth/1e7", csv, "time-ratio", "times", measure.AtMost(12)},
		figure{"csv-peak/1e7", csv, "peak-B/row", "B/row", measure.AtMost(100)})

	addGrowth := func(work, shape string, r run) {
		all = append(all,
			figure{work + "-growth/" + shape, r, growth, "times", measure.AtMost(15)},
			figure{work + "-growth-best/" + shape, r, bestGrowth, "times", measure.AtMost(15)})
	}
	recognition := func(shape string) run { return run{"succinct/recognize", "BenchmarkDecide$/./^" + shape + "$", "1x"} }
	for _, shape := range []string{"sparse", "dense", "star", "matching", "path", "threshold", "less-an-edge", "long-claw", "cycle"} {
		addGrowth("recognize", shape, recognition(shape))
	}
	decomposition := func(shape string) run { return run{"succinct/modular", "BenchmarkScaling$/^" + shape + "$", "1x"} }
	for _, shape := range []string{"sparse", "dense", "interval", "permutation", "star", "matching", "path", "threshold"} {
		addGrowth("decompose", shape, decomposition(shape))
	}
	// The bound on memory leaves out O(n), so only graphs with many edges a vertex can test it.
	for _, shape := range []string{"dense", "threshold"} {
		all = append(all,
			figure{"recognize-peak/" + shape, recognition(shape), "peak-B/edge", "B/edge", measure.AtMost(24)},
			figure{"decompose-allocated/" + shape, decomposition(shape), "B/edge", "B/edge", measure.AtMost(24 - 8)})
	}
	all = append(all, figure{"recognize-against-bfs/sparse", recognition("sparse"), "x-BFS", "times", measure.AtMost(30)})
	slices.SortStableFunc(all, func(a, b figure) int { return strings.Compare(question(a), question(b)) })
	return all
}

func question(f figure) string { return strings.Split(f.id, "/")[0] }

// Rows returns the rows. Those that read the same run share it.
func Rows() (rows []measure.Row) {
	outputs := map[run]string{}
	for _, f := range figures() {
		rows = append(rows, measure.Row{ID: "scale/" + f.id, Unit: f.unit, Target: f.target,
			Measure: func(ctx context.Context) (measure.Samples, error) {
				if outputs[f.run] == "" {
					output, err := exec.CommandContext(ctx, "go", "test", "-run=^$", "-bench=^"+f.run.pattern,
						"-benchtime="+f.run.benchtime, module+f.run.folder).CombinedOutput()
					if err != nil {
						return measure.Samples{}, fmt.Errorf("%s in %s: %w\n%s", f.run.pattern, f.run.folder, err, output)
					}
					outputs[f.run] = string(output)
				}
				return f.worst(outputs[f.run])
			}})
	}
	return rows
}

// A result is one line of a benchmark's output.
type result struct {
	name    string
	metrics map[string]float64
}

func parse(output string) (results []result, err error) {
	for line := range strings.Lines(output) {
		fields := strings.Fields(line)
		if len(fields) < 4 || !strings.HasPrefix(line, "Benchmark") {
			continue
		}
		_, name, _ := strings.Cut(fields[0], "/")
		r := result{strings.TrimSuffix(strings.TrimRight(name, "0123456789"), "-"), map[string]float64{}}
		for pair := fields[2:]; len(pair) >= 2; pair = pair[2:] {
			if r.metrics[pair[1]], err = strconv.ParseFloat(pair[0], 64); err != nil {
				return nil, err
			}
		}
		results = append(results, r)
	}
	return results, nil
}

// worst reads the output of go test, and notes which case it took where there are several.
func (f figure) worst(output string) (measure.Samples, error) {
	results, err := parse(output)
	if err != nil {
		return measure.Samples{}, err
	}
	results = slices.DeleteFunc(results, func(r result) bool { _, ok := r.metrics[f.metric]; return !ok })
	if len(results) == 0 {
		return measure.Samples{}, fmt.Errorf("%s in %s reports no %s:\n%s", f.run.pattern, f.run.folder, f.metric, output)
	}
	byFigure := func(a, b result) int { return cmp.Compare(a.metrics[f.metric], b.metrics[f.metric]) }
	worst := slices.MaxFunc(results, byFigure)
	if f.target.Floor {
		worst = slices.MinFunc(results, byFigure)
	}
	var notes []string
	if f.metric == growth {
		notes = append(notes, fmt.Sprintf("%.3g–%.3g", worst.metrics["lowest"], worst.metrics["highest"]))
	}
	if len(results) > 1 {
		notes = append(notes, fmt.Sprintf("worst of %d: %s", len(results), worst.name))
	}
	if search, ok := worst.metrics["x-BFS-tenth"]; ok && f.metric == growth {
		notes = append(notes, fmt.Sprintf("a plain BFS grows %.3g times", search))
	}
	return measure.Samples{Ours: []float64{worst.metrics[f.metric]}, Note: strings.Join(notes, "; ")}, nil
}
