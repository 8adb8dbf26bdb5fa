// Package modulartest decomposes graphs naively, for tests to compare with.
//
// Trees are compared in a canonical text, such as "Prime(0 S(1 4) 2 P(3 5))":
// S is series, P parallel and L linear. Children stand in order of their least
// vertex, but for those of L, which keep their own. The empty graph gives "".
package modulartest

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular"
)

// A subtree is the text of a module, with its least vertex and its size.
type subtree struct {
	text        string
	least, size int
}

func leaf(v int) subtree { return subtree{strconv.Itoa(v), v, 1} }

func join(kind modular.Kind, children []subtree) subtree {
	if kind != modular.Linear {
		slices.SortFunc(children, func(a, b subtree) int { return a.least - b.least })
	}
	whole := subtree{least: graph.MaxVertices}
	texts := make([]string, len(children))
	for i, child := range children {
		texts[i] = child.text
		whole.least = min(whole.least, child.least)
		whole.size += child.size
	}
	name := [...]string{modular.Series: "S", modular.Parallel: "P", modular.Prime: "Prime", modular.Linear: "L"}[kind]
	whole.text = name + "(" + strings.Join(texts, " ") + ")"
	return whole
}

// Canonical returns the text of a tree given in pre-order. If its numbers,
// parents or sizes do not fit together, it returns a text that says so.
func Canonical(modules iter.Seq[modular.Module]) string {
	all := slices.Collect(modules)
	children := make([][]subtree, len(all))
	var s subtree
	for id, m := range slices.Backward(all) {
		if s = leaf(m.Vertex); m.Kind != modular.Leaf {
			slices.Reverse(children[id])
			s = join(m.Kind, children[id])
		}
		if m.ID != id || m.Size != s.size || m.Parent >= id || (m.Parent < 0) != (id == 0) ||
			(m.Vertex == graph.None) == (m.Kind == modular.Leaf) {
			return fmt.Sprintf("module %d is malformed: %+v", id, m)
		}
		children[id] = nil
		if id > 0 {
			children[m.Parent] = append(children[m.Parent], s)
		}
	}
	return s.text
}
