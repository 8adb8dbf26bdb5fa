package extractor

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/neo4j-succinct/neo4j-succinct/extractor/internal/delimited"
	"github.com/neo4j-succinct/neo4j-succinct/extractor/internal/spelling"
	"github.com/neo4j-succinct/neo4j-succinct/internal/suggest"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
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
	for f.text.Line < header.Line-1 {
		if _, err := f.text.Next(); err != nil {
			return nil, err
		}
	}
	records := &delimited.Records{Text: f.text, Delimiter: header.Delimiter, Comment: comment}
	isHeader := func(row [][]byte) bool {
		return slices.EqualFunc(row, header.Cells, func(cell []byte, name string) bool { return string(cell) == name })
	}
	return func(cells []cell) (int, error) {
		row, err := records.Next()
		// Files that were joined repeat the header.
		for err == nil && (isHeader(row) || delimited.Filled(row) == 1 && bytes.HasPrefix(row[0], []byte("# "))) {
			row, err = records.Next()
		}
		pick(cells, row, header.Columns)
		if n := len(row); delimited.Filled(row) > len(header.Cells) || n < len(header.Cells) && header.Delimiter == delimited.Spaces {
			breakAll(cells, "in doubt, as the row has %d cells and the header %d (put a cell that holds %q in quotation marks)", n, len(header.Cells), header.Delimiter)
		} else if n > 0 && isTotal(row) {
			breakAll(cells, "a sum, as the row begins with %s", spelling.Quote(row[0]))
		}
		return records.Line, err
	}, nil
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
		if cells[i] = (cell{}); at < len(row) {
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

var bedColumns = []string{"chrom", "start", "end", "name", "score", "strand", "thickStart", "thickEnd", "itemRgb", "blockCount", "blockSizes", "blockStarts"}

func (f *File) bedRows(wanted []string) (rowReader, error) {
	var columns []int
	for _, name := range wanted {
		at := delimited.Matches(slices.Concat(bedColumns, []string{"chromosome", "chromStart", "chromEnd"}), name)
		if at == nil {
			return nil, wire.Invalid("%s has no column %q%s: those of BED are %s", f.text.Name, name, suggest.Hint(name, bedColumns), strings.Join(bedColumns, ", "))
		}
		columns = append(columns, at[0]%len(bedColumns))
	}
	comment := func(line []byte) bool {
		word := line[:max(bytes.IndexAny(line, " \t"), 0)]
		return bytes.HasPrefix(line, []byte("#")) || string(word) == "track" || string(word) == "browser"
	}
	records := &delimited.Records{Text: f.text, Delimiter: delimited.Samples(f.text, f.options.Delimiter, comment)[0].Delimiter, Comment: comment}
	return func(cells []cell) (int, error) {
		row, err := records.Next()
		for len(row) > 2 && len(row[1]) >= len("start") && bytes.EqualFold(row[1][len(row[1])-len("start"):], []byte("start")) {
			row, err = records.Next() // a header
		}
		if pick(cells, row, columns); len(row) < 3 && err == nil {
			breakAll(cells, "missing from %s, as BED needs three columns", spelling.Quote(bytes.Join(row, []byte{records.Delimiter})))
		}
		return records.Line, err
	}, nil
}

// firstKeys returns the names in the first object of JSON Lines.
func (f *File) firstKeys() []string {
	var object map[string]json.RawMessage
	if json.NewDecoder(f.text.Head()).Decode(&object) != nil {
		return nil
	}
	return slices.Sorted(maps.Keys(object))
}

func (f *File) jsonRows(wanted []string) rowReader {
	object := map[string]json.RawMessage{}
	return func(cells []cell) (int, error) {
		line, err := f.text.Next()
		for err == nil && len(delimited.Trim(line)) == 0 {
			line, err = f.text.Next()
		}
		if err != nil {
			return 0, err
		}
		clear(object)
		if line = delimited.Trim(line); line[0] != '{' {
			return 0, f.text.Errorf(f.text.Line, "%s is no JSON object: write one object a line, as jq -c '.[]' does for an array", spelling.Quote(line))
		}
		if err := json.Unmarshal(line, &object); err != nil {
			return 0, f.text.Errorf(f.text.Line, "%s is not JSON (%v): write one whole object a line, as jq -c does", spelling.Quote(line), err)
		}
		for i, name := range wanted {
			raw, found := object[name]
			if !found {
				names := slices.Collect(maps.Keys(object))
				if at := delimited.Matches(names, name); len(at) == 1 {
					raw = object[names[at[0]]]
				}
			}
			cells[i] = jsonCell(raw)
		}
		return f.text.Line, nil
	}
}

func jsonCell(raw []byte) cell {
	switch {
	case len(raw) == 0 || raw[0] == 'n':
		return cell{}
	case raw[0] == '{' || raw[0] == '[':
		return cell{[]byte(spelling.Quote(raw) + ", which is not a single value"), brokenCell}
	case raw[0] == 't' || raw[0] == 'f':
		return cell{raw, stringCell}
	case raw[0] != '"':
		return cell{raw, numberCell}
	}
	// The decoder would replace bytes that are not UTF-8, which must be reported.
	var text string
	if bytes.IndexByte(raw, '\\') < 0 || !bytes.Equal(raw, bytes.ToValidUTF8(raw, nil)) || json.Unmarshal(raw, &text) != nil {
		return cell{raw[1 : len(raw)-1], stringCell}
	}
	return cell{[]byte(text), stringCell}
}
