package report

import (
	"fmt"
	"html"
	"math"
	"slices"
	"strings"

	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/measure"
)

// The chart's measures, in pixels.
const (
	chartWidth  = 900
	plotLeft    = 190
	plotRight   = 740
	plotTop     = 84
	lineHeight  = 17
	headingRoom = 27
)

const metColour, missedColour = "#2b7bba", "#e07b16"

// A bar shows how many times better than its peer a row is, so that longer is better throughout.
type bar struct {
	heading, label, ratio     string
	median, low, high, target float64
	met                       bool
}

func (r Results) bars(rows []measure.Row) (bars []bar) {
	for _, row := range rows {
		s := r[row.ID].Samples
		if len(s.Theirs) == 0 {
			continue
		}
		gains, target := s.Figures(measure.AtLeast(1)), row.Target.Bound
		if !row.Target.Floor {
			target = 1 / target
		}
		table, question, on := parts(row)
		ratio, _, _ := strings.Cut(cells(row, s)[2], " (")
		bars = append(bars, bar{table + ": " + question + ", against " + row.Peer, on, ratio,
			measure.Median(gains), slices.Min(gains), slices.Max(gains), target, met(row, s)})
	}
	return bars
}

// Chart draws every measured row that has a peer, as SVG.
func (r Results) Chart(rows []measure.Row) string {
	bars, least, most := r.bars(rows), -1.0, 1.0
	for _, b := range bars {
		least, most = min(least, math.Floor(math.Log10(min(b.low, b.target)))), max(most, math.Ceil(math.Log10(max(b.high, b.target))))
	}
	x := func(gain float64) float64 {
		return plotLeft + (plotRight-plotLeft)*(math.Log10(gain)-least)/(most-least)
	}

	var grid, marks canvas
	y := float64(plotTop)
	for i, b := range bars {
		if i == 0 || b.heading != bars[i-1].heading {
			y += headingRoom
			marks.box(0, chartWidth, y-lineHeight+4, lineHeight, "#f0f0f0")
			marks.text(12, y, `font-weight="bold"`, b.heading)
			y += 3
		}
		y += lineHeight
		colour, verdict := metColour, ""
		if !b.met {
			colour, verdict = missedColour, ", missed"
		}
		marks.text(plotLeft-12, y, `text-anchor="end"`, b.label)
		marks.box(x(1), x(b.median), y-10, 11, colour)
		marks.box(x(b.low), x(b.high), y-5, 1, "#222")
		marks.box(x(b.target)-1, x(b.target)+1, y-12, 15, "#000")
		marks.text(plotRight+10, y, "", b.ratio+verdict)
	}
	y += lineHeight
	grid.box(0, chartWidth, 0, y+26, "#fff")
	grid.text(12, 24, `font-size="16" font-weight="bold"`, "How many times as fast, or as small, as the peer")
	grid.text(12, 44, "", "Further right is better. The upright mark is the target, and the thin line spans the rounds. Blue meets the target and orange misses it.")
	for exponent := least; exponent <= most; exponent++ {
		gain := math.Pow(10, exponent)
		grid.box(x(gain)-0.5, x(gain)+0.5, plotTop-4, y-plotTop+4, "#ccc")
		for _, at := range []float64{plotTop - 10, y + 15} {
			grid.text(x(gain), at, `text-anchor="middle"`, strings.NewReplacer(",000,000", "M", ",000", "k").Replace(number(gain))+"×")
		}
	}
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%.0f" viewBox="0 0 %[1]d %.0[2]f" font-family="sans-serif" font-size="12">`+"\n%s%s</svg>\n",
		chartWidth, y+26, grid.String(), marks.String())
}

type canvas struct{ strings.Builder }

// box fills from x1 to x2, in either order.
func (c *canvas) box(x1, x2, y, height float64, colour string) {
	fmt.Fprintf(c, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s"/>`+"\n", min(x1, x2), y, math.Abs(x2-x1), height, colour)
}

func (c *canvas) text(x, y float64, attributes, text string) {
	fmt.Fprintf(c, `<text x="%.1f" y="%.1f" %s>%s</text>`+"\n", x, y, attributes, html.EscapeString(text))
}
