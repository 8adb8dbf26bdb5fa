// Package limits states how much work a plugin takes on, and refuses the rest.
package limits

import (
	"runtime/debug"
	"sync/atomic"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// Limits are set by flags of "succinct serve", which the errors name.
type Limits struct {
	// Memory bounds the bytes that projections and edge listings may claim together.
	Memory int64
	// Nodes bounds the nodes of one graph.
	Nodes int
	// Edges bounds the relationships that a projection reads, and those that a call lists from a model.
	Edges int64
	// WitnessTime is how long recognize shrinks one witness.
	WitnessTime time.Duration
}

// MostNodes is the highest setting of Nodes: starts and ends are sorted together, under int32 positions.
const MostNodes = 1<<30 - 1

// Default holds the limits that apply unless they are set.
var Default = Limits{Memory: 8 << 30, Nodes: MostNodes, Edges: 100_000_000, WitnessTime: 5 * time.Second}

// The most memory that listing a graph's edges and working on them takes, for each node and edge.
const (
	nodeBytes = 128
	edgeBytes = 24
)

// A Ledger shares the memory limit between the calls of a process.
type Ledger struct {
	Limits
	claimed atomic.Int64
	// freeing says that memory is about to be returned to the system.
	freeing atomic.Bool
}

// Claimed returns the bytes that all calls hold.
func (l *Ledger) Claimed() int64 { return l.claimed.Load() }

// A Claim is one call's share of a Ledger.
type Claim struct {
	ledger *Ledger
	bytes  int64
}

// Open starts a claim, which must be released.
func (l *Ledger) Open() *Claim { return &Claim{ledger: l} }

// Reserve claims bytes for work that a call can do without, if they are free. A refusal
// leaves the ledger as it was, so it cannot make another call fail.
func (l *Ledger) Reserve(bytes int64) (release func(), granted bool) {
	for held := l.Claimed(); held+bytes <= l.Memory; held = l.Claimed() {
		if l.claimed.CompareAndSwap(held, held+bytes) {
			return (&Claim{l, bytes}).Release, true
		}
	}
	return nil, false
}

// Cover sets the claim to what work on the edges of a graph of this size takes, with so many other bytes.
func (c *Claim) Cover(nodes int, edges, other int64) error {
	if edges > c.ledger.Edges {
		return wire.Errorf(wire.Code_LIMIT, "this would list more than %d relationships, the limit: select fewer, or raise --max-edges", c.ledger.Edges)
	}
	return c.CoverBytes(nodes, int64(nodes)*nodeBytes+edges*edgeBytes+other)
}

// CoverBytes sets the claim to so many bytes, for a graph of so many nodes.
func (c *Claim) CoverBytes(nodes int, bytes int64) error {
	l := c.ledger
	if nodes > l.Nodes {
		return wire.Errorf(wire.Code_LIMIT, "the graph has more than %d nodes, the limit: select fewer, or raise --max-nodes", l.Nodes)
	}
	more := bytes - c.bytes
	c.bytes += more
	if total := l.claimed.Add(more); total > l.Memory {
		return wire.Errorf(wire.Code_LIMIT, "this needs at least %d MiB and other calls hold %d, over the limit of %d: select less, try later, or raise --max-memory",
			c.bytes>>20, (total-c.bytes)>>20, l.Memory>>20)
	}
	return nil
}

// The memory of a claim of largeClaim bytes or more returns to the system after
// freeDelay, by when its call has let go of it. Go alone would take minutes.
const (
	largeClaim = 16 << 20
	freeDelay  = time.Second
)

// EdgeLimit returns how many relationships the call may list.
func (c *Claim) EdgeLimit() int64 { return c.ledger.Edges }

// Release gives the claim back.
func (c *Claim) Release() {
	l := c.ledger
	l.claimed.Add(-c.bytes)
	if c.bytes >= largeClaim && !l.freeing.Swap(true) {
		time.AfterFunc(freeDelay, func() {
			l.freeing.Store(false)
			debug.FreeOSMemory()
		})
	}
	c.bytes = 0
}
