package common

import (
	"iter"
	"strconv"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/closed"
)

// A Kind says which unions of a node's children are common intervals.
type Kind uint8

// The kinds of node. One with two children is a P node.
const (
	Leaf Kind = iota // one element
	P                // only all of them
	Q                // every run of them; there are at least three
)

// String returns "leaf", "P" or "Q".
func (k Kind) String() string {
	if k > Q {
		return "Kind(" + strconv.Itoa(int(k)) + ")"
	}
	return [...]string{"leaf", "P", "Q"}[k]
}

// A Node is a strong common interval in a [PQTree].
type Node struct {
	// ID is the node's number in pre-order. Parent is that of its parent, or
	// graph.None at the root.
	ID, Parent int
	Kind       Kind
	// The node holds the Size elements from place Start of the first order.
	Start, Size int
}

// A PQTree is the tree of the strong common intervals, with its leaves in the
// first order. It is immutable, and empty when there are no elements.
type PQTree struct{ nodes []closed.Node }

// PQTree returns the tree of the same common intervals, in O(n) time.
func (g *Generator) PQTree() *PQTree { return &PQTree{g.family.Tree()} }

// Generator returns the generator of the same common intervals, in O(n) time.
func (t *PQTree) Generator() *Generator { return &Generator{closed.OfTree(t.nodes)} }

// Len returns the number of nodes.
func (t *PQTree) Len() int { return len(t.nodes) }

// All yields the nodes in pre-order.
func (t *PQTree) All() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		children := make([]int32, len(t.nodes))
		for _, parent := range closed.Parents(t.nodes) {
			if parent != graph.None {
				children[parent]++
			}
		}
		for id, parent := range closed.Parents(t.nodes) {
			node, kind := t.nodes[id], Leaf
			if node.Chain && children[id] > 2 {
				kind = Q
			} else if children[id] > 0 {
				kind = P
			}
			if !yield(Node{id, parent, kind, int(node.Start), node.Size()}) {
				return
			}
		}
	}
}
