package host

import (
	"cmp"
	"fmt"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/internal/limits"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// Limits bound what a host takes on. A zero field has its value in [DefaultLimits].
type Limits struct {
	// Memory bounds the bytes that projections and edge listings hold together,
	// and is the plugin's soft limit for Go's collector. Stored graphs do not count.
	Memory int64
	// Nodes bounds the nodes of one graph.
	Nodes int
	// Edges bounds the relationships that a projection reads or a call lists.
	Edges int64
	// ArgumentBytes bounds the encoded size of one call.
	ArgumentBytes int64
	// Connections bounds the connections, and so the calls in flight.
	Connections int
	// WitnessTime is how long recognize shrinks one witness.
	WitnessTime time.Duration
	// HangTime is how long the plugin may ignore pings before it is restarted.
	HangTime time.Duration
	// HelloTime is how long a new connection may take to introduce itself.
	HelloTime time.Duration
}

// DefaultLimits returns the limits that apply unless they are set. Memory is
// half of the machine's, or of the control group's if that is less.
func DefaultLimits() Limits {
	return Limits{
		Memory: limits.DefaultMemory(), Nodes: limits.Default.Nodes, Edges: limits.Default.Edges, WitnessTime: limits.Default.WitnessTime,
		ArgumentBytes: 64 << 20, Connections: 1024, HangTime: 15 * time.Second, HelloTime: 10 * time.Second,
	}
}

// complete returns l with its defaults, or an error for a value out of range.
func (l Limits) complete() (Limits, error) {
	d := DefaultLimits()
	l = Limits{
		cmp.Or(l.Memory, d.Memory), cmp.Or(l.Nodes, d.Nodes), cmp.Or(l.Edges, d.Edges), cmp.Or(l.ArgumentBytes, d.ArgumentBytes),
		cmp.Or(l.Connections, d.Connections), cmp.Or(l.WitnessTime, d.WitnessTime), cmp.Or(l.HangTime, d.HangTime), cmp.Or(l.HelloTime, d.HelloTime),
	}
	const shortestHang = 100 * time.Millisecond
	switch {
	case min(l.Memory, int64(l.Nodes), l.Edges, l.ArgumentBytes, int64(l.Connections), int64(l.WitnessTime), int64(l.HelloTime)) < 0:
		return l, fmt.Errorf("a limit is negative in %+v: make it positive", l)
	case l.Nodes > limits.MostNodes:
		return l, fmt.Errorf("no graph can have more than %d nodes: lower --max-nodes", limits.MostNodes)
	case l.ArgumentBytes > wire.LargestMessage:
		return l, fmt.Errorf("no call can have more than %d bytes: lower --max-argument-size", wire.LargestMessage)
	case l.HangTime < shortestHang:
		return l, fmt.Errorf("a healthy plugin can be silent for %v: raise --hang-time to %v or more", l.HangTime, shortestHang)
	}
	return l, nil
}

func (l Limits) ofPlugin() limits.Limits {
	return limits.Limits{Memory: l.Memory, Nodes: l.Nodes, Edges: l.Edges, WitnessTime: l.WitnessTime}
}
