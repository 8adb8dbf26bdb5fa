package plugin

import (
	"context"
	"errors"
	"io"
	"net"
	"os"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// socketPair returns the two ends of a new Unix socket: one to use, and one to hand to another process.
func socketPair() (ours *net.UnixConn, theirs *os.File, err error) {
	syscall.ForkLock.RLock() // so that no other child inherits them
	fds, err := syscall.Socketpair(syscall.AF_UNIX, syscall.SOCK_STREAM, 0)
	if err == nil {
		syscall.CloseOnExec(fds[0])
		syscall.CloseOnExec(fds[1])
	}
	syscall.ForkLock.RUnlock()
	if err != nil {
		return nil, nil, err
	}
	theirs = os.NewFile(uintptr(fds[1]), "socket")
	if ours, err = adopt(fds[0]); err != nil {
		return nil, nil, errors.Join(err, theirs.Close())
	}
	return ours, theirs, nil
}

// adopt turns the descriptor of a Unix socket into a connection.
func adopt(fd int) (*net.UnixConn, error) {
	file := os.NewFile(uintptr(fd), "socket")
	defer func() { _ = file.Close() }() // the connection has a copy
	conn, err := net.FileConn(file)
	unix, _ := conn.(*net.UnixConn)
	return unix, err
}

// Socket opens a stream of calls on a bare socket, framed as between a client
// and a host. A call on it takes a fraction of the time of one in a
// [Process.Session]. It is closed when ctx or the process ends.
func (p *Process) Socket(ctx context.Context) (net.Conn, error) {
	ours, theirs, err := socketPair()
	if err != nil {
		return nil, err
	}
	// Some systems discard a socket that is closed while it is on its way, so the plugin acknowledges it.
	defer func() { _ = theirs.Close() }()
	var ack [1]byte
	if _, _, err := p.lifeline.WriteMsgUnix(ack[:], syscall.UnixRights(int(theirs.Fd())), nil); err != nil {
		return nil, errors.Join(err, ours.Close())
	}
	go func() {
		select {
		case <-ctx.Done():
		case <-p.exited:
		}
		_ = ours.Close()
	}()
	if _, err := io.ReadFull(ours, ack[:]); err != nil {
		return nil, err
	}
	return ours, nil
}

// acceptSockets hands serve each socket that the host sends, until the host is gone.
func acceptSockets(serve func(*socketStream)) {
	lifeline, err := adopt(lifelineFD)
	control := make([]byte, syscall.CmsgSpace(4))
	for err == nil {
		var n, controlLen int
		if n, controlLen, _, _, err = lifeline.ReadMsgUnix(make([]byte, 1), control); n == 0 {
			return
		}
		messages, _ := syscall.ParseSocketControlMessage(control[:controlLen])
		for _, message := range messages {
			fds, _ := syscall.ParseUnixRights(&message)
			for _, fd := range fds {
				if conn, err := adopt(fd); err == nil {
					go serveSocket(conn, serve)
				}
			}
		}
	}
}

func serveSocket(conn *net.UnixConn, serve func(*socketStream)) {
	defer func() { _ = conn.Close() }()
	s := &socketStream{conn: conn, frames: wire.NewFramer(conn)}
	s.ctx, s.cancel = context.WithCancel(context.Background())
	defer s.cancel()
	if _, err := conn.Write([]byte{0}); err == nil {
		serve(s)
	}
}

// hangUpCheck is how often a call that is at work looks whether its caller has gone.
const hangUpCheck = 50 * time.Millisecond

// A socketStream is a procedures.Stream on a socket. One goroutine reads,
// answers and writes, since handing a call to another would double its time.
type socketStream struct {
	conn   *net.UnixConn
	frames *wire.Framer
	ctx    context.Context
	cancel context.CancelFunc
	// working says that a call is not waiting for a request, and watching that a check is due.
	working, watching atomic.Bool
}

func (s *socketStream) Context() context.Context { return s.ctx }

func (s *socketStream) Send(response *wire.Response) error { return s.frames.Write(response) }

func (s *socketStream) Recv() (*wire.Request, error) {
	s.working.Store(false)
	request := new(wire.Request)
	if err := s.frames.Read(request, wire.LargestMessage); err != nil {
		return nil, err
	}
	s.working.Store(true)
	s.watch()
	return request, nil
}

func (s *socketStream) watch() {
	if s.watching.Swap(true) {
		return
	}
	time.AfterFunc(hangUpCheck, func() {
		s.watching.Store(false)
		switch {
		case !s.working.Load():
		case s.hungUp():
			s.cancel()
		default:
			s.watch()
		}
	})
}

// hungUp reports whether the other end is closed, without reading or waiting.
func (s *socketStream) hungUp() (closed bool) {
	raw, err := s.conn.SyscallConn()
	if err != nil {
		return true
	}
	err = raw.Control(func(fd uintptr) {
		n, _, err := syscall.Recvfrom(int(fd), make([]byte, 1), syscall.MSG_PEEK|syscall.MSG_DONTWAIT)
		closed = n == 0 && err == nil || errors.Is(err, syscall.ECONNRESET)
	})
	return closed || err != nil
}
