// Package bolt holds the rows that are measured through Bolt, on a real Neo4j.
package bolt

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/measure"
	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/peer"
	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/workload"
	"github.com/neo4j-succinct/neo4j-succinct/testenv"
)

// storeVersion must change whenever the workloads or their import do.
const storeVersion = "2 for " + testenv.DefaultNeo4jVersion

type object = map[string]any

// A Server is one Neo4j that holds the workloads of a run, with our plugin and the peers in it.
// It starts when a row first needs it.
type Server struct {
	small   bool
	oneJar  bool
	scratch string
	echo    net.Listener
	env     *testenv.Env
	failure error // of the start, which is tried once
	warmed  map[string]bool
	// stored names the workloads in the store, and graphs has those that were loaded here.
	stored []string
	graphs map[string]*workload.Graph
	// bookings is started by the first row that writes.
	bookings *bookings
}

// NewServer starts nothing yet. A small server has tiny workloads and no peers, and caches no store.
func NewServer(small bool) *Server {
	return &Server{small: small, warmed: map[string]bool{}, graphs: map[string]*workload.Graph{}}
}

// Expect tells which rows will be measured, so that only their workloads are imported.
func (s *Server) Expect(rows []measure.Row) {
	for _, row := range rows {
		if row.Stored != "" && !slices.Contains(s.stored, row.Stored) {
			s.stored = append(s.stored, row.Stored)
		}
	}
	slices.Sort(s.stored)
}

func (s *Server) load(name string) (g *workload.Graph, err error) {
	if g = s.graphs[name]; g == nil {
		if g, err = workload.Named(name, s.small).Graph(); err == nil {
			s.graphs[name] = g
		}
	}
	return g, err
}

// Stop ends whatever was started. It may be called twice.
func (s *Server) Stop() (err error) {
	if s.env != nil {
		err = s.env.Stop()
	}
	if s.echo != nil {
		err = errors.Join(err, s.echo.Close())
	}
	if s.bookings != nil {
		err = errors.Join(err, s.bookings.Stop())
	}
	s.env, s.echo, s.bookings = nil, nil, nil
	clear(s.graphs)
	return errors.Join(err, os.RemoveAll(s.scratch))
}

// useOneJar chooses between the two jars, and stops a Neo4j that has the other.
func (s *Server) useOneJar(wanted bool) error {
	if s.oneJar == wanted {
		return nil
	}
	s.oneJar = wanted
	clear(s.warmed)
	return s.Stop()
}

func (s *Server) ensureStarted(ctx context.Context) error {
	if s.env == nil && s.failure == nil {
		s.failure = s.start(ctx)
	}
	return s.failure
}

func (s *Server) start(ctx context.Context) (err error) {
	if s.scratch, err = os.MkdirTemp("", "bench"); err != nil {
		return err
	}
	options := testenv.Options{QuickStart: true}
	if s.small {
		options.Import, err = s.writeImport(s.scratch)
	} else {
		options, err = s.fullOptions(ctx)
	}
	if err != nil {
		return err
	}
	if options.OneJar = s.oneJar; s.oneJar { // Its graphs must stay out of the cached store.
		options.Environ = append(options.Environ, "SUCCINCT_DATA="+filepath.Join(s.scratch, "graphs"))
	}
	if s.env, err = testenv.Start(ctx, options); err != nil {
		return err
	}
	for _, statement := range s.schema() {
		if _, err := s.env.Query(ctx, statement, nil); err != nil {
			return err
		}
	}
	return nil
}

// fullOptions installs the peers, imports the store unless it is cached, and starts the echo server.
func (s *Server) fullOptions(ctx context.Context) (testenv.Options, error) {
	onStore := func(dir, password string) testenv.Options {
		return testenv.Options{
			Neo4jVersion: testenv.DefaultNeo4jVersion, Password: password, Heap: "6g", PageCache: "4g",
			Settings: map[string]string{"server.directories.data": filepath.Join(dir, "data")},
		}
	}
	store, err := peer.Cached(s.storeName(), storeVersion, func(dir string) (err error) {
		options := onStore(dir, rand.Text())
		options.NoBridge = true
		if options.Import, err = s.writeImport(s.scratch); err != nil {
			return err
		}
		env, err := testenv.Start(ctx, options)
		if err != nil {
			return err
		}
		return errors.Join(env.Stop(), os.WriteFile(filepath.Join(dir, "password"), []byte(env.Password), 0o600))
	})
	if err != nil {
		return testenv.Options{}, err
	}
	password, err := os.ReadFile(filepath.Join(store, "password"))
	options := onStore(store, string(password))
	if err != nil {
		return options, err
	}
	options.Settings["dbms.security.procedures.unrestricted"] = "gds.*"
	if options.Plugins, err = peer.Plugins(ctx); err != nil {
		return options, err
	}
	socket := filepath.Join(s.scratch, "echo.sock")
	options.Environ = []string{"BENCH_ECHO=" + socket}
	if s.echo, err = net.Listen("unix", socket); err == nil {
		go serveEcho(s.echo)
	}
	return options, err
}

// serveEcho sends back what its one client sends. Should it fail, so does the client's query.
func serveEcho(listener net.Listener) {
	conn, err := listener.Accept()
	if err != nil {
		return
	}
	var message [8]byte
	for n := 0; err == nil; {
		if n, err = conn.Read(message[:]); err == nil {
			_, err = conn.Write(message[:n])
		}
	}
	_ = conn.Close() // it has failed already
}

// raceIn follows a plan. A small server runs our side alone, and once.
func (s *Server) raceIn(ctx context.Context, plan measure.Plan, ours measure.Side, peers ...measure.Side) (measure.Samples, error) {
	if s.small {
		return measure.Once.Race(ctx, ours)
	}
	return plan.Race(ctx, ours, peers...)
}

// ask times a query of at most one row, whose one column is named answer. No row gives nil.
func (s *Server) ask(ctx context.Context, cypher string, parameters object) (time.Duration, any, error) {
	began := time.Now()
	rows, err := s.env.Query(ctx, cypher, parameters)
	elapsed := time.Since(began)
	switch {
	case err != nil:
		return 0, nil, fmt.Errorf("%s: %w", cypher, err)
	case len(rows) > 1:
		return 0, nil, fmt.Errorf("%s: %d rows, where one was expected", cypher, len(rows))
	case len(rows) == 0:
		return elapsed, nil, nil
	}
	return elapsed, rows[0]["answer"], nil
}
