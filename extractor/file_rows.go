package extractor

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/neo4j-succinct/neo4j-succinct/extractor/internal/delimited"
	"github.com/neo4j-succinct/neo4j-succinct/extractor/internal/spelling"
)

// A cell is the text of a wanted column in one row.
type cell struct {
	text []byte
	kind cellKind
}

type cellKind uint8

const (
	// plainCell is text whose meaning must be made out.
	plainCell cellKind = iota
	// stringCell and numberCell are JSON's.
	stringCell
	numberCell
	// brokenCell holds the reason why the row has no such value.
	brokenCell
)

// A rowReader fills in the wanted cells of the next row and returns its line, or else io.EOF.
type rowReader func(cells []cell) (line int, err error)

// rows returns a reader of the wanted columns of a table.
func (f *File) rows(wanted []string) (rowReader, error) {
	switch f.format {
	case jsonlFormat:
		return f.jsonRows(wanted), nil
	case bedFormat:
		return f.bedRows(wanted)
	}
	header, err := delimited.FindHeader(f.text, delimited.Samples(f.text, f.options.Delimiter, nil), wanted)
	if err != nil {
		return nil, err
	}
	f.options.Delimiter = header.Delimiter
	return f.rowsUnder(header, nil)
}

// rowsUnder reads the rows below a header.
func (f *File) rowsUnder(header delimited.Header, comment func([]byte) bool) (rowReader, error) {
	if err := f.text.SkipTo(header.Line); err != nil {
		return nil, err
	}
	records := &delimited.Records{Text: f.text, Delimiter: header.Delimiter}
	if _, err := records.Next(); err != nil && !errors.Is(err, io.EOF) { // the header itself
		return nil, err
	}
	records.Comment = comment
	names, seenShort := make([][]byte, len(header.Cells)), false
	for i, name := range header.Cells {
		names[i] = []byte(name)
	}
	shifted := f.shiftGuard(records, delimited.Filled(names), header.Columns)
	return func(cells []cell) (int, error) {
		row, err := records.Next()
		// Files that were joined repeat the header.
		for err == nil && (slices.EqualFunc(row, names, bytes.Equal) || delimited.Filled(row) == 1 && bytes.HasPrefix(row[0], []byte("# "))) {
			row, err = records.Next()
		}
		pick(cells, row, header.Columns)
		// Some programs leave out the empty cells at the end of a row, so a short one may be right.
		switch n, short := len(row), len(row) < delimited.Filled(names); {
		case err != nil:
		case short && (n == 1 || f.text.Unended && !seenShort && !f.options.ShortRows):
			breakAll(cells, "in doubt, as the row %s has %d of the header's %d cells (it is a note, or was cut off)", quoteRow(row, header.Delimiter), n, len(names))
		case delimited.Filled(row) > len(names) || short && header.Delimiter == delimited.Spaces:
			breakAll(cells, "in doubt, as the row has %d cells and the header %d (put a cell that holds %q in quotation marks)", n, len(names), header.Delimiter)
		case isTotal(row):
			breakAll(cells, "a sum, as the row begins with %s", spelling.Quote(row[0]))
		case shifted(row):
			breakAll(cells, maybeShifted, n, len(names))
		case short:
			seenShort = true
		}
		return records.Line, err
	}, nil
}

const maybeShifted = "in doubt, as the row has %d of %d cells and any of them may be the lost one (add it, or pass --short-rows if such rows lack only their last cells)"

// shiftGuard returns a test, to be given each row in turn, of whether a lost cell may have moved others into the wanted columns.
func (f *File) shiftGuard(records *delimited.Records, width int, columns []int) func(row [][]byte) bool {
	if f.options.ShortRows || len(columns) == 0 {
		return func([][]byte) bool { return false }
	}
	return delimited.NewShiftGuard(records, width, slices.Max(columns)).Suspects
}

// isTotal reports whether a row is a spreadsheet's row of sums, which leaves some cells empty.
func isTotal(row [][]byte) bool {
	first := row[0]
	return len(first) >= len("total") && (first[0]|0x20 == 't' || first[0]|0x20 == 'g') &&
		slices.Contains([]string{"total", "totals", "total:", "grand total"}, strings.ToLower(string(first))) &&
		slices.ContainsFunc(row, func(cell []byte) bool { return len(cell) == 0 })
}

func pick(cells []cell, row [][]byte, columns []int) {
	for i, at := range columns {
		if cells[i] = (cell{kind: plainCell}); at < len(row) {
			cells[i].text = row[at]
		}
	}
}

func breakAll(cells []cell, format string, args ...any) {
	reason := fmt.Appendf(nil, format, args...)
	for i := range cells {
		cells[i] = cell{reason, brokenCell}
	}
}

// quoteRow returns a row as a message shows it.
func quoteRow(row [][]byte, delimiter byte) string {
	return spelling.Quote(bytes.Join(row, []byte{delimiter}))
}
