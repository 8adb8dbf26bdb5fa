package extractor

import (
	"bytes"
	"cmp"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/neo4j-succinct/neo4j-succinct/extractor/internal/delimited"
	"github.com/neo4j-succinct/neo4j-succinct/internal/textfile"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

const (
	csvFormat    = "csv"
	tsvFormat    = "tsv"
	jsonlFormat  = "jsonl"
	bedFormat    = "bed"
	edgesFormat  = "edges"
	dimacsFormat = "dimacs"
	graph6Format = "graph6"
	genesFormat  = "genes"
)

// FileFormats lists the values of [FileOptions.Format].
func FileFormats() []string {
	return []string{csvFormat, tsvFormat, jsonlFormat, bedFormat, edgesFormat, dimacsFormat, graph6Format, genesFormat}
}

var formatOfExtension = map[string]string{
	".csv": csvFormat, ".tsv": tsvFormat, ".tab": tsvFormat, ".jsonl": jsonlFormat, ".ndjson": jsonlFormat, ".json": jsonlFormat,
	".bed": bedFormat, ".bedgraph": bedFormat, ".narrowpeak": bedFormat, ".broadpeak": bedFormat,
	".edges": edgesFormat, ".edgelist": edgesFormat, ".el": edgesFormat,
	".col": dimacsFormat, ".clq": dimacsFormat, ".dimacs": dimacsFormat, ".gr": dimacsFormat,
	".g6": graph6Format, ".graph6": graph6Format, ".s6": graph6Format,
}

// formatOfLine tells a format by one of its first lines.
var formatOfLine = []struct {
	format string
	line   *regexp.Regexp
}{
	{jsonlFormat, regexp.MustCompile(`^(\[\s*)?\{\s*"`)},
	{graph6Format, regexp.MustCompile(`^>>graph6<<`)},
	{genesFormat, regexp.MustCompile(`^>`)},
	{dimacsFormat, regexp.MustCompile(`^p\s+[a-z]+\s+\d+\s+\d+$`)},
	{bedFormat, regexp.MustCompile(`^(track\s+\w+=|browser\s+(position|hide)\s|chr\w+\s+\d+\s+\d+(\s|$))`)},
}

func detectFormat(text *textfile.Reader) string {
	if format := formatOfExtension[filepath.Ext(strings.TrimSuffix(strings.ToLower(text.Name), ".gz"))]; format != "" {
		return format
	}
	head, graph6 := text.Head(), false
	for {
		line, err := head.Next()
		if line = delimited.Trim(line); err != nil {
			break
		}
		if len(line) == 0 || line[0] == '#' {
			continue
		}
		for _, known := range formatOfLine {
			if known.line.Match(line) {
				return known.format
			}
		}
		if !isDIMACSComment(line) {
			if graph6 = isGraph6(line); !graph6 {
				break
			}
		}
	}
	if graph6 {
		return graph6Format
	}
	return csvFormat
}

// isGraph6 reports whether line has graph6's characters, and as many as its first one announces.
func isGraph6(line []byte) bool {
	n := int(line[0]) - '?'
	return !bytes.ContainsFunc(line, func(r rune) bool { return r < '?' || r > '~' }) && (line[0] == '~' || len(line) == 1+(n*(n-1)/2+5)/6)
}

// Config returns a projection's config with what the file's format implies:
// BED its columns, gene orders their names, and a graph its relationships. An
// error means that the given keys do not suit the file.
func (f *File) Config(given map[string]any) (map[string]any, error) {
	config := map[string]any{}
	has := func(keys ...string) bool {
		return slices.ContainsFunc(keys, func(key string) bool { return given[key] != nil })
	}
	name, o := f.text.Name, f.options
	modelled, paired := has("start", "end", "orders"), cmp.Or(o.Source, o.Target) != "" || o.Header != nil
	table := f.format == csvFormat || f.format == tsvFormat || f.format == jsonlFormat
	switch {
	case has("label", "nodeQuery", "parameters", "relationshipType", "relationshipQuery"):
		return nil, wire.Invalid("--label, --relationship-type and queries select from Neo4j: remove them, or the file %s", name)
	case paired && (modelled || !table && f.format != edgesFormat):
		return nil, wire.Invalid("--source, --target and --header are for an edge list: remove them, or pass --input-format edges and no --start, --end or --orders")
	case f.format == genesFormat:
		if has("start", "end", "key", "groupBy") {
			return nil, wire.Invalid("%s holds gene orders, which have no columns: remove --start, --end, --key and --group-by", name)
		}
		config["orders"] = f.genes.names
	case f.format == bedFormat:
		if !has("orders") {
			config["start"], config["end"] = "start", "end"
		}
		config["groupBy"] = []string{"chrom"}
	case table && modelled:
	case table && !paired && !f.looksLikeEdges():
		return nil, wire.Invalid("say what makes the rows of %s adjacent: --start and --end for intervals, --orders for a permutation, or --source and --target for an edge list%s", name, f.columnHint())
	case modelled || has("key", "groupBy"):
		return nil, wire.Invalid("%s is read as a list of relationships, so --start, --end, --orders, --key and --group-by do not apply: remove them, or pass --input-format csv with --start and --end", name)
	default:
		config["relationshipType"] = "ADJACENT"
	}
	maps.Copy(config, given)
	return config, nil
}

func (f *File) columnHint() string {
	names := f.firstKeys()
	if f.format != jsonlFormat {
		names = delimited.Samples(f.text, f.options.Delimiter, nil)[0].Top().Cells
	}
	if len(names) == 0 {
		return ". It has no rows"
	}
	return ". Its columns are " + delimited.List(names)
}
