package local

import (
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/internal/radix"
)

// A View is a graph or a digraph under the numbering that serves it best.
type View struct {
	// Original gives each vertex's number in the input.
	Original []int32
	// Sides give the neighbours in each direction, in rising order of their original numbers.
	Sides []Lists
}

// NewView takes the lists of n vertices, which have the given number of entries
// on each side. It copies them only where that pays: not if they are few, nor if
// a search fans out so widely that no numbering keeps neighbours close.
func NewView(n int, entries int64, sides ...Lists) View {
	var order []int32
	if n >= cached {
		order = nearby(n, n, n/8, newSet(n), sides...)
	}
	if order == nil {
		return View{radix.Identity(n), sides}
	}
	copies := make([]Lists, len(sides))
	for i, side := range sides {
		copies[i] = induce(n, side, order, entries).Neighbors
	}
	return View{order, copies}
}

// Has reports whether v is in u's list on a side, in logarithmic time.
func (w *View) Has(side int, u, v int32) bool {
	const short = 16
	list := w.Sides[side](int(u))
	for len(list) > short {
		if half := len(list) / 2; w.Original[list[half]] <= w.Original[v] {
			list = list[half:]
		} else {
			list = list[:half]
		}
	}
	return slices.Contains(list, v)
}
