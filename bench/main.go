// Bench measures neo4j-succinct beside its peers, checks that their answers agree,
// and rewrites the tables and the chart of docs/benchmarks.md, which has the method.
// Run it from the root of the checkout.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/bolt"
	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/files"
	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/gobench"
	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/library"
	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/measure"
	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/report"
)

const (
	resultsPath = "bench/results.json"
	pagePath    = "docs/benchmarks.md"
	chartPath   = "docs/benchmarks.svg"
)

type options struct {
	only               *regexp.Regexp
	small, dry, stored bool
}

func main() {
	log.SetFlags(0)
	o := options{only: regexp.MustCompile("")}
	flag.TextVar(o.only, "only", regexp.MustCompile(""), "take only the rows whose names match this `regexp`, and keep the stored results of the others")
	flag.BoolVar(&o.dry, "dry", false, "print the results, and write nothing in the checkout")
	flag.BoolVar(&o.stored, "stored", false, "measure nothing: list the rows with their stored results, and rewrite the page from them")
	flag.BoolVar(&o.small, "small", false, "run our side once on tiny inputs, with no peer; implies -dry")
	flag.Parse()
	if flag.NArg() > 0 {
		log.Fatalf("unexpected %q: choose rows with -only", flag.Arg(0))
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal does not wait for the row to end
	if err := run(ctx, os.Stdout, o); err != nil {
		log.Fatal(err)
	}
}

// run goes on after a row has failed, and drops that row's stored result.
func run(ctx context.Context, out io.Writer, o options) (err error) {
	server := bolt.NewServer(o.small)
	defer func() { err = errors.Join(err, server.Stop()) }()
	rows := slices.Concat(server.Rows(), library.Rows(o.small), files.Rows(o.small))
	if !o.small {
		rows = append(rows, gobench.Rows()...)
	}
	for i := range rows {
		rows[i].Headline = headlines[rows[i].ID]
	}
	chosen := slices.DeleteFunc(slices.Clone(rows), func(row measure.Row) bool { return !o.only.MatchString(row.ID) })
	if len(chosen) == 0 {
		return fmt.Errorf("no row matches %q: -stored -dry lists them", o.only)
	}
	server.Expect(chosen)
	results, err := report.Load(resultsPath)
	if err != nil {
		return err
	}
	save := func() error {
		if o.dry || o.small {
			return nil
		}
		return publish(results, rows)
	}
	if err := save(); err != nil {
		return err
	}

	var failed []string
	started := time.Now()
	for _, row := range chosen {
		if o.stored {
			fmt.Fprintln(out, report.Line(row, results[row.ID].Samples))
			continue
		}
		// No row shares the machine with what the one before it needed.
		if debug.FreeOSMemory(); !strings.HasPrefix(row.ID, "bolt/") {
			if err := server.Stop(); err != nil {
				return err
			}
		}
		began, within := time.Now(), ctx
		if row.Headline != "" && !o.small {
			within = measure.Thoroughly(ctx)
		}
		samples, err := row.Measure(within)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case err != nil:
			fmt.Fprintf(out, "%s FAILED: %v\n", row.ID, err)
			failed = append(failed, row.ID)
			delete(results, row.ID)
		default:
			fmt.Fprintf(out, "%s  [%.0f s]\n", report.Line(row, samples), time.Since(began).Seconds())
			results.Add(row.ID, samples, started)
		}
		if err := save(); err != nil {
			return err
		}
	}
	if len(failed) > 0 {
		return fmt.Errorf("these rows failed: %s", strings.Join(failed, ", "))
	}
	return nil
}

// publish stores the results, and writes the page and the chart from them.
func publish(results report.Results, rows []measure.Row) error {
	old, err := os.ReadFile(pagePath)
	if err != nil {
		return fmt.Errorf("%w: run from the root of the checkout, or with -dry", err)
	}
	page, err := results.Rewrite(string(old), rows)
	if err != nil {
		return fmt.Errorf("%s: %w", pagePath, err)
	}
	return errors.Join(results.Save(resultsPath, rows),
		os.WriteFile(pagePath, []byte(page), 0o644), os.WriteFile(chartPath, []byte(results.Chart(rows)), 0o644))
}
