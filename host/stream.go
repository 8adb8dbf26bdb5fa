package host

import (
	"net"

	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// A stream carries calls: a session in the plugin, or a socket to a host.
type stream interface {
	Send(*wire.Request) error
	// Recv returns a response that is valid until the next call.
	Recv() (*wire.Response, error)
}

// exchange sends a call and returns its first response.
func exchange(to stream, call *wire.Call) (*wire.Response, error) {
	_ = to.Send(&wire.Request{Body: &wire.Request_Call{Call: call}}) // Recv tells why it failed
	return receive(to)
}

// receive returns the next response, or the error that it carries.
func receive(from stream) (*wire.Response, error) {
	response, err := from.Recv()
	if response.GetNextHeapBytes() > 0 { // only the jar has a use for that
		response, err = from.Recv()
	}
	if err != nil {
		return nil, err
	}
	if response.GetError() != nil {
		return nil, response.GetError()
	}
	return response, nil
}

// A socket is a stream to a host.
type socket struct {
	conn   net.Conn
	frames *wire.Framer
	broken bool
	// answered says that a response has come since the socket was lent.
	answered bool
	// response is the last one received, which the next overwrites.
	response wire.Response
}

func (s *socket) Send(request *wire.Request) error { return s.frames.Write(request) }

func (s *socket) Recv() (*wire.Response, error) {
	if err := s.frames.Read(&s.response, wire.LargestMessage); err != nil {
		s.broken = true
		return nil, hostLost(err)
	}
	s.answered = true
	return &s.response, nil
}

// close can fail only on a connection that is closed already.
func (s *socket) close() { _ = s.conn.Close() }

func hostLost(cause error) error {
	return wire.Errorf(wire.Code_UNAVAILABLE, "the connection to the host was lost (%v): it or its plugin process stopped; check that `succinct serve` runs, and try again", cause)
}

// A pluginStream explains the failure of a session.
type pluginStream struct{ stream }

func (s pluginStream) Recv() (*wire.Response, error) {
	response, err := s.stream.Recv()
	if err != nil {
		return nil, pluginLost(err)
	}
	return response, nil
}

func pluginLost(cause error) error {
	return wire.Errorf(wire.Code_UNAVAILABLE, "the plugin process stopped (%v): try again, as the host restarts it; the host's log says why", cause)
}
