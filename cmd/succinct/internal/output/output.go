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

// A Row is read from left to right, as a [host.Cursor] is.
type Row interface {
	AppendNext(text []byte) ([]byte, host.Form)
	Next() any
	Err() error
}

// Values returns a Row of values that are at hand, as in a [host.Row].
func Values(values []any) Row { return &boxed{values} }

type boxed struct{ left []any }

func (*boxed) AppendNext(text []byte) ([]byte, host.Form) { return text, host.Other }
func (*boxed) Err() error                                 { return nil }

func (b *boxed) Next() (value any) {
	value, b.left = b.left[0], b.left[1:]
	return value
}

// A printer writes rows.
type printer interface {
	print(row Row) error
	// end follows the last row.
	end()
}

// Print writes rows in one of [Formats]. A call that fails before its first row prints nothing.
func Print[R Row](w io.Writer, format string, columns []procedures.Field, rows iter.Seq2[R, error]) (err error) {
	background := inBackground(w)
	defer func() {
		if failure := background.Close(); failure != nil && !errors.Is(err, failure) {
			err = errors.Join(err, failure)
		}
	}()
	out := bufio.NewWriterSize(background, bufferBytes)
	var p printer
	switch format {
	case "json":
		p = newJSONLines(out, columns)
	case "csv":
		p = newCSV(out, columns)
	default:
		p = tableRows{newTable(out, columns, widthOf(w)), out, len(columns)}
	}
	started := false
	for row, err := range rows {
		if err == nil {
			err = p.print(row)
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

// tableRows hand a table whole rows, which it measures before it writes any.
type tableRows struct {
	*table
	out   *bufio.Writer
	width int
}

func (t tableRows) print(row Row) error {
	values := make([]any, t.width)
	for i := range values {
		values[i] = row.Next()
	}
	if row.Err() == nil {
		t.row(values)
	}
	return writeLine(t.out, nil, row)
}

type jsonLines struct {
	out        *bufio.Writer
	names      []string
	line, text []byte
}

func newJSONLines(out *bufio.Writer, columns []procedures.Field) *jsonLines {
	j := &jsonLines{out: out}
	for _, column := range columns {
		j.names = append(j.names, asJSON(column.Name)+":")
	}
	return j
}

func (j *jsonLines) print(row Row) error {
	j.line = append(j.line[:0], '{')
	for i, name := range j.names {
		if i > 0 {
			j.line = append(j.line, ',')
		}
		j.line = append(j.line, name...)
		var form host.Form
		switch j.text, form = row.AppendNext(j.text[:0]); {
		case form == host.Integer, form == host.Float && !bytes.ContainsAny(j.text, "eIN"):
			j.line = append(j.line, j.text...)
		case form == host.Float: // JSON spells exponents otherwise, and lacks Inf and NaN
			f, _ := strconv.ParseFloat(string(j.text), 64) // it was formatted from one
			j.line = append(j.line, asJSON(f)...)
		case form == host.Null:
			j.line = append(j.line, "null"...)
		case form == host.Other:
			j.line = append(j.line, asJSON(row.Next())...)
		case form == host.Date || isWord(j.text):
			j.line = append(append(append(j.line, '"'), j.text...), '"')
		default:
			j.line = append(j.line, asJSON(string(j.text))...)
		}
	}
	j.line = append(j.line, "}\n"...)
	return writeLine(j.out, j.line, row)
}

func (*jsonLines) end() {}

// writeLine writes the line of a row, unless that was malformed.
func writeLine(out *bufio.Writer, line []byte, row Row) error {
	err := row.Err()
	if err == nil {
		_, err = out.Write(line)
	}
	return err
}

type csvRows struct {
	out     *bufio.Writer
	columns int
	// header is nil once it is written.
	header, line []byte
	// quoter writes one field at a time to quoted.
	quoter *csv.Writer
	quoted bytes.Buffer
}

func newCSV(out *bufio.Writer, columns []procedures.Field) *csvRows {
	c := &csvRows{out: out, columns: len(columns)}
	c.quoter = csv.NewWriter(&c.quoted)
	for _, column := range columns {
		c.header = append(c.appendField(c.header, column.Name), ',')
	}
	c.header = endRecord(c.header)
	return c
}

func (c *csvRows) print(row Row) error {
	c.end()
	line := c.line[:0]
	for range c.columns {
		var form host.Form
		start := len(line)
		if line, form = row.AppendNext(line); form == host.Other {
			line = c.appendField(line, plain(row.Next()))
		} else if form == host.Text && !isWord(line[start:]) || form == host.Float && line[start] == '+' {
			line = c.appendField(line[:start], string(line[start:]))
		}
		line = append(line, ',')
	}
	c.line = endRecord(line)
	return writeLine(c.out, c.line, row)
}

func (c *csvRows) appendField(line []byte, text string) []byte {
	c.quoted.Reset()
	_ = c.quoter.Write([]string{inert(text)}) // a buffer takes all
	c.quoter.Flush()
	return append(line, bytes.TrimSuffix(c.quoted.Bytes(), []byte("\n"))...)
}

// endRecord turns fields that each end in a comma into a line.
func endRecord(fields []byte) []byte {
	if len(fields) <= 1 {
		return append(fields[:0], "\"\"\n"...) // readers skip an empty line
	}
	fields[len(fields)-1] = '\n'
	return fields
}

func (c *csvRows) end() {
	if c.header != nil {
		_, _ = c.out.Write(c.header)
		c.header = nil
	}
}

// isWord reports whether text is sure to need no escape in JSON or CSV, and to be no formula.
func isWord(text []byte) bool {
	for i, b := range text {
		letter := b | ('a' - 'A')
		if ('a' > letter || letter > 'z') && ('0' > b || b > '9') && (i == 0 || b != '-' && b != '+' && b != ':' && b != '.' && b != '_') {
			return false
		}
	}
	return true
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
