package procedures

import (
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

// A Response is sent once its rows hold about this many values or bytes of text.
const (
	batchValues = 8192
	batchText   = 256 << 10
)

// addNode appends a vertex as the caller names nodes, or null for graph.None.
func (c *call) addNode(v int) {
	switch {
	case v == graph.None:
		c.out.AddNull()
	case c.request.GetCaller() != nil:
		c.out.AddNode(c.g.Nodes.ID(v))
		c.addRecheck(v)
	default:
		c.out.Add(c.g.Nodes.Key(v))
	}
}

func (c *call) addNodes(vertices []int32) {
	c.out.AddList(len(vertices))
	for _, v := range vertices {
		c.addNode(int(v))
	}
}

// addInt appends a number that is not negative, or null for graph.None.
func (c *call) addInt(n int) {
	if n == graph.None {
		c.out.AddNull()
	} else {
		c.out.AddInt(int64(n))
	}
}

// endRow follows the values of each row. It fails when the caller has gone.
func (c *call) endRow() error {
	c.rows++
	if c.out.Len() < batchValues && len(c.out.Text) < batchText {
		return nil
	}
	return c.send(false)
}

// addRow appends a whole row of Go values.
func (c *call) addRow(values ...any) error {
	for _, x := range values {
		if err := c.out.AddAny(x); err != nil {
			return err
		}
	}
	return c.endRow()
}

func (c *call) send(done bool) error {
	err := c.stream.Send(&wire.Response{Values: &c.out, Rows: c.rows, Done: done, Recheck: c.recheck})
	c.reset()
	return err
}

// reset empties the pending rows, and lets go of the memory of a very long one.
func (c *call) reset() {
	if c.out.Len() > 16*batchValues {
		c.out.Reset()
	}
	c.out.Clear()
	c.rows = 0
	if c.recheck != nil {
		c.recheck.Nodes = new(wire.Values)
	}
}
