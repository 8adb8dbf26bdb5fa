// Package mailbox lets the bytes of a socket take a shortcut through shared memory.
//
// Waking a process costs more than most answers do. So the jar watches a slot of memory for a moment
// before it sleeps on the socket, and within a run of calls the plugin does too. A slot is a state, a flag and bytes:
//
//	closed -> open    the reader, before it sends what the other side will answer
//	open   -> length  the writer, by compare-and-swap, once it has copied its bytes in
//	any    -> closed  the reader, when it takes the bytes or has waited long enough
//	open   -> closed  the writer, by compare-and-swap, when its bytes do not fit
//
// A writer that does not find the slot open uses the socket, so nothing is lost or reordered, and
// an idle side sleeps. The jar's half is Mailbox.java.
package mailbox

import (
	"errors"
	"fmt"
	"io"
	"os"
	"sync/atomic"
	"syscall"
	"time"
	"unsafe"

	"github.com/neo4j-succinct/neo4j-succinct/internal/sharedmem"
)

const (
	closed = 0
	open   = -1

	slotBytes = 16 << 10
	// patience is how long the plugin watches for the next call.
	patience = 50 * time.Microsecond
)

type slot struct {
	state atomic.Int32
	// inRun is set by the jar, in the slot of requests, while it expects to call again at once.
	inRun atomic.Int32
	bytes [slotBytes - 8]byte
}

type slots struct{ requests, responses slot }

// A Conn is a socket, and its mailbox once it has one. It is for one goroutine, which must be ready
// for a fault: the other side can cut the file. What it reads deserves no more trust than the socket.
type Conn struct {
	Socket io.ReadWriter

	memory []byte
	slots  *slots
	// path is the file's name, until the other side has had its chance to open it.
	path     string
	watching bool
}

// Create makes the mailbox and returns its file, which the other side must open before it writes again.
// It returns "" if there is one already or none can be made. The socket then serves alone.
func (c *Conn) Create() string {
	if c.memory != nil {
		return ""
	}
	file, err := sharedmem.Create(2 * slotBytes)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }() // the mapping needs no descriptor
	c.path = file.Name()
	if c.memory, err = sharedmem.Map(file, 2*slotBytes); err != nil {
		return ""
	}
	c.slots = (*slots)(unsafe.Pointer(&c.memory[0]))
	return c.path
}

// Expect says that the next write ends a call, so that a request may follow it.
func (c *Conn) Expect() {
	if c.slots != nil && c.slots.requests.inRun.Load() != 0 {
		c.slots.requests.state.Store(open)
		c.watching = true
	}
}

func (c *Conn) Write(p []byte) (int, error) {
	if c.slots != nil && c.slots.responses.put(p) {
		return len(p), nil
	}
	return c.Socket.Write(p)
}

func (c *Conn) Read(p []byte) (int, error) {
	if c.watching {
		c.watching = false
		if n, err := c.slots.requests.take(p); n > 0 || err != nil {
			return n, err
		}
	}
	n, err := c.Socket.Read(p)
	c.unlink()
	return n, err
}

// Close frees the mailbox, and leaves the socket open.
func (c *Conn) Close() {
	c.unlink()
	if c.memory != nil {
		_ = syscall.Munmap(c.memory) // it fails only on memory that is not mapped
		c.memory, c.slots = nil, nil
	}
}

func (c *Conn) unlink() {
	if c.path != "" {
		_ = os.Remove(c.path) // a file that stays does no harm
		c.path = ""
	}
}

// put reports whether the reader will find p in the slot.
func (s *slot) put(p []byte) bool {
	if s.state.Load() != open {
		return false
	}
	if len(p) > len(s.bytes) {
		s.state.CompareAndSwap(open, closed)
		return false
	}
	return s.state.CompareAndSwap(open, int32(copy(s.bytes[:], p)))
}

var errState = errors.New("the mailbox holds an impossible length")

// take watches an open slot and closes it. It copies what came to p, where the writer cannot change it.
func (s *slot) take(p []byte) (int, error) {
	for started := time.Now(); s.state.Load() == open && time.Since(started) < patience; {
		yield()
	}
	switch n := int(s.state.Swap(closed)); {
	case n == open:
		return 0, nil
	case n < 0 || n > min(len(s.bytes), len(p)):
		return 0, fmt.Errorf("%w: %d", errState, n)
	default:
		return copy(p, s.bytes[:n]), nil
	}
}
