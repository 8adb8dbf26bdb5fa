package procedures

import (
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/encoding"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
)

var neighborProcedures = []*Procedure{
	{
		Name: "contains", scope: ownGroups, Function: true, Columns: value(Boolean),
		Help:   "Whether a node is in the graph.",
		Params: []Field{graphParam, nodeParam("node", "any node or key")},
		answer: onProjection(func(c *call) error {
			v, err := c.find(c.arg(1))
			if err != nil {
				return err
			}
			return c.addRow(v != graph.None)
		}),
	},
	{
		Name: "adjacent", scope: ownGroups, Function: true, Columns: value(Boolean),
		Help:   "Whether two nodes are adjacent. No node is adjacent to itself.",
		Params: []Field{graphParam, nodeParam("a", "a node"), nodeParam("b", "another node")},
		answer: onPair(func(c *call, a, b int) error {
			c.out.AddBool(c.g.Graph.Adjacent(a, b))
			return c.endRow()
		}),
	},
	{
		Name: "degree", scope: ownGroups, Function: true, Columns: value(Integer),
		Help:   "The number of a node's neighbours.",
		Params: []Field{graphParam, nodeParam("a", "a node")},
		answer: onVertex(degree),
	},
	{
		Name: "neighbors", scope: ownGroups,
		Help:    "Streams a node's neighbours.",
		Params:  []Field{graphParam, nodeParam("node", "a node")},
		Columns: []Field{{Name: "node", Type: Node, Help: "a neighbour"}},
		answer: onVertex(func(c *call, v int) error {
			for neighbor := range c.g.Graph.Neighbors(v) {
				c.addNode(neighbor)
				if err := c.endRow(); err != nil {
					return err
				}
			}
			return nil
		}),
	},
	{
		Name: "nextNeighbor", scope: ownGroups, Function: true, Columns: value(Node), answer: onPair(nextNeighbor),
		Help: "The neighbour of a that follows previous in the order of neighbors, or null after the last.",
		Params: []Field{
			graphParam, nodeParam("a", "a node"),
			{Name: "previous", Type: Node, Default: "null", Help: "a neighbour of a, or null for the first"},
		},
	},
}

// degree claims the memory for an index that the graph builds, which stops when the call is cancelled.
func degree(c *call, a int) error {
	part, first := encoding.PartOf(c.g.Graph, a)
	if indexer, ok := part.(graph.DegreeIndexer); ok {
		c.addInt(interrupt.Must(indexer.DegreeContext(c.ctx, a-first, c.ledger.Reserve)))
	} else {
		c.addInt(part.Degree(a - first))
	}
	return c.endRow()
}

func nextNeighbor(c *call, a, previous int) error {
	if previous != graph.None && !c.g.Graph.Adjacent(a, previous) {
		return wire.Invalid("node %v is no neighbour of node %v: pass what nextNeighbor last returned, or null to start", c.g.Nodes.Key(previous), c.g.Nodes.Key(a))
	}
	c.addNode(c.g.Graph.NextNeighbor(a, previous))
	return c.endRow()
}
