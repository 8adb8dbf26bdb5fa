// Package output prints rows: as tables for people, and as JSON or CSV for programs.
package output

import (
	"bufio"
	"bytes"
	"encoding/base64"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"strconv"
	"strings"

	"github.com/neo4j-succinct/neo4j-succinct/host"
	"github.com/neo4j-succinct/neo4j-succinct/procedures"
)

// Formats lists the formats, the default first.
var Formats = []string{"table", "json", "csv"}

// A printer writes rows. Errors stay in its bufio.Writer.
type printer interface {
	row(values []any)
	// end follows the last row.
	end()
}

// Print writes rows in one of [Formats]. A call that fails before its first row prints nothing.
func Print(w io.Writer, format string, columns []procedures.Field, rows iter.Seq2[host.Row, error]) error {
	out := bufio.NewWriterSize(w, 1<<16)
	var p printer
	switch format {
	case "json":
		p = newJSONLines(out, columns)
	case "csv":
		p = newCSV(out, columns)
	default:
		p = newTable(out, columns, widthOf(w))
	}
	started := false
	for row, err := range rows {
		if err == nil {
			p.row(row.Values)
			_, err = out.Write(nil)
		} else if !started {
			return err
		}
		if started = true; err != nil {
			p.end()
			return errors.Join(err, out.Flush())
		}
	}
	p.end()
	return out.Flush()
}

type jsonLines struct {
	out   *bufio.Writer
	names []string
	line  []byte
}

func newJSONLines(out *bufio.Writer, columns []procedures.Field) *jsonLines {
	j := &jsonLines{out: out}
	for _, column := range columns {
		j.names = append(j.names, asJSON(column.Name)+":")
	}
	return j
}

func (j *jsonLines) row(values []any) {
	j.line = append(j.line[:0], '{')
	for i, value := range values {
		if i > 0 {
			j.line = append(j.line, ',')
		}
		j.line = append(append(j.line, j.names[i]...), asJSON(value)...)
	}
	j.line = append(j.line, "}\n"...)
	_, _ = j.out.Write(j.line)
}

func (*jsonLines) end() {}

type csvRows struct {
	out     *bufio.Writer
	records *csv.Writer
	// header is nil once it is written.
	header, cells []string
}

func newCSV(out *bufio.Writer, columns []procedures.Field) *csvRows {
	c := &csvRows{out: out, records: csv.NewWriter(out), cells: make([]string, len(columns))}
	for _, column := range columns {
		c.header = append(c.header, column.Name)
	}
	return c
}

func (c *csvRows) row(values []any) {
	c.end()
	for i, value := range values {
		c.cells[i] = inert(plain(value))
	}
	if len(c.cells) == 1 && c.cells[0] == "" {
		fmt.Fprintln(c.out, `""`) // readers skip an empty line
		return
	}
	_ = c.records.Write(c.cells)
}

func (c *csvRows) end() {
	if c.header != nil {
		_ = c.records.Write(c.header)
		c.header = nil
	}
}

// inert puts an apostrophe before text that a spreadsheet would run as a formula.
func inert(text string) string {
	bare := strings.TrimLeft(text, " '")
	if bare == "" || !strings.ContainsAny(bare[:1], "=+-@\t\r\n") {
		return text
	}
	if _, err := strconv.ParseFloat(text, 64); err == nil && text[0] == '-' {
		return text
	}
	return "'" + text
}

// plain returns a value as text: null as nothing, bytes in base64, lists and maps as JSON.
func plain(value any) string {
	switch value := value.(type) {
	case nil:
		return ""
	case string:
		return value
	case float64:
		return strconv.FormatFloat(value, 'g', -1, 64)
	case []byte:
		return base64.StdEncoding.EncodeToString(value)
	default:
		return asJSON(value)
	}
}

func asJSON(value any) string {
	if n, ok := value.(int64); ok {
		return strconv.FormatInt(n, 10)
	}
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if encoder.Encode(value) != nil { // a float that is not finite
		return asJSON(fmt.Sprint(value))
	}
	return strings.TrimSuffix(text.String(), "\n")
}
