package procedures

import "github.com/neo4j-succinct/neo4j-succinct/internal/wire"

// estimateProcedure is answered by the host, which can reach Neo4j.
var estimateProcedure = &Procedure{
	Name: "graph.estimate", Admin: true,
	Help:   "Bounds the size of a projection from Neo4j's counts, without making it.",
	Params: []Field{{Name: "config", Type: Map, Help: "as for graph.project"}},
	Columns: []Field{
		{Name: "nodeCount", Type: Integer, Help: "the number of selected nodes, valid or not"},
		{Name: "bytesMin", Type: Integer, Help: "the least that sizeInBytes can be"},
		{Name: "bytesMax", Type: Integer, Help: "the most, if no key is longer than the longest of the first thousand"},
	},
	answer: func(*call) error { return wire.Invalid("an estimate needs Neo4j's counts: call it through the host") },
}
