// Package planartest checks embeddings, visibility drawings and Kuratowski witnesses against their
// definitions, and generates planar graphs. It calls none of the algorithms of package planar.
package planartest

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/planar"
)

// A Bar is a vertex in a visibility drawing. The segment to the vertex Above[i] lies in column X[i].
type Bar struct {
	Y, XFrom, XTo int
	Above, X      []int
}

// Bars copies a drawing into the form that [CheckDrawing] takes.
func Bars(d *planar.Drawing) []Bar {
	bars := make([]Bar, len(d.Bars))
	for v, bar := range d.Bars {
		bars[v] = Bar{Y: int(bar.Y), XFrom: int(bar.XFrom), XTo: int(bar.XTo)}
		for _, s := range d.Above(v) {
			bars[v].Above, bars[v].X = append(bars[v].Above, int(s.To)), append(bars[v].X, int(s.X))
		}
	}
	return bars
}

// CheckDrawing returns the height of a visibility drawing of g, or why it is none. It takes O(m log m) time.
func CheckDrawing(g *graph.Adjacency, bars []Bar) (height int, _ error) {
	if len(bars) != g.VertexCount() {
		return 0, fmt.Errorf("%d vertices have %d bars", g.VertexCount(), len(bars))
	}
	// A sweep from left to right meets, in each column, first the starts of bars, then segments, then ends.
	const start, segment, end = 0, 1, 2
	type event struct{ x, kind, v, above int }
	var events []event
	for v, bar := range bars {
		if bar.Y < 0 || bar.Y >= len(bars) || bar.XFrom < 0 || bar.XFrom > bar.XTo || len(bar.X) != len(bar.Above) {
			return 0, fmt.Errorf("vertex %d has the bar %v", v, bar)
		}
		higher := slices.DeleteFunc(slices.Clone(g.Neighbors(v)), func(w int32) bool { return bars[w].Y < bar.Y })
		if !slices.EqualFunc(higher, slices.Sorted(slices.Values(bar.Above)), func(a int32, b int) bool { return int(a) == b }) {
			return 0, fmt.Errorf("vertex %d has segments to %v, and its neighbours that are not lower are %v", v, bar.Above, higher)
		}
		height, events = max(height, bar.Y), append(events, event{bar.XFrom, start, v, 0}, event{bar.XTo, end, v, 0})
		for i, w := range bar.Above {
			if x := bar.X[i]; bars[w].Y == bar.Y || x < max(bar.XFrom, bars[w].XFrom) || x > min(bar.XTo, bars[w].XTo) {
				return 0, fmt.Errorf("column %d does not join the bars of %d and %d", x, v, w)
			}
			events = append(events, event{bar.X[i], segment, v, w})
		}
	}
	slices.SortFunc(events, func(a, b event) int { return cmp.Or(a.x-b.x, a.kind-b.kind) })
	open := make(rowCounts, height+2)
	for _, e := range events {
		switch y := bars[e.v].Y; {
		case e.kind == end:
			open.add(y, -1)
		case e.kind == start && open.below(y+1) > open.below(y):
			return 0, fmt.Errorf("the bar of %d touches another", e.v)
		case e.kind == start:
			open.add(y, 1)
		case open.below(bars[e.above].Y) > open.below(y+1):
			return 0, fmt.Errorf("the segment from %d to %d crosses a bar", e.v, e.above)
		}
	}
	return height, nil
}

// rowCounts is a Fenwick tree of the bars in each row.
type rowCounts []int

func (c rowCounts) add(y, bars int) {
	for i := y + 1; i < len(c); i += i & -i {
		c[i] += bars
	}
}

func (c rowCounts) below(y int) (bars int) {
	for i := y; i > 0; i -= i & -i {
		bars += c[i]
	}
	return bars
}

// CheckEmbedding returns why the cyclic orders of neighbours do not embed g in the plane, or nil. It counts faces for Euler's formula.
func CheckEmbedding(g *graph.Adjacency, around func(v int) []int32) error {
	after := map[[2]int32][2]int32{}
	for v := range int32(g.VertexCount()) {
		ring := around(int(v))
		if !slices.Equal(slices.Sorted(slices.Values(ring)), g.Neighbors(int(v))) {
			return fmt.Errorf("around %d lie %v, and its neighbours are %v", v, ring, g.Neighbors(int(v)))
		}
		for i, u := range ring {
			after[[2]int32{u, v}] = [2]int32{v, ring[(i+1)%len(ring)]}
		}
	}
	faces, want := 0, int(g.EdgeCount())
	for dart := range after {
		for faces++; after[dart] != [2]int32{}; {
			following := after[dart]
			delete(after, dart)
			dart = following
		}
	}
	for component := range graph.ConnectedComponents(g) {
		if len(component) > 1 {
			want += 2 - len(component)
		}
	}
	if faces != want {
		return fmt.Errorf("there are %d faces, and in the plane there would be %d", faces, want)
	}
	return nil
}

// CheckWitness returns why some edges of a graph are no subdivision of the obstruction, "K5" or "K3,3", or nil.
func CheckWitness(adjacent func(u, v int) bool, obstruction string, edges [][2]int) error {
	neighbors := map[int][]int{}
	for _, e := range edges {
		if !adjacent(e[0], e[1]) || slices.Contains(neighbors[e[0]], e[1]) {
			return fmt.Errorf("%v is no edge, or comes twice", e)
		}
		neighbors[e[0]], neighbors[e[1]] = append(neighbors[e[0]], e[1]), append(neighbors[e[1]], e[0])
	}
	for v, both := range neighbors {
		if len(both) == 2 {
			a, b := both[0], both[1]
			if slices.Contains(neighbors[a], b) {
				return fmt.Errorf("two paths join %d and %d", a, b)
			}
			neighbors[a][slices.Index(neighbors[a], v)], neighbors[b][slices.Index(neighbors[b], v)] = b, a
			delete(neighbors, v)
		}
	}
	size, degree := 5, 4
	if obstruction == "K3,3" {
		size, degree = 6, 3
	} else if obstruction != "K5" {
		return fmt.Errorf("%q is no obstruction", obstruction)
	}
	if len(neighbors) != size {
		return fmt.Errorf("%s has %d branch vertices", obstruction, len(neighbors))
	}
	for _, list := range neighbors {
		if len(list) != degree {
			return fmt.Errorf("%s has a vertex of degree %d", obstruction, len(list))
		}
		// The only other cubic graph on six vertices is the prism, where every vertex is in a triangle.
		if size == 6 && (slices.Contains(neighbors[list[0]], list[1]) || slices.Contains(neighbors[list[0]], list[2]) || slices.Contains(neighbors[list[1]], list[2])) {
			return errors.New("K3,3 has a triangle")
		}
	}
	return nil
}
