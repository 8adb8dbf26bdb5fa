package main

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
	"text/tabwriter"

	"github.com/neo4j-succinct/neo4j-succinct/host"
	"github.com/neo4j-succinct/neo4j-succinct/procedures"
)

// formats lists the values of --format, the default first.
var formats = []string{"table", "json", "csv"}

// print writes rows in the chosen format. A call that fails before its first row prints nothing.
func (a *app) print(w io.Writer, columns []procedures.Field, rows iter.Seq2[host.Row, error]) error {
	out := bufio.NewWriter(w)
	names := make([]any, len(columns))
	for i, column := range columns {
		names[i] = column.Name
	}
	header, flush := names, out.Flush
	var write func(values []any) error
	switch a.format {
	case "json":
		header = nil
		write = func(values []any) error {
			members := make([]string, len(values))
			for i, value := range values {
				members[i] = asJSON(names[i]) + ":" + asJSON(value)
			}
			_, err := fmt.Fprintf(out, "{%s}\n", strings.Join(members, ","))
			return err
		}
	case "csv":
		records := csv.NewWriter(out)
		write = func(values []any) error { return records.Write(cells(values)) }
	default:
		table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
		flush = func() error { return errors.Join(table.Flush(), out.Flush()) }
		write = func(values []any) error {
			_, err := fmt.Fprintln(table, strings.Join(cells(values), "\t"))
			return err
		}
	}
	for row, err := range rows {
		if err == nil && header != nil {
			err, header = write(header), nil
		}
		if err == nil {
			err = write(row.Values)
		}
		if err != nil {
			return errors.Join(err, flush())
		}
	}
	if header != nil {
		return errors.Join(write(header), flush())
	}
	return flush()
}

// cells returns values as text: null as nothing, lists and maps as JSON.
func cells(values []any) []string {
	texts := make([]string, len(values))
	for i, value := range values {
		if text, ok := value.(string); ok {
			texts[i] = text
		} else if value != nil {
			texts[i] = asJSON(value)
		}
	}
	return texts
}

func asJSON(value any) string {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if encoder.Encode(value) != nil { // a float that is not finite
		return asJSON(fmt.Sprint(value))
	}
	return strings.TrimSuffix(text.String(), "\n")
}
