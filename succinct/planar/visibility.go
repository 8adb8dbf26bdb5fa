package planar

import (
	"context"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
)

// A Drawing is a visibility drawing on a grid whose rows and columns count from 0. Each vertex is a
// horizontal bar, and no two bars touch. Each edge is a vertical segment that touches only the bars of
// its two ends. Bars may also be in sight of each other without being adjacent.
type Drawing struct {
	// Bars has the bar of each vertex.
	Bars []Bar
	// Height is the highest row, and Width the last column.
	Height, Width int

	offsets  []int32
	segments []Segment
}

// A Bar lies in row Y, from column XFrom to column XTo, both included.
type Bar struct{ Y, XFrom, XTo int32 }

// A Segment rises in column X from a bar to that of the vertex To.
type Segment struct{ To, X int32 }

// Above returns the segments that rise from v's bar, from left to right. The caller must not change them.
func (d *Drawing) Above(v int) []Segment { return d.segments[d.offsets[v]:d.offsets[v+1]] }

// Draw returns a visibility drawing in expected O(n) time, or [ErrNotPlanar]. Its height is at most
// n-1, and at most ⌊n/2⌋ + ⌊√(n-2)⌋ if the graph is 4-connected. From three vertices on, its width is at most 2n-5.
func (g Graph) Draw(ctx context.Context) (_ *Drawing, err error) {
	defer interrupt.Catch(&err)
	p, err := g.embed(ctx, true)
	if err != nil {
		return nil, err
	}
	return p.draw(0), nil
}

// A layout has the row of each vertex of a plane, and the column of each edge.
type layout struct {
	*plane
	row, column []int32
}

// draw takes a triangle to the left of the dart outer as the outer face.
func (p *plane) draw(outer int32) *Drawing {
	given := int32(len(p.head))
	if n := len(p.original); n < 3 {
		return layout{p, []int32{0, 1}[:n], []int32{0}}.drawing(given)
	}
	p.triangulate()
	l := layout{plane: p, row: p.rows(p.upwardOrder(outer))}
	l.column = l.columns(outer)
	return l.drawing(given)
}

// rows puts each vertex one above its highest earlier neighbour.
func (p *plane) rows(order []int32) []int32 {
	row := blank(p.array(len(order)))
	for _, v := range order {
		highest := int32(graph.None)
		for d := range p.around(v) {
			highest = max(highest, row[p.head[d]])
		}
		row[v] = highest + 1
	}
	return row
}

func (l layout) rises(d int32) bool { return l.row[l.head[d]] > l.row[l.tail(d)] }

// columns sweeps the faces from left to right. The edges on the right of a triangle lie one column past those on its left.
func (l layout) columns(outer int32) []int32 {
	column := blank(l.array(len(l.head) / 2))
	triangle := func(d int32) [3]int32 { return [3]int32{d, l.onward(d), l.onward(l.onward(d))} }
	// waiting has the rising darts whose column is known, and whose right face is still to be tried.
	var waiting []int32
	placeRightSide := func(face [3]int32, x int32) {
		for _, d := range face {
			if l.rises(d) && column[d/2] == graph.None {
				column[d/2], waiting = x, append(waiting, d)
			}
		}
	}
	placeRightSide(triangle(outer), 0)
	for len(waiting) > 0 {
		l.meter.Spend(1)
		face := triangle(waiting[len(waiting)-1] ^ 1)
		waiting = waiting[:len(waiting)-1]
		x, ready := int32(0), true
		for _, d := range face {
			if !l.rises(d) {
				x, ready = max(x, column[d/2]+1), ready && column[d/2] != graph.None
			}
		}
		if ready {
			placeRightSide(face, x)
		}
	}
	return column
}

// drawing keeps the darts below given. A bar spans only the columns of those, and unused columns are closed up.
func (l layout) drawing(given int32) *Drawing {
	kept := func(d int32) bool { return d < given && l.rises(d) }
	drawing := &Drawing{
		Bars: interrupt.Make[Bar](l.ctx, len(l.original)), offsets: l.offsets(kept), segments: interrupt.Make[Segment](l.ctx, int(given/2)),
	}
	for v, name := range l.original {
		bar, above := Bar{l.row[v], graph.MaxVertices, graph.None}, drawing.Above(int(name))[:0]
		var alone int32 // the column of a vertex without neighbours
		for d := range l.around(int32(v)) {
			x := l.column[d/2]
			if alone = x; d < given {
				bar.XFrom, bar.XTo = min(bar.XFrom, x), max(bar.XTo, x)
			}
			if kept(d) {
				above = append(above, Segment{l.original[l.head[d]], x})
			}
		}
		if bar.XTo == graph.None {
			bar.XFrom, bar.XTo = alone, alone
		}
		startAtTheLeft(above)
		drawing.Bars[name], drawing.Height = bar, max(drawing.Height, int(bar.Y))
	}
	drawing.closeUp(l.ctx)
	return drawing
}

// startAtTheLeft sorts segments that are in clockwise order, by rotating them.
func startAtTheLeft(above []Segment) {
	for i := 1; i < len(above); i++ {
		if above[i].X < above[i-1].X {
			slices.Reverse(above[:i])
			slices.Reverse(above[i:])
			slices.Reverse(above)
			return
		}
	}
}

// closeUp removes the columns that hold no segment and no end of a bar.
func (d *Drawing) closeUp(ctx context.Context) {
	renumbered := interrupt.Make[int32](ctx, 2*len(d.Bars))
	eachColumn := func(visit func(x *int32)) {
		for i := range d.Bars {
			interrupt.Poll(ctx, i)
			visit(&d.Bars[i].XFrom)
			visit(&d.Bars[i].XTo)
		}
		for i := range d.segments {
			interrupt.Poll(ctx, i)
			visit(&d.segments[i].X)
		}
	}
	eachColumn(func(x *int32) { renumbered[*x] = 1 })
	var used int32
	for x, mark := range renumbered {
		renumbered[x], used = used, used+mark
	}
	eachColumn(func(x *int32) { *x = renumbered[*x] })
	d.Width = max(int(used)-1, 0)
}
