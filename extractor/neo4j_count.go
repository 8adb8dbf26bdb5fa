package extractor

import (
	"cmp"
	"context"
	"fmt"
	"slices"
)

// Counts describe the data that a [Spec] selects.
type Counts struct {
	// Nodes includes those that a projection would find invalid.
	Nodes int64
	// Relationships includes loops, parallel ones, and some that lead to other nodes.
	Relationships int64
	// KeyBytes is the length of the longest key that is not an integer, among the first thousand.
	KeyBytes int64
}

// Count counts what spec selects in a database, named as for [Neo4j.Database].
// A label and a type are looked up in Neo4j's count store; a query has to run.
func (n *Neo4j) Count(ctx context.Context, name string, spec Spec) (counts Counts, err error) {
	d := database{server: n, name: cmp.Or(name, n.database)}
	if _, err := d.Open(ctx, spec); err != nil {
		return counts, err
	}
	nodeQuery, relationshipQuery, err := d.userQueries(ctx, spec)
	if err != nil {
		return counts, err
	}
	// ask adds an ending to s that returns one value, and hands that to take. It does nothing after an error.
	ask := func(s statement, ending string, take func(value any)) {
		if s.text += ending; err == nil {
			_, err = d.read(ctx, s, func(row []any) error { take(row[0]); return nil })
		}
	}
	into := func(count *int64) func(any) { return func(value any) { *count, _ = value.(int64) } }

	match, count, key := "MATCH (node)", " RETURN count(node)", "node."+quote(spec.Key)
	if spec.Label != "" {
		match = "MATCH (node:" + quote(spec.Label) + ")"
	}
	nodes := statement{text: match}
	if nodeQuery != nil {
		nodes, count = nodeQuery.subquery, "RETURN count(DISTINCT node)"
		if slices.Contains(nodeQuery.columns, spec.Key) {
			key = quote(spec.Key)
		}
	}
	ask(nodes, count, into(&counts.Nodes))
	if spec.Key != "" {
		ask(nodes, " RETURN "+key+" LIMIT 1000", func(value any) {
			if _, integer := value.(int64); !integer && value != nil {
				counts.KeyBytes = max(counts.KeyBytes, int64(len(fmt.Sprint(value))))
			}
		})
	}
	if relationshipQuery != nil {
		ask(relationshipQuery.subquery, "RETURN count(*)", into(&counts.Relationships))
	} else if spec.RelationshipType != "" {
		ask(statement{text: match}, "-[r:"+quote(spec.RelationshipType)+"]->() RETURN count(r)", into(&counts.Relationships))
	}
	return counts, err
}
