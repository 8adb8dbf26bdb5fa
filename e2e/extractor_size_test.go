package e2e

import (
	"slices"
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/extractor"
	"github.com/neo4j-succinct/neo4j-succinct/testenv"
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

// The jar lists relationships in rows of 64 KiB, and a server without it is read by Cypher.
func TestExtractorListsRelationshipsWithAndWithoutTheJar(t *testing.T) {
	const nodes, spokes = 300, 70_000
	var want [][2]int64
	for i := range int64(spokes) {
		want = append(want, [2]int64{0, i * 7 % nodes})
	}
	for i := range int64(nodes - 1) {
		want = append(want, [2]int64{i + 1, i})
	}
	check := func(t *testing.T, server *testenv.Env, through extractor.Connection) {
		label, got := fresh("Label"), new(recorder)
		_, err := server.Query(t.Context(), `UNWIND range(0, $nodes - 1) AS i CREATE (n:`+label+` {id: i}) WITH collect(n) AS made
			CALL (made) { UNWIND range(0, $spokes - 1) AS i WITH made[0] AS a, made[i * 7 % $nodes] AS b CREATE (a)-[:SPOKE]->(b) }
			UNWIND range(1, $nodes - 1) AS i WITH made[i] AS a, made[i - 1] AS b CREATE (a)-[:BACK]->(b), (b)-[:UNREAD]->(a)`,
			object{"nodes": nodes, "spokes": spokes})
		must(t, err)
		must(t, got.read(t.Context(), source(t, through), extractor.Spec{
			Label: label, Key: "id", RelationshipType: "SPOKE", MoreRelationshipTypes: []string{"BACK", "GONE", "BACK"}, Refresh: true,
		}))
		slices.SortFunc(want, func(a, b [2]int64) int { return slices.Compare(a[:], b[:]) })
		equal(t, "the edges are the same", slices.Equal(got.keyedEdges(), want), true)
	}
	t.Run("with", func(t *testing.T) {
		check(t, env, connection())
		rows := queryValue(t, `MATCH (hub) WHERE COUNT { (hub)-[:SPOKE]->() } > 0
			CALL succinct.internal.targets([id(hub), 1000000000], ['SPOKE']) YIELD targets RETURN count(*) > 1`, nil)
		equal(t, "the jar itself lists them, in several rows", rows, true)
	})
	t.Run("without", func(t *testing.T) {
		slow(t)
		bare, err := testenv.Start(t.Context(), testenv.Options{NoBridge: true, QuickStart: true})
		must(t, err)
		defer func() { must(t, bare.Stop()) }()
		check(t, bare, extractor.Connection{URI: bare.URI, Username: bare.Username, Password: bare.Password})
	})
}
