package procedures

import (
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular"
)

var moduleProcedures = []*Procedure{
	{
		Name: "modularDecomposition", answer: onGraph(modularDecomposition),
		Help:   "Streams the tree of strong modules in pre-order. A module is a set of nodes that all others see alike.",
		Params: []Field{graphParam},
		Columns: []Field{
			{Name: "module", Type: Integer, Help: "the module's number; the root is 0"},
			{Name: "parent", Type: Integer, Help: "its parent's number; null for the root"},
			{Name: "kind", Type: String, Help: "series, parallel, prime or leaf"},
			{Name: "size", Type: Integer, Help: "the number of nodes in it"},
			{Name: "node", Type: Node, Help: "a leaf's node; otherwise null"},
		},
	},
}

func modularDecomposition(c *call) error {
	var tree *modular.Tree
	switch model := c.g.Graph.(type) {
	case graph.IntervalModel:
		tree = modular.OfIntervals(model)
	case graph.PermutationModel:
		tree = modular.OfPermutation(model)
	}
	for m := range tree.All() {
		c.addInt(m.ID)
		c.addInt(m.Parent)
		c.out.AddString(m.Kind.String())
		c.addInt(m.Size)
		c.addNode(m.Vertex)
		if err := c.endRow(); err != nil {
			return err
		}
	}
	return nil
}
