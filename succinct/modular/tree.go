package modular

import (
	"iter"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/closed"
)

// A Tree is the tree of a graph's strong modules. That of the empty graph has none.
type Tree struct {
	nodes []closed.Node
	kinds []Kind
	order []int32
}

// newTree takes the modules in pre-order, as runs of order, and their kinds.
func newTree(nodes []closed.Node, kinds []Kind, order []int32) *Tree {
	return &Tree{nodes, kinds, order}
}

// All yields the modules in pre-order.
func (t *Tree) All() iter.Seq[Module] {
	return func(yield func(Module) bool) {
		for id, parent := range closed.Parents(t.nodes) {
			m := Module{id, parent, t.kinds[id], t.nodes[id].Size(), graph.None}
			if m.Kind == Leaf {
				m.Vertex = int(t.order[t.nodes[id].Start])
			}
			if !yield(m) {
				return
			}
		}
	}
}

// Len returns the number of modules.
func (t *Tree) Len() int { return len(t.nodes) }
