package modular

import (
	"github.com/neo4j-succinct/neo4j-succinct/internal/radix"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/closed"
)

// OfPermutation decomposes a permutation graph in O(n) time, whatever its
// number of edges: its strong modules are the strong common intervals of its
// two orders.
func OfPermutation(m graph.PermutationModel) *Tree {
	rank := make([]int32, m.VertexCount())
	for v := range rank {
		rank[v] = int32(m.Rank(v))
	}
	return ofRuns(radix.Identity(len(rank)), closed.OfRanks(rank), func(u, v int32) Kind {
		if rank[u] > rank[v] {
			return Series
		}
		return Parallel
	})
}

// ofRuns builds the tree from an order in which every strong module is a run,
// and the family of the runs that are modules. Join gives the kind of a module
// that is not prime from the places of its first and last vertex.
func ofRuns(order []int32, runs closed.Generator, join func(first, last int32) Kind) *Tree {
	nodes := runs.Canonical().Inner()
	return newTree(nodes, func(id int) Kind {
		if node := nodes[id]; node.Chain {
			return join(node.Start, node.End-1)
		}
		return Prime
	}, order)
}
