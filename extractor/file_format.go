package extractor

import (
	"bytes"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/neo4j-succinct/neo4j-succinct/extractor/internal/delimited"
	"github.com/neo4j-succinct/neo4j-succinct/internal/textfile"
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
	head, graph6 := text.Ahead(), false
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
