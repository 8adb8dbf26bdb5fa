package extractor

import (
	"bytes"
	"slices"
	"strings"

	"github.com/neo4j-succinct/neo4j-succinct/extractor/internal/delimited"
	"github.com/neo4j-succinct/neo4j-succinct/internal/suggest"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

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
			breakAll(cells, "missing from %s, as BED needs three columns", quoteRow(row, records.Delimiter))
		}
		return records.Line, err
	}, nil
}
