package host

import (
	"context"
	"errors"
	"iter"
	"net"
	"sync"

	"github.com/neo4j-succinct/neo4j-succinct/extractor"
	"github.com/neo4j-succinct/neo4j-succinct/internal/version"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/procedures"
)

// A Client calls a host. It is safe for concurrent use: each call has a
// connection to itself, which is kept for later ones.
type Client struct {
	dial func(context.Context) (net.Conn, error)

	mu     sync.Mutex
	idle   []*socket
	closed bool
}

// Dial connects to the host that serves a data folder. If none does, the error wraps [ErrUnavailable].
func Dial(ctx context.Context, dataDir string) (*Client, error) {
	c := &Client{dial: func(ctx context.Context) (net.Conn, error) {
		conn, err := new(net.Dialer).DialContext(ctx, "unix", socketPath(dataDir))
		if err != nil {
			return nil, wire.Errorf(wire.Code_UNAVAILABLE, "no host answers (%v): start one with `succinct serve --data %s`", err, dataDir)
		}
		return conn, nil
	}}
	if err := c.with(ctx, func(*socket) (bool, error) { return true, nil }); err != nil {
		return nil, err
	}
	return c, nil
}

// Call streams the rows of a procedure or function, named without "succinct.".
// An error is the last thing yielded. Leaving the loop stops the work.
//
// Nodes are named by their keys. Arguments are nil, booleans, numbers, strings,
// []byte, time.Time, time.Duration, and slices and string-keyed maps of these.
func (c *Client) Call(ctx context.Context, procedure string, args ...any) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		declared, call, err := newCall(procedure, args...)
		if err == nil {
			err = c.with(ctx, func(s *socket) (bool, error) {
				response, err := exchange(s, call)
				for ; err == nil; response, err = receive(s) {
					if more, err := yieldRows(declared, response, yield); !more || response.GetDone() {
						return response.GetDone(), err
					}
				}
				return !s.broken, err
			})
		}
		if err != nil {
			yield(Row{}, public(err))
		}
	}
}

// Value calls a function, such as "distance", and returns its value.
func (c *Client) Value(ctx context.Context, function string, args ...any) (any, error) {
	for row, err := range c.Call(ctx, function, args...) {
		if err != nil {
			return nil, err
		}
		return row.Values[0], nil
	}
	return nil, nil
}

// Project is graph.project on data that this process reads, instead of the host.
func (c *Client) Project(ctx context.Context, name string, config map[string]any, source extractor.Source) (row Row, err error) {
	declared, call, err := newCall(projectProcedure, name, config)
	if err != nil {
		return row, public(err)
	}
	err = c.with(ctx, func(s *socket) (bool, error) {
		response, err := upload(ctx, s, call, source)
		if err == nil {
			_, err = yieldRows(declared, response, func(r Row, _ error) bool { row = r; return true })
		}
		return err == nil, err
	})
	return row, public(err)
}

// Close closes the idle connections, and the others as their calls end.
func (c *Client) Close() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	var errs []error
	for _, s := range c.idle {
		errs = append(errs, s.conn.Close())
	}
	c.idle, c.closed = nil, true
	return errors.Join(errs...)
}

func newCall(procedure string, args ...any) (*procedures.Procedure, *wire.Call, error) {
	declared, err := procedures.Lookup(procedure)
	if err != nil {
		return nil, nil, err
	}
	values, err := wire.Of(args...)
	return declared, &wire.Call{Procedure: procedure, Arguments: values}, err
}

// with lends use a connection that is closed when ctx ends. Use reports whether it can serve another call.
func (c *Client) with(ctx context.Context, use func(*socket) (reusable bool, err error)) (err error) {
	s := c.takeIdle()
	fresh := s == nil
	if fresh {
		conn, err := c.dial(ctx)
		if err != nil {
			return public(err)
		}
		s = &socket{conn: conn, frames: wire.NewFramer(conn)}
	}
	unwatch := context.AfterFunc(ctx, s.close)
	reusable := false
	defer func() {
		if !unwatch() || !reusable || !c.keep(s) {
			s.close()
		}
	}()
	if fresh {
		err = s.greet()
	}
	if err == nil {
		reusable, err = use(s)
	}
	if err != nil && ctx.Err() != nil {
		return ctx.Err()
	}
	return public(err)
}

func (c *Client) takeIdle() *socket {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.idle) == 0 {
		return nil
	}
	s := c.idle[len(c.idle)-1]
	c.idle = c.idle[:len(c.idle)-1]
	return s
}

func (c *Client) keep(s *socket) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.closed {
		c.idle = append(c.idle, s)
	}
	return !c.closed
}

// A socket is a stream to a host.
type socket struct {
	conn   net.Conn
	frames *wire.Framer
	broken bool
}

func (s *socket) greet() error {
	hello := &wire.Hello{Protocol: wire.Protocol, Version: version.String()}
	if err := errors.Join(s.frames.Write(hello), s.frames.Read(hello, largestHello)); err != nil {
		return hostLost(err)
	}
	if hello.GetError() != nil {
		return hello.GetError()
	}
	return nil
}

func (s *socket) Send(request *wire.Request) error { return s.frames.Write(request) }

func (s *socket) Recv() (*wire.Response, error) {
	response := new(wire.Response)
	if err := s.frames.Read(response, wire.LargestMessage); err != nil {
		s.broken = true
		return nil, hostLost(err)
	}
	return response, nil
}

// close can fail only on a connection that is closed already.
func (s *socket) close() { _ = s.conn.Close() }

func hostLost(cause error) error {
	return wire.Errorf(wire.Code_UNAVAILABLE, "the connection to the host was lost (%v): check that `succinct serve` runs, and try again", cause)
}
