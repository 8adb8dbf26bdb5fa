package testenv

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"

	"github.com/neo4j-succinct/neo4j-succinct/host"
)

// Attached tells whether the Env uses servers that it did not start; see
// [Options.MayAttach]. Its methods that start, stop or name a process then panic.
func (e *Env) Attached() bool { return e.attached }

func (e *Env) mustOwnServers() {
	if e.attached {
		panic("testenv: the servers are not this Env's to control: skip this test when Attached is true")
	}
}

// attach connects to the Neo4j and the host that the environment names. It writes nothing.
func (e *Env) attach(ctx context.Context) (err error) {
	e.attached = true
	if e.URI = os.Getenv("NEO4J_URI"); e.URI == "" {
		return errors.New("TESTENV_ATTACH needs NEO4J_URI, to name the running Neo4j")
	}
	e.Username = cmp.Or(os.Getenv("NEO4J_USERNAME"), e.Username)
	e.Password = os.Getenv("NEO4J_PASSWORD")
	e.Database = cmp.Or(os.Getenv("NEO4J_DATABASE"), e.Database)
	e.DataDir = host.DefaultDataDir()
	if e.Driver, err = e.newDriver(); err != nil {
		return fmt.Errorf("NEO4J_URI: %w", err)
	}
	if _, err := e.Query(ctx, "CALL succinct.graph.exists('any')", nil); err != nil {
		return fmt.Errorf("the Neo4j that NEO4J_URI names must accept NEO4J_PASSWORD, and have the jar and a host: %w", err)
	}
	if e.Binary != "" {
		return nil
	}
	if e.Binary, err = exec.LookPath("succinct"); err == nil {
		return nil
	}
	root, err := moduleRoot(ctx)
	if err != nil {
		return err
	}
	e.Binary, err = buildBinary(ctx, root)
	return err
}
