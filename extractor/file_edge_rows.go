package extractor

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/neo4j-succinct/neo4j-succinct/extractor/internal/delimited"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// usualEnds are the headers that mark an edge list.
var usualEnds = [][]string{
	{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"source", "destination"},
	{"node1", "node2"}, {"sourceId", "targetId"}, {":START_ID", ":END_ID"},
}

// isEdgeComment passes over comments, but not over a row that starts with a name like #go.
func isEdgeComment(line []byte) bool {
	line = delimited.Trim(line)
	named := len(line) > 1 && line[0] == '#' && line[1] != ' ' && bytes.ContainsAny(line, ",;\t") && !bytes.Contains(line, []byte(" "))
	return len(line) > 0 && (line[0] == '#' || line[0] == '%') && !named || bytes.HasPrefix(line, []byte("//")) ||
		len(line) <= len("sep=;") && bytes.HasPrefix(line, []byte("sep=")) // Excel's hint
}

func isInteger(text string) bool { return text != "" && strings.Trim(text, "-0123456789") == "" }

// edgeSamples puts spaces first where the commas belong to what follows the ends, as in "1 2 0,5".
func (f *File) edgeSamples() []delimited.Sample {
	samples := delimited.Samples(f.text, f.options.Delimiter, isEdgeComment)
	for i, s := range samples {
		if s.Delimiter == delimited.Spaces && samples[0].Delimiter != '\t' && len(s.Rows) > 0 && !slices.ContainsFunc(s.Rows, func(row delimited.Row) bool {
			return len(row.Cells) < 3 || !strings.HasPrefix(row.Cells[2], "{") && (!isInteger(row.Cells[0]) || !isInteger(row.Cells[1]))
		}) {
			return samples[i:]
		}
	}
	return samples
}

// usualHeader finds a header with one of the usualEnds.
func (f *File) usualHeader(samples []delimited.Sample) (delimited.Header, bool) {
	for _, ends := range usualEnds {
		// Below the top, "from to" may be an edge, unless the nodes under it are numbers.
		header, err := delimited.FindHeader(f.text, samples[:1], ends)
		if err == nil && (header.Line <= samples[0].Top().Line || header.Line < samples[0].Rows[len(samples[0].Rows)-1].Line &&
			!slices.ContainsFunc(samples[0].Rows, func(row delimited.Row) bool { return isInteger(row.Cells[0]) != (row.Line > header.Line) })) {
			return header, true
		}
	}
	return delimited.Header{}, false
}

func (f *File) usualKeys() []string {
	keys := f.firstKeys()
	for _, ends := range usualEnds {
		if delimited.Matches(keys, ends[0]) != nil && delimited.Matches(keys, ends[1]) != nil {
			return ends
		}
	}
	return nil
}

// looksLikeEdges reports whether a table is an edge list without being told so.
func (f *File) looksLikeEdges() bool {
	if f.format == jsonlFormat {
		return f.usualKeys() != nil
	}
	samples := f.edgeSamples()
	if _, ok := f.usualHeader(samples); ok {
		return true
	}
	top := samples[0].Top().Cells
	if len(top) > 2 {
		return strings.HasPrefix(top[2], "{") || samples[0].Width == 3 && isInteger(top[0]) && isInteger(top[1])
	}
	return len(top) == 2 && delimited.Matches(top, "start") == nil
}

// edgeRows returns a reader of the two ends of each edge.
func (f *File) edgeRows() (rowReader, error) {
	o := f.options
	if cmp.Or(o.Source, "1") == cmp.Or(o.Target, "2") {
		return nil, wire.Invalid("%s: the source and the target are one column: name two, with --source and --target", f.text.Name)
	}
	if f.format == jsonlFormat {
		ends := append(slices.Clone(f.usualKeys()), usualEnds[0]...)
		return f.jsonRows([]string{cmp.Or(o.Source, ends[0]), cmp.Or(o.Target, ends[1])}), nil
	}
	samples := f.edgeSamples()
	source, sourceErr := strconv.Atoi(cmp.Or(o.Source, "1"))
	target, targetErr := strconv.Atoi(cmp.Or(o.Target, "2"))
	if sourceErr != nil || targetErr != nil {
		if o.Source == "" || o.Target == "" {
			return nil, wire.Invalid("%s: name both columns, with --source and --target", f.text.Name)
		}
		header, err := delimited.FindHeader(f.text, delimited.Samples(f.text, o.Delimiter, nil), []string{o.Source, o.Target})
		if err != nil {
			return nil, err
		}
		return f.rowsUnder(header, isEdgeComment)
	}
	s, columns := samples[0], []int{source - 1, target - 1}
	if len(s.Rows) > 0 && (min(source, target) < 1 || max(source, target) > max(s.Width, 2)) {
		return nil, wire.Invalid("%s has the columns 1 to %d: pass two of them as --source and --target", f.text.Name, s.Width)
	}
	header, found := f.usualHeader(samples)
	if !found || o.Source+o.Target != "" {
		header = delimited.Header{Row: s.Top(), Delimiter: s.Delimiter, Columns: columns}
	}
	if o.Header != nil {
		found = *o.Header
	} else if !found {
		var err error
		if found, err = f.hasHeader(s, columns); err != nil {
			return nil, err
		}
	}
	if found && header.Delimiter == delimited.Spaces && len(header.Cells) > s.Width { // a title, or names with spaces in them
		err := f.text.SkipTo(header.Line + 1)
		return f.bareRows(s, header.Columns), err
	}
	if found {
		return f.rowsUnder(header, isEdgeComment)
	}
	return f.bareRows(s, columns), nil
}

// isData reports whether a cell is a number or NetworkX's attributes, which no header has.
func isData(cell string) bool {
	_, err := strconv.ParseFloat(cell, 64)
	return err == nil || strings.HasPrefix(cell, "{")
}

// hasHeader tells from the first rows whether the top one names columns or nodes.
func (f *File) hasHeader(s delimited.Sample, columns []int) (bool, error) {
	top := s.Top()
	if len(s.Rows) > 0 && len(s.Rows[0].Cells) > 1 && isInteger(s.Rows[0].Cells[0]) {
		return false, nil
	}
	if len(top.Cells) <= slices.Max(columns) || slices.ContainsFunc(top.Cells, isData) {
		return false, nil
	}
	ends, below, numbered := []string{top.Cells[columns[0]], top.Cells[columns[1]]}, 0, true
	for _, row := range s.Rows {
		for _, at := range columns {
			if row.Line > top.Line && at < len(row.Cells) && !slices.Equal(row.Cells, top.Cells) {
				if slices.Contains(ends, row.Cells[at]) {
					return false, nil
				}
				below, numbered = below+1, numbered && isInteger(row.Cells[at])
			}
		}
	}
	if below == 0 || numbered {
		return below > 0, nil
	}
	return false, f.text.Errorf(top.Line, "%s may be a header or a relationship: pass --header if it names the columns, or else --header=false", delimited.List(ends))
}

// bareRows reads an edge list without a header. A row may add a weight or NetworkX's attributes.
func (f *File) bareRows(s delimited.Sample, columns []int) rowReader {
	records := &delimited.Records{Text: f.text, Delimiter: s.Delimiter, Comment: isEdgeComment}
	if s.Delimiter == '\t' && !slices.ContainsFunc(s.Rows, func(row delimited.Row) bool {
		return len(row.Cells) > 1 && strings.Contains(row.Cells[0]+row.Cells[1], " ")
	}) &&
		slices.ContainsFunc(s.Rows, func(row delimited.Row) bool { return len(row.Cells) == 1 }) {
		records.Delimiter = delimited.Spaces // tabs on some lines, spaces on others
	}
	width := max(s.Width, 2)
	shifted := f.shiftGuard(records, width, columns)
	return func(cells []cell) (int, error) {
		row, err := records.Next()
		n := delimited.Filled(row)
		if n > 2 {
			if note := slices.IndexFunc(row[2:n], func(cell []byte) bool { return len(cell) > 0 && (cell[0] == '{' || cell[0] == '#') }); note >= 0 {
				n = 2 + note
			}
		}
		pick(cells, row, columns)
		if n == 3 && width == 2 && isData(string(row[2])) {
			n = 2
		}
		if n > width || err == nil && len(row) <= slices.Max(columns) {
			breakAll(cells, "in doubt, as %s does not have %d cells like the other rows", quoteRow(row, records.Delimiter), width)
		} else if err == nil && shifted(row) {
			breakAll(cells, maybeShifted, len(row), width)
		}
		return records.Line, err
	}
}
