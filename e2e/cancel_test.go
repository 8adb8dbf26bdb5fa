package e2e

import (
	"os"
	"testing"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

func TestCypherStopsTheWorkInThePlugin(t *testing.T) {
	ownServers(t)
	slow(t)
	if _, err := os.Stat("/proc/self/stat"); err != nil {
		t.Skip("reads the plugin's processor time from /proc")
	}
	// Each distance in a general graph is a search, so each call below would work for many minutes.
	label := createNodes(t, "[i IN range(0, 19999) | {id: i, start: i, end: i + 2}]", nil)
	g, _ := project(t, object{"label": label, "key": "id", "start": "start", "end": "end", "encoding": "general"})
	parameters := object{"g": g}
	const endless = "CALL succinct.distances($g, [i IN range(1, 1000000) | [0, 19999]]) YIELD distances RETURN size(distances)"
	for name, stop := range map[string]func(){
		"LIMIT": func() {
			queryRow(t, "CALL succinct.distanceMatrix($g, [i IN range(1, 1000000) | 0], range(0, 9)) YIELD source RETURN source LIMIT 1", parameters)
		},
		"a timeout": func() {
			_, err := neo4j.ExecuteQuery(t.Context(), env.Driver, endless, parameters, neo4j.EagerResultTransformer,
				neo4j.ExecuteQueryWithTransactionConfig(neo4j.WithTxTimeout(2*time.Second)))
			mentions(t, err, "TransactionTimedOut")
		},
		"TERMINATE TRANSACTION": func() {
			ended := make(chan error)
			go func() { _, err := env.Query(t.Context(), endless, parameters); ended <- err }()
			eventually(t, "the plugin works", func() bool { return pluginWorks(t) })
			id := queryValue(t, "SHOW TRANSACTIONS YIELD transactionId, currentQuery WHERE currentQuery STARTS WITH 'CALL succinct.distances' RETURN transactionId", nil)
			query(t, "TERMINATE TRANSACTION $id", object{"id": id})
			mentions(t, <-ended, "Terminated")
		},
	} {
		stop()
		eventually(t, "the plugin rests after "+name, func() bool { return !pluginWorks(t) })
	}
}
