package host

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"net"
	"sync"

	"github.com/neo4j-succinct/neo4j-succinct/extractor"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/procedures"
)

// A Client calls a host. It is safe for concurrent use: each call has a
// connection to itself, which is kept for later ones. It outlives a restart of
// the host, and never sends a call that changes the catalog twice.
type Client struct {
	dial  func(context.Context) (net.Conn, error)
	token string

	mu     sync.Mutex
	idle   []*socket
	closed bool
}

// Call streams the rows of a procedure or function, named without "succinct.".
// An error is the last thing yielded. Leaving the loop stops the work.
//
// Nodes are named by their keys. Arguments are nil, booleans, numbers, strings,
// []byte, time.Time, time.Duration, and slices and string-keyed maps of these.
func (c *Client) Call(ctx context.Context, procedure string, args ...any) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		for cursor, err := range c.Scan(ctx, procedure, args...) {
			var row Row
			if err == nil {
				row, err = cursor.Row()
			}
			if !yield(row, err) || err != nil {
				return
			}
		}
	}
}

// Scan is [Client.Call] for a caller that prints many rows. A cursor is valid until the next is yielded.
func (c *Client) Scan(ctx context.Context, procedure string, args ...any) iter.Seq2[*Cursor, error] {
	return func(yield func(*Cursor, error) bool) {
		declared, call, err := newCall(procedure, args...)
		if err == nil {
			report, wanted := ctx.Value(progressKey{}).(func(float64))
			call.WantsProgress = wanted
			err = c.with(ctx, !declared.Admin, func(s *socket) (bool, error) {
				done, err := streamRows(s, declared, call, report, yield)
				return done && !s.broken, err
			})
		}
		if err != nil {
			yield(nil, public(err))
		}
	}
}

type progressKey struct{}

// WithProgress returns a context under which a long call, such as betweenness, reports the share of its
// work that is done, a few times a second. Report is called by the goroutine that reads the rows.
func WithProgress(ctx context.Context, report func(done float64)) context.Context {
	return context.WithValue(ctx, progressKey{}, report)
}

// streamRows makes a call and yields its rows, and reports whether it read the last response.
func streamRows(s stream, declared *procedures.Procedure, call *wire.Call, report func(float64), yield func(*Cursor, error) bool) (done bool, err error) {
	cursor := &Cursor{columns: declared.Columns}
	response, err := exchange(s, call)
	for ; err == nil; response, err = receive(s) {
		if progress := response.GetProgress(); progress > 0 && report != nil {
			report(float64(progress))
		}
		if more, err := cursor.yieldRows(response, yield); !more || response.GetDone() {
			return response.GetDone(), err
		}
	}
	return true, err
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
	args, _, err := declared.Arguments(call.GetArguments()) // the name cannot be null
	if err != nil {
		return row, public(err)
	}
	spec, err := parseSpec(args[1])
	if err != nil {
		return row, public(err)
	}
	err = c.with(ctx, false, func(s *socket) (bool, error) {
		response, err := upload(ctx, s, call, source, spec)
		if err == nil {
			row, err = (&Cursor{columns: declared.Columns, values: response.GetValues().Reader()}).Row()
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
// An idle connection may date from before a restart of the host, so only a use that can be repeated gets one.
// The plugin answers such calls alone, so of local connections only the direct ones are kept.
func (c *Client) with(ctx context.Context, repeatable bool, use func(*socket) (reusable bool, err error)) error {
	if s := c.takeIdle(); s != nil && !repeatable {
		s.close() // the new one takes its place
	} else if s != nil {
		s.answered = false
		if err := c.lend(ctx, s, use); err == nil || s.answered || ctx.Err() != nil {
			return err
		}
	}
	conn, err := c.dial(ctx)
	if err != nil {
		return cmp.Or(ctx.Err(), public(err))
	}
	return c.lend(ctx, &socket{conn: conn, frames: wire.NewFramer(conn)}, func(s *socket) (bool, error) {
		if err := s.greet(c.token, repeatable); err != nil {
			return false, err
		}
		reusable, err := use(s)
		_, local := conn.(*net.UnixConn)
		return reusable && (repeatable || !local), err
	})
}

// lend runs use on s, and then keeps or closes it.
func (c *Client) lend(ctx context.Context, s *socket, use func(*socket) (bool, error)) (err error) {
	unwatch := context.AfterFunc(ctx, s.close)
	reusable := false
	defer func() {
		if !unwatch() || !reusable || !c.keep(s) {
			s.close()
		}
	}()
	if reusable, err = use(s); err != nil && ctx.Err() != nil {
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
		s.response.Reset() // it may be large
		c.idle = append(c.idle, s)
	}
	return !c.closed
}
