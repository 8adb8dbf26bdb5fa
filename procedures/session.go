package procedures

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"

	"github.com/neo4j-succinct/neo4j-succinct/internal/journal"
	"github.com/neo4j-succinct/neo4j-succinct/internal/limits"
	"github.com/neo4j-succinct/neo4j-succinct/internal/projection"
	"github.com/neo4j-succinct/neo4j-succinct/internal/suggest"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// A Catalog holds the named graphs. It is safe for concurrent use.
type Catalog interface {
	// Names returns the graphs' names in rising order.
	Names() []string
	// Has reports whether a name is taken.
	Has(name string) bool
	// Acquire returns a graph, which stays usable until release is called,
	// even if it is dropped or replaced.
	Acquire(name string) (p *projection.Projection, release func(), err error)
	// Put stores a graph and returns it as Acquire does. On an error the catalog is unchanged.
	Put(built *projection.Projection, replace bool) (p *projection.Projection, release func(), err error)
	// Drop removes a graph.
	Drop(name string) error
}

// A Stream carries calls one after another. Send must not keep its argument.
type Stream interface {
	Context() context.Context
	Recv() (*wire.Request, error)
	Send(*wire.Response) error
}

var byName = map[string]*Procedure{}

func init() {
	for _, p := range append(All(), internalProcedures...) {
		byName[p.Name] = p
	}
}

// Lookup returns the procedure or function of a name without "succinct.".
func Lookup(name string) (*Procedure, error) {
	if p := byName[name]; p != nil {
		return p, nil
	}
	var names []string
	for _, p := range All() {
		names = append(names, p.Name)
	}
	return nil, wire.Errorf(wire.Code_NOT_FOUND, "there is no procedure %q%s: `succinct call --help` lists them", name, suggest.Hint(name, names))
}

// A Server answers the calls of all streams. It must not be copied.
type Server struct {
	Catalog Catalog
	Ledger  *limits.Ledger

	journals journal.Book
	// changing makes a look at the catalog and the change that depends on it one step.
	changing sync.Mutex
}

// Serve answers a stream's calls until the stream fails, and returns its error.
func (s *Server) Serve(stream Stream) error {
	c := &call{ctx: stream.Context(), stream: stream, server: s, ledger: s.Ledger}
	c.catalog = callerCatalog{s.Catalog, c}
	for {
		request, err := stream.Recv()
		if err != nil {
			return err
		}
		if request.GetCall() == nil {
			continue // the rest of a projection that has failed
		}
		if err = c.answer(request.GetCall()); err != nil {
			err = stream.Send(wire.Failure(err))
		} else {
			err = c.send(true)
		}
		if err != nil {
			return err
		}
	}
}

// A call is the state of the call being answered. A stream reuses one.
type call struct {
	ctx     context.Context
	stream  Stream
	server  *Server
	catalog Catalog
	ledger  *limits.Ledger

	request   *wire.Call
	procedure *Procedure
	// args has a bookmark at each argument. Omitted ones are at their default.
	args []wire.Reader
	// g is the graph that the first argument names, for answers wrapped in onGraph.
	g *projection.Projection
	// journal is that of the caller's database; see freshness.
	journal *journal.Journal
	// recheck collects the nodes of the pending rows, when the jar must check them.
	recheck *wire.Recheck

	out  wire.Values
	rows uint32
}

func (c *call) answer(request *wire.Call) (err error) {
	defer func() {
		switch cause := recover(); cause.(type) {
		case nil:
		case interface{ Addr() uintptr }:
			err = errors.New("a graph's file was cut or became unreadable during the call: check the data folder's disk, and project the graph again")
		default:
			err = fmt.Errorf("succinct.%s failed on a fault of its own; please report it: %v\n%s", request.GetProcedure(), cause, debug.Stack())
		}
		c.request, c.g, c.journal = nil, nil, nil
		clear(c.args)
	}()
	c.request, c.recheck = request, nil
	c.reset()
	if c.journal, err = c.server.journals.Take(request.GetCaller()); err != nil {
		return err
	}
	if c.procedure, err = Lookup(request.GetProcedure()); err != nil {
		return err
	}
	switch null, err := c.bind(); {
	case err != nil:
		return err
	case !null:
		return c.procedure.answer(c)
	case c.procedure.Function:
		c.out.AddNull()
		return c.endRow()
	default:
		return nil
	}
}

// onGraph wraps an answer that needs the graph named by the first argument.
func onGraph(answer func(*call) error) func(*call) error {
	return onProjection(func(c *call) error {
		if c.g.Class == projection.Orders {
			return wire.Invalid("graph %q holds three or more orders, which make no relationships: call commonIntervals or pqTree, or project two of the orders", c.g.Name)
		}
		return answer(c)
	})
}

// onProjection is onGraph for an answer that can also use three or more orders.
func onProjection(answer func(*call) error) func(*call) error {
	return func(c *call) error {
		g, release, err := c.catalog.Acquire(c.graphName())
		if err != nil {
			return err
		}
		defer release()
		c.g = g
		if c.request.GetCaller() != nil && !g.Nodes.HasIDs() && c.procedure.yieldsNodes() {
			return wire.Invalid("graph %q was projected from a file, so it has no Neo4j nodes to return: use `succinct call`, or project it from Neo4j", g.Name)
		}
		if err := c.checkFreshness(); err != nil {
			return err
		}
		return answer(c)
	}
}
