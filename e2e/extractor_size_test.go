package e2e

import (
	"slices"
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/extractor"
)

func TestExtractorPagesThroughDenseAndThinLabels(t *testing.T) {
	const n = 40_000
	dense, thin := fresh("Label"), fresh("Label")
	query(t, `UNWIND range(0, $n - 1) AS i CREATE (node:`+dense+` {id: i, odd: CASE i % 2 WHEN 1 THEN i END})
		WITH node WHERE node.id % 100 = 0 SET node:`+thin, object{"n": n})
	query(t, "MATCH (a:"+dense+") WITH a ORDER BY a.id WITH collect(a) AS nodes UNWIND range(1, $n - 1) AS i "+
		"WITH nodes[i] AS a, nodes[i / 2] AS b CREATE (a)-[:HALF]->(b)", object{"n": n})

	for label, count := range map[string]int{dense: n, thin: n / 100} {
		got := extract(t, extractor.Spec{Label: label, Key: "id", Values: []string{"odd"}, RelationshipType: "HALF"})
		equal(t, "ids rise", slices.IsSorted(got.ids), true)
		equal(t, "nodes", len(slices.Compact(slices.Clone(got.ids))), count)
		equal(t, "edges", len(got.edges), count-1)
		for _, node := range got.nodes {
			if odd := node[0].(int64)%2 == 1; odd && node[1] != node[0] || !odd && node[1] != nil {
				t.Fatalf("the node %v has the value %v", node[0], node[1])
			}
		}
		for _, edge := range got.keyedEdges() {
			if edge[0]/2 != edge[1] {
				t.Fatalf("there is no relationship %v", edge)
			}
		}
	}
	all := extract(t, extractor.Spec{})
	equal(t, "nodes of any label", int64(len(all.ids)), queryValue(t, "MATCH (n) RETURN count(n)", nil))
}

func TestExtractorStreamsAQueryTooLargeForLists(t *testing.T) {
	const rows = 70_000 // of 16 columns
	label := createNodes(t, "[{id: 1}]", nil)
	got := extract(t, extractor.Spec{
		NodeQuery: "MATCH (node:" + label + ") UNWIND range(0, $rows - 1) AS i RETURN node, i",
		Key:       "i", Values: slices.Repeat([]string{"id"}, 14), Parameters: object{"rows": int64(rows)},
	})
	equal(t, "rows", len(got.nodes), rows)
	for i, node := range got.nodes {
		if node[0] != int64(i) || node[14] != int64(1) {
			t.Fatalf("row %d is %v", i, node)
		}
	}
}

func TestExtractorCutsBatches(t *testing.T) {
	const targets = 300_000
	label := createNodes(t, "[i IN range(1, 30) | {id: i, text: $text}] + {id: 0, text: $text + $text}", object{"text": strings.Repeat("x", 200_000)})
	batches := 0
	got := recorder{afterBatch: func() error { batches++; return nil }}
	must(t, got.read(t.Context(), source(t, connection()), extractor.Spec{
		Label: label, Key: "id", Groups: []string{"text"}, Parameters: object{"targets": int64(targets)},
		RelationshipQuery: "MATCH (n:" + label + " {id: 1}) UNWIND range(1, $targets) AS i RETURN n AS source, n AS target",
	}))
	equal(t, "nodes", len(got.nodes), 31)
	equal(t, "edges", len(got.edges), targets)
	equal(t, "several batches of each", batches >= 8, true)
	long := slices.IndexFunc(got.nodes, func(node []any) bool { return node[0] == int64(0) })
	equal(t, "an overlong string", got.nodes[long][1], unusable("a string of more than 262144 bytes"))
}
