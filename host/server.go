package host

import (
	"context"
	"errors"
	"net"
	"sync"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/internal/version"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// largestHello is the limit on the first message, in bytes.
const largestHello = 4096

func (h *Host) accept(listener net.Listener) {
	for {
		conn, err := listener.Accept()
		switch {
		case err == nil:
			h.running.Go(func() { h.serve(conn) })
		case errors.Is(err, net.ErrClosed):
			return
		default: // such as too many open files, which passes
			h.log.Warn("cannot accept a connection", "error", err)
			time.Sleep(100 * time.Millisecond)
		}
	}
}

// A connection relays one client's calls to a session of its own in the plugin.
// One goroutine carries requests and another responses, so that the client's
// leaving is seen, and cancels its call, while the plugin works.
type connection struct {
	host *Host
	// ctx ends with the connection.
	ctx    context.Context
	cancel context.CancelFunc
	frames *wire.Framer
	// writing guards the writing half of frames.
	writing sync.Mutex

	mu sync.Mutex
	// session is nil before the first call, and after the plugin has died.
	session stream
	// waiting says that a call in session has not had its last response.
	waiting bool
}

func (h *Host) serve(conn net.Conn) {
	c := &connection{host: h, frames: wire.NewFramer(conn)}
	c.ctx, c.cancel = context.WithCancel(h.ctx)
	defer c.cancel()
	context.AfterFunc(c.ctx, func() { _ = conn.Close() })
	if !c.greet() {
		return
	}
	for {
		request := new(wire.Request)
		if err := c.frames.Read(request, wire.LargestMessage); err != nil {
			if _, ours := errors.AsType[*wire.Error](err); ours {
				c.write(wire.Failure(err))
			}
			return
		}
		if call := request.GetCall(); readsNeo4j(call) {
			h.running.Go(func() { c.write(h.project(c.ctx, call)) })
		} else if err := c.forward(request); err != nil {
			c.write(wire.Failure(err))
		}
	}
}

func (c *connection) greet() bool {
	var theirs wire.Hello
	if c.frames.Read(&theirs, largestHello) != nil {
		return false
	}
	ours := &wire.Hello{Protocol: wire.Protocol, Version: version.String()}
	if theirs.GetProtocol() != wire.Protocol {
		ours.Error = wire.Failure(wire.Invalid("the client (release %s) speaks protocol %d and the host (release %s) speaks %d: install the jar and the binary of one release",
			theirs.GetVersion(), theirs.GetProtocol(), ours.GetVersion(), wire.Protocol)).GetError()
	}
	return c.frames.Write(ours) == nil && ours.GetError() == nil
}

func (c *connection) write(response *wire.Response) {
	c.writing.Lock()
	defer c.writing.Unlock()
	if c.frames.Write(response) != nil {
		c.cancel()
	}
}

func (c *connection) forward(request *wire.Request) error {
	session, err := c.sessionFor(request)
	if session != nil {
		_ = session.Send(request) // a failure also ends Recv, where relay reports it
	}
	return err
}

// sessionFor returns the session that a request goes to, or nil for the rest of a call that has failed.
func (c *connection) sessionFor(request *wire.Request) (stream, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if request.GetCall() == nil {
		return c.session, nil
	}
	if c.session == nil {
		session, err := c.host.plugin.session(c.ctx)
		if err != nil {
			return nil, err
		}
		c.session = session
		c.host.running.Go(func() { c.relay(session) })
	}
	c.waiting = true
	return c.session, nil
}

func (c *connection) relay(session stream) {
	for {
		response, err := session.Recv()
		c.mu.Lock()
		waiting := c.waiting
		if err != nil {
			c.session, response = nil, wire.Failure(err)
		}
		c.waiting = waiting && !response.GetDone()
		c.mu.Unlock()
		if waiting {
			c.write(response)
		}
		if err != nil {
			return
		}
	}
}
