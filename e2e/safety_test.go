package e2e

import (
	"context"
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/neo4j-succinct/neo4j-succinct/internal/testcert"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/testenv"
)

func TestEstimateBracketsTheProjection(t *testing.T) {
	label := createNodes(t, "[i IN range(0, 2999) | {id: i, name: randomUUID(), start: i, end: i + i % 9}]", nil)
	links := relate(t, label, [][]int{{0, 1}, {1, 2}, {5, 7}})
	nodes := "MATCH (node:" + label + ") WHERE node.id < $n RETURN node, node.name + 'x' AS long"
	for _, config := range []object{
		{"label": label, "start": "start", "end": "end"},
		{"label": label, "orders": []string{"start", "end"}, "key": "name", "keepValues": true},
		{"label": label, "relationshipType": links, "key": "id"},
		{"nodeQuery": nodes, "parameters": object{"n": 2000}, "key": "long", "relationshipQuery": "MATCH (source)-[:" + links + "]->(target) RETURN source, target"},
	} {
		estimate := queryRow(t, "CALL succinct.graph.estimate($config)", object{"config": config})
		_, row := project(t, config)
		equal(t, "nodeCount", estimate["nodeCount"], row["nodeCount"])
		if size := row["sizeInBytes"].(int64); size < estimate["bytesMin"].(int64) || size > estimate["bytesMax"].(int64) {
			t.Errorf("%v takes %d bytes, and the estimate is %v", config, size, estimate)
		}
	}
	queryFails(t, "CALL succinct.graph.estimate({label: 'Absent', start: 'start', end: 'end'})", nil, "unknown label")
	equal(t, "the rows of null", len(query(t, "CALL succinct.graph.estimate(null)", nil)), 0)
}

// pluginWorks reports whether the plugin uses the processor in the next moment.
func pluginWorks(t *testing.T) bool {
	pid := pluginPID(t)
	ticks := func() (total int) {
		stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
		must(t, err)
		var system int
		_, err = fmt.Sscan(strings.Join(strings.Fields(string(stat))[13:], " "), &total, &system)
		must(t, err)
		return total + system
	}
	before := ticks()
	time.Sleep(300 * time.Millisecond)
	return ticks()-before > 1
}

func TestCypherStopsTheWorkInThePlugin(t *testing.T) {
	ownServers(t)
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

func TestTheJarSaysWhenTheHostSpeaksAnotherProtocol(t *testing.T) {
	ownServers(t)
	ownServers(t)
	env.StopHost()
	listener, err := net.Listen("unix", filepath.Join(env.DataDir, "host.sock"))
	must(t, err)
	defer func() {
		must(t, listener.Close())
		must(t, env.StartHost(context.WithoutCancel(t.Context())))
	}()
	go func() { // a host of a later release, as far as its greeting
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			if frames := wire.NewFramer(conn); frames.Read(new(wire.Hello), 4096) == nil {
				_ = frames.Write(&wire.Hello{Protocol: wire.Protocol + 1, Version: "99.0"})
			}
			_ = conn.Close()
		}
	}()
	queryFails(t, "RETURN succinct.version()", nil, "99.0", fmt.Sprint("protocol ", wire.Protocol+1), "one release")
}

// This test has servers of its own, with TLS from the jar to the host and from the host to Neo4j.
func TestBothLinksUseTLS(t *testing.T) {
	slow(t)
	ownServers(t)
	ownServers(t)
	slow(t)
	cert, key := testcert.Write(t)
	stranger, _ := testcert.Write(t)
	token, authority := filepath.Join(t.TempDir(), "token"), filepath.Join(t.TempDir(), "ca.pem")
	trust := func(file string) {
		_ = os.Remove(authority) // at first there is none
		must(t, os.Symlink(file, authority))
	}
	must(t, os.WriteFile(token, []byte(rand.Text()), 0o600))
	free, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	must(t, free.Close())
	address := "tcp://" + free.Addr().String()
	secure, err := testenv.Start(t.Context(), testenv.Options{
		QuickStart: true,
		HostArgs:   []string{"--listen", address, "--token-file", token, "--tls-cert", cert, "--tls-key", key, "--log-level=trace"},
		Environ:    []string{"SUCCINCT_ADDRESS=" + address, "SUCCINCT_TOKEN_FILE=" + token, "SUCCINCT_TLS_CA=" + authority},
		Settings: map[string]string{
			"server.bolt.tls_level": "OPTIONAL", "dbms.ssl.policy.bolt.enabled": "true",
			"dbms.ssl.policy.bolt.base_directory": filepath.Dir(cert), "dbms.ssl.policy.bolt.client_auth": "NONE",
		},
	})
	must(t, err)
	t.Cleanup(func() { must(t, secure.Stop()) })
	run := func(cypher string) error { _, err := secure.Query(t.Context(), cypher, nil); return err }
	const projectLinks = "CALL succinct.graph.project('g', {label: 'Link', key: 'i', start: 'i', end: 'end'})"
	must(t, run("UNWIND range(0, 999) AS i CREATE (:Link {i: i, end: i + 2})"))

	trust(stranger)
	mentions(t, run(projectLinks), "cannot reach", "SUCCINCT_TLS_CA")
	trust(cert)
	uri := "NEO4J_URI=" + strings.Replace(secure.URI, "bolt:", "neo4j+s:", 1)
	must(t, secure.RestartHost(t.Context(), uri, "SSL_CERT_FILE="+stranger))
	mentions(t, run(projectLinks), "certificate")
	must(t, secure.RestartHost(t.Context(), uri, "SSL_CERT_FILE="+cert))
	must(t, run(projectLinks))
	rows, err := secure.Query(t.Context(), `WITH [i IN range(0, 99999) | i % 1000] AS ends
		CALL succinct.distances('g', [i IN ends | [0, i]]) YIELD distances RETURN distances = ends AS same`, nil)
	must(t, err)
	equal(t, "distances over many TLS records", rows, []object{{"same": true}})
	if log := secure.HostLog(); strings.Contains(log, secure.Password) || !strings.Contains(log, "nodes=1000") {
		t.Errorf("the log has the password, or no progress:\n%s", log)
	}
	must(t, os.WriteFile(token, []byte("another"), 0o600))
	mentions(t, run("CALL succinct.graph.drop('g')"), "token is missing or wrong")
}
