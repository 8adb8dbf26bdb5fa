package procedures

var neighborProcedures = []*Procedure{
	{
		Name: "adjacent", Function: true, Columns: value(Boolean),
		Help:   "Whether two nodes are adjacent. No node is adjacent to itself.",
		Params: []Field{graphParam, nodeParam("a", "a node"), nodeParam("b", "another node")},
		answer: onPair(func(c *call, a, b int) error {
			c.out.AddBool(c.g.Graph.Adjacent(a, b))
			return c.endRow()
		}),
	},
	{
		Name: "degree", Function: true, Columns: value(Integer),
		Help:   "The number of a node's neighbours.",
		Params: []Field{graphParam, nodeParam("a", "a node")},
		answer: onVertex(func(c *call, a int) error {
			c.addInt(c.g.Graph.Degree(a))
			return c.endRow()
		}),
	},
	{
		Name:    "neighbors",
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
}
