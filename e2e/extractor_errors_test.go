package e2e

import (
	"context"
	"errors"
	"net"
	"slices"
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/extractor"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

func TestExtractorRefusesWrongSpecs(t *testing.T) {
	query(t, "CREATE (:Wagon {axles: 2})-[:PULLS]->(:Wagon)", nil)
	t.Cleanup(func() { query(t, "MATCH (n:Wagon) DETACH DELETE n", nil) })
	const wagons = "MATCH (node:Wagon) RETURN node"
	type spec = extractor.Spec
	for _, c := range []struct {
		spec  spec
		words []string
	}{
		{spec{Label: "Wagons"}, []string{`unknown label "Wagons"`, `did you mean "Wagon"`}},
		{spec{Label: "Wagon", RelationshipType: "pulls"}, []string{`relationship type "pulls"`, `did you mean "PULLS"`}},
		{spec{Label: "Wagon", Key: "axels"}, []string{`unknown property "axels"`, `did you mean "axles"`}},
		{spec{Label: "Wagon", Groups: []string{"axle"}}, []string{`unknown property "axle"`}},
		{spec{NodeQuery: wagons + ", 1 AS tonnage", Values: []string{"tonage"}}, []string{`did you mean "tonnage"`}},
		{spec{NodeQuery: "MATCH (n:Wagon) RETURN n"}, []string{"nodeQuery", `no column "node"`, "AS node"}},
		{spec{Label: "Wagon", RelationshipQuery: "MATCH (source:Wagon) RETURN source"}, []string{"relationshipQuery", `no column "target"`}},
		{spec{NodeQuery: "RETURN 1 AS node", Key: "axles"}, []string{`column "node"`, "INTEGER"}},
		{spec{NodeQuery: "MATCH ()-[node:PULLS]->() RETURN node"}, []string{`column "node"`, "RELATIONSHIP"}},
		{spec{Label: "Wagon", RelationshipQuery: "MATCH (n:Wagon) RETURN n AS source, id(n) AS target"}, []string{`column "target"`, "INTEGER"}},
		{spec{NodeQuery: "MATCH (node RETURN node"}, []string{"nodeQuery", "Invalid input"}},
		{spec{NodeQuery: wagons + " } CALL () { RETURN 1 AS one"}, []string{"nodeQuery", "Invalid input"}},
		{spec{NodeQuery: wagons + "; " + wagons}, []string{"nodeQuery", "one statement"}},
		{spec{NodeQuery: wagons + " LIMIT $most"}, []string{"most", "parameters"}},
		{spec{NodeQuery: wagons + ", 1 / (node.axles - 2) AS x", Key: "x"}, []string{"nodeQuery", "by zero"}},
		{spec{NodeQuery: wagons, Parameters: object{"n": wire.Value{Kind: wire.Kind_NODE}}}, []string{`parameter "n"`, "element id"}},
		{spec{NodeQuery: "CREATE (node:Wagon) RETURN node"}, []string{"nodeQuery", "read-only"}},
		{spec{NodeQuery: "CALL db.createLabel('Made') " + wagons}, []string{"nodeQuery", "read-only"}},
		{spec{Label: "Wagon", RelationshipQuery: "MATCH (source:Wagon)-[r]->(target) DELETE r RETURN source, target"}, []string{"relationshipQuery", "read-only"}},
		{spec{NodeQuery: "LOAD CSV FROM 'file:///wagons.csv' AS line " + wagons}, []string{"LOAD CSV"}},
	} {
		err := new(recorder).read(t.Context(), source(t, connection()), c.spec)
		mentions(t, err, c.words...)
		hasCode(t, err, wire.Code_INVALID)
	}
	hasColumns(t, queryRow(t, "RETURN COUNT { (:Wagon) } AS nodes, COUNT { (:Wagon)-->() } AS relationships", nil),
		object{"nodes": int64(2), "relationships": int64(1)})
}

func TestExtractorExplainsWrongConnections(t *testing.T) {
	hangsUp, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	t.Cleanup(func() { must(t, hangsUp.Close()) })
	go func() {
		for conn, err := hangsUp.Accept(); err == nil; conn, err = hangsUp.Accept() {
			_ = conn.Close()
		}
	}()
	const secret = "not-the-password"
	for _, c := range []struct {
		connection extractor.Connection
		code       wire.Code
		words      []string
	}{
		{extractor.Connection{URI: env.URI, Password: secret}, wire.Code_INVALID, []string{"NEO4J_PASSWORD"}},
		{extractor.Connection{URI: env.URI}, wire.Code_INVALID, []string{"NEO4J_PASSWORD"}},
		{extractor.Connection{URI: env.URI, Password: env.Password, Database: "absent"}, wire.Code_NOT_FOUND, []string{`"absent"`, "NEO4J_DATABASE"}},
		{extractor.Connection{URI: "bolt://" + hangsUp.Addr().String(), Password: secret}, wire.Code_UNAVAILABLE, []string{hangsUp.Addr().String(), "NEO4J_URI"}},
	} {
		_, err := source(t, c.connection).Open(t.Context(), extractor.Spec{})
		mentions(t, err, c.words...)
		hasCode(t, err, c.code)
		equal(t, "the password shows", strings.Contains(err.Error(), secret), false)
	}
	for _, uri := range []string{"", "nowhere:7687", "http://nowhere", "bolt://me:" + secret + "@nowhere", "bolt://me:" + secret + "%@nowhere"} {
		_, err := extractor.Connect(extractor.Connection{URI: uri})
		mentions(t, err, "NEO4J_URI")
		equal(t, "the password shows", strings.Contains(err.Error(), secret), false)
	}
}

// extractions returns the ids of the transactions that extractors are running.
func extractions(tb testing.TB) []any {
	tb.Helper()
	return queryValue(tb, "SHOW TRANSACTIONS YIELD transactionId, metaData WHERE metaData.app = 'neo4j-succinct' RETURN collect(transactionId)", nil).([]any)
}

// endlessSpec selects more rows than a test could wait for, each with a key of its own.
func endlessSpec(tb testing.TB, filter string) extractor.Spec {
	tb.Helper()
	return extractor.Spec{
		NodeQuery: "MATCH (node:" + createNodes(tb, "[{}]", nil) + ") UNWIND range(0, 1000000) AS a UNWIND range(0, 999999) AS b " +
			"WITH node, 1000000 * a + b AS i " + filter + " RETURN node, i",
		Key: "i", Values: slices.Repeat([]string{"i"}, 14),
	}
}

func TestExtractorEndsItsTransactionWhenCancelled(t *testing.T) {
	spec, from := endlessSpec(t, "WHERE i < 0"), source(t, connection())
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	done := make(chan error)
	go func() { done <- from.Extract(ctx, spec, new(recorder)) }()
	eventually(t, "the query runs", func() bool {
		return len(query(t, "SHOW TRANSACTIONS YIELD currentQuery, currentQueryStatus WHERE currentQuery STARTS WITH 'CALL () {' AND currentQueryStatus = 'running'", nil)) > 0
	})
	cancel()
	equal(t, "the error", <-done, context.Canceled)
	eventually(t, "the transaction ends", func() bool { return len(extractions(t)) == 0 })
}

func TestExtractorEndsItsTransactionWhenTheSinkFails(t *testing.T) {
	full := errors.New("the sink is full")
	sink := recorder{afterBatch: func() error { return full }}
	equal(t, "the error", sink.read(t.Context(), source(t, connection()), endlessSpec(t, "")), full)
	eventually(t, "the transaction ends", func() bool { return len(extractions(t)) == 0 })
}

func TestExtractorFailsRatherThanSendTwice(t *testing.T) {
	var sink recorder
	sink.afterBatch = func() error {
		sink.afterBatch = nil
		query(t, "TERMINATE TRANSACTIONS $ids", object{"ids": extractions(t)})
		return nil
	}
	err := sink.read(t.Context(), source(t, connection()), endlessSpec(t, ""))
	mentions(t, err, "broke off", "again")
	hasCode(t, err, wire.Code_UNAVAILABLE)
	for i, node := range sink.nodes {
		if node[0] != int64(i) {
			t.Fatalf("row %d is row %v again", i, node[0])
		}
	}
}
