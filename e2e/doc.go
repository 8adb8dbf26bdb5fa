// Package e2e holds the tests that need a real Neo4j with the jar and a host.
// They share one server, so each test keeps to labels and graph names of its
// own, and only tests that never stop the host may run in parallel.
// With -short nothing is started.
package e2e
