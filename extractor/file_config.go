package extractor

import (
	"cmp"
	"maps"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/extractor/internal/delimited"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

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
