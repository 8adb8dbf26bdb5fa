package procedures

import (
	"math"

	"github.com/neo4j-succinct/neo4j-succinct/internal/config"
)

var searchProcedures = []*Procedure{
	{
		Name: "bfs", answer: onVertex(bfs),
		Help: "Streams a breadth-first search, by rising depth.",
		Params: []Field{
			graphParam, nodeParam("source", "where the search starts"),
			{Name: "config", Type: Map, Default: "{}", Help: "maxDepth: the greatest depth to reach"},
		},
		Columns: []Field{
			{Name: "node", Type: Node, Help: "a node that was reached"},
			{Name: "depth", Type: Integer, Help: "its depth; 0 for the source"},
			{Name: "parent", Type: Node, Help: "the node that it was reached from; null for the source"},
		},
	},
	{
		Name: "components", answer: onGraph(components),
		Help:   "Streams every node with its connected component.",
		Params: []Field{graphParam},
		Columns: []Field{
			{Name: "node", Type: Node, Help: "a node"},
			{Name: "component", Type: Integer, Help: "its component's number, from 0"},
		},
	},
}

func bfs(c *call, source int) error {
	options, err := c.options(2, "maxDepth")
	if err != nil {
		return err
	}
	maxDepth := int64(math.MaxInt64)
	if given := options["maxDepth"]; given != nil {
		var ok bool
		if maxDepth, ok = given.(int64); !ok || maxDepth < 0 {
			return config.WrongValue("maxDepth", "an integer from 0", given)
		}
	}
	for visit := range c.g.Graph.BFS(source) {
		if int64(visit.Depth) > maxDepth {
			break
		}
		c.addNode(visit.Vertex)
		c.addInt(visit.Depth)
		c.addNode(visit.Parent)
		if err := c.endRow(); err != nil {
			return err
		}
	}
	return nil
}

func components(c *call) error {
	for v, component := range c.g.Graph.Components() {
		c.addNode(v)
		c.addInt(component)
		if err := c.endRow(); err != nil {
			return err
		}
	}
	return nil
}
