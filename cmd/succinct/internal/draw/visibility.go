package draw

import (
	"fmt"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/host"
)

// mostVisibleNodes is the most bars of a visibility drawing that are shown.
const mostVisibleNodes = 120

// A visibleNode is a bar of a visibility drawing.
type visibleNode struct {
	key         string
	y, from, to int
	// The segment to the node above[i] lies in columns[i].
	above   []string
	columns []int
	// neighbors has the nodes above and below.
	neighbors []*visibleNode
	shown     bool
}

// A visibility holds a drawing's bars, as the procedure lists them and by key.
type visibility struct {
	nodes []*visibleNode
	byKey map[string]*visibleNode
}

func (p *picture) readVisibility() (visibility, error) {
	v := visibility{byKey: map[string]*visibleNode{}}
	err := p.each("visibility", func(row host.Row) {
		node := &visibleNode{
			key: keyOf(row.Get("node")), y: integer(row.Get("y")), from: integer(row.Get("xFrom")), to: integer(row.Get("xTo")), above: keysOf(row.Get("above")),
		}
		columns, _ := row.Get("x").([]any)
		for _, x := range columns {
			node.columns = append(node.columns, integer(x))
		}
		v.nodes, v.byKey[node.key] = append(v.nodes, node), node
	})
	if err != nil {
		return v, err
	}
	for _, node := range v.nodes {
		for _, key := range node.above {
			upper := v.byKey[key]
			node.neighbors, upper.neighbors = append(node.neighbors, upper), append(upper.neighbors, node)
		}
	}
	return v, nil
}

// choose returns the nodes to show: the seeds, and then those nearest to them. Where a component ends, the next is started.
func (v visibility) choose(seeds []string) (shown []*visibleNode) {
	show := func(node *visibleNode) {
		if node != nil && !node.shown && len(shown) < mostVisibleNodes {
			node.shown, shown = true, append(shown, node)
		}
	}
	for _, key := range seeds {
		show(v.byKey[key])
	}
	for next, rest := 0, v.nodes; len(shown) < min(len(v.nodes), mostVisibleNodes); {
		if next == len(shown) {
			show(rest[0])
			rest = rest[1:]
			continue
		}
		for _, neighbor := range shown[next].neighbors {
			show(neighbor)
		}
		next++
	}
	return shown
}

// closeUp returns the rank of each of the values among them, and the number of ranks.
func closeUp(values []int) (rank func(value int) float64, count float64) {
	slices.Sort(values)
	values = slices.Compact(values)
	return func(value int) float64 {
		i, _ := slices.BinarySearch(values, value)
		return float64(i)
	}, float64(len(values))
}

func (p *picture) drawVisibility() error {
	v, err := p.readVisibility()
	if err != nil || len(v.nodes) == 0 {
		return err
	}
	seeds := spread(p.marks.keys, mostVisibleNodes/2)
	if p.Around != "" {
		seeds = slices.Concat([]string{p.centre}, seeds)
	}
	shown := v.choose(seeds)
	var ys, xs []int
	var drawn []item
	for _, node := range shown {
		ys, xs, drawn = append(ys, node.y), append(xs, node.from, node.to), append(drawn, item{key: node.key})
		for i, key := range node.above {
			if v.byKey[key].shown {
				xs = append(xs, node.columns[i])
			}
		}
	}
	row, rows := closeUp(ys)
	column, columns := closeUp(xs)
	rowHeight, columnWidth := max(22, min(44, 900/rows)), min(120, (right-left)/columns)
	barHeight, margin, top := min(22, rowHeight-8), 0.42*columnWidth, p.y
	atX := func(x int) float64 { return pageWidth/2 + (column(x)-(columns-1)/2)*columnWidth }
	atY := func(node *visibleNode) float64 { return top + barHeight/2 + (rows-1-row(node.y))*rowHeight }
	for _, node := range shown {
		for i, key := range node.above {
			if upper, x := v.byKey[key], atX(node.columns[i]); upper.shown {
				p.line(p.segmentClass(node.key, key), short(node.key)+" – "+short(key), x, atY(node), x, atY(upper))
			}
		}
	}
	for _, node := range shown {
		role, x, width := p.roleOf(node.key).String(), atX(node.from)-margin, atX(node.to)-atX(node.from)+2*margin
		tip := fmt.Sprintf("%s: row %s, %s", fit(node.key, 400), commas(node.y), count(len(node.neighbors), "neighbour"))
		p.rect("node shape "+role, tip, x, atY(node)-barHeight/2, width, barHeight)
		if words := label(node.key, width/wideFont-2); words != "" {
			p.text("middle "+role, x+width/2, atY(node), words)
		}
	}
	p.y += (rows-1)*rowHeight + barHeight + 8

	p.say("Each node is a bar, and each relationship a vertical line that touches only its own two bars.")
	if len(shown) < len(v.nodes) {
		near := "node " + short(shown[0].key)
		if p.Around == "" && len(seeds) > 0 {
			near = "the highlight"
		}
		p.say("Of %s, the %d nearest to %s are shown; --around chooses another part.", count(len(v.nodes), "node"), len(shown), near)
	}
	p.sayIfPartly(drawn)
	return nil
}

// segmentClass marks the relationships within a highlight. Those within a shortest path are its steps.
func (p *picture) segmentClass(a, b string) string {
	_, hasA := p.marks.place[a]
	if _, hasB := p.marks.place[b]; hasA && hasB {
		return "edge line marked"
	}
	return "edge line"
}
