package main

import (
	"io"
	"iter"

	"github.com/neo4j-succinct/neo4j-succinct/cmd/succinct/internal/output"
	"github.com/neo4j-succinct/neo4j-succinct/host"
	"github.com/neo4j-succinct/neo4j-succinct/procedures"
)

// print writes rows in the chosen format.
func (a *app) print(w io.Writer, columns []procedures.Field, rows iter.Seq2[host.Row, error]) error {
	return output.Print(w, a.format, columns, rows)
}

// printSlow is print for rows that take time: status is shown until the first output.
func (a *app) printSlow(w io.Writer, columns []procedures.Field, rows iter.Seq2[host.Row, error], status func() string) error {
	stop := output.Progress(status)
	defer stop()
	return output.Print(output.Before(w, stop), a.format, columns, rows)
}
