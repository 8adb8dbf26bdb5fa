// Package chord encodes circular permutation graphs in at most lg n + 24 bits a
// vertex, whatever the number of edges and of circles.
//
// Adjacency, distance and next hop take constant time. As in section 6 of
// Tsakalidis, Wild and Zamaraev, "Succinct permutation graphs"
// (doi:10.1007/s00453-022-01039-2), each circle is unrolled for three turns into a
// permutation graph. Only the O(n) bits of that graph that give distances are stored. A
// distance takes two queries on them, where the paper takes nine.
package chord

import (
	"iter"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/bitvec"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/extrema"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/degrees"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/permcore"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/residual"
)

// A Graph is a circular permutation graph on any number of circles. It
// implements [graph.Graph], [graph.DegreeIndexer] and [graph.ChordModel].
type Graph struct {
	edges         int64
	starts        *bitvec.Vector // the first vertex of each circle, and n
	lifts         *residual.Array
	higher, lower *extrema.Index
	core          *permcore.Core
	degreeIndex   degrees.Index
}

// VertexCount implements [graph.Graph].
func (g *Graph) VertexCount() int { return g.lifts.Len() }

// EdgeCount implements [graph.Graph].
func (g *Graph) EdgeCount() int64 { return g.edges }

// Lift implements [graph.ChordModel]. The lifts of a circle may all differ by
// one amount from those that [New] was given, which leaves the graph the same.
func (g *Graph) Lift(v int) int { return g.lifts.Get(v) }

// Circle implements [graph.Circles], in constant time.
func (g *Graph) Circle(v int) (from, to int) {
	if g.starts.Ones() == 2 {
		return 0, g.VertexCount()
	}
	next := g.starts.Rank(v + 1)
	return g.starts.Select(next - 1), g.starts.Select(next)
}

func (g *Graph) circleOf(v int) circle {
	from, to := g.Circle(v)
	return circle{from, to}
}

// Adjacent implements [graph.Graph], in constant time.
func (g *Graph) Adjacent(u, v int) bool {
	u, v = min(u, v), max(u, v)
	c := g.circleOf(u)
	gap := g.Lift(v) - g.Lift(u)
	return v < c.to && (gap < 0 || gap > c.len())
}

// runs returns v's neighbours in four runs: the chords whose copy on the next turn
// crosses v, the earlier and then the later ones that cross it on its own turn, and
// those whose copy on the previous turn crosses it. The neighbours come in rising
// order, because otherwise two of them would cross twice.
func (g *Graph) runs(v int) [4]degrees.Run {
	c, lift := g.circleOf(v), g.Lift(v)
	first := g.core.Leftmost(lift+c.offset()) - c.offset()
	end := g.core.Rightmost(lift+c.offset()) - c.offset() + 1
	return [4]degrees.Run{
		{Values: g.lower.Search, From: c.from, To: end - c.len(), Threshold: lift - c.len()},
		{Values: g.higher.Search, From: max(c.from, first), To: v, Threshold: lift},
		{Values: g.lower.Search, From: v + 1, To: min(c.to, end), Threshold: lift},
		{Values: g.higher.Search, From: first + c.len(), To: c.to, Threshold: lift + c.len()},
	}
}

// Neighbors implements [graph.Graph]. A neighbour takes time logarithmic in its
// gap from the one before.
func (g *Graph) Neighbors(v int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, r := range g.runs(v) {
			if !r.Values.Each(r.From, r.To, r.Threshold, yield) {
				return
			}
		}
	}
}

// NextNeighbor implements [graph.Graph].
func (g *Graph) NextNeighbor(v, previous int) int {
	for _, r := range g.runs(v) {
		if u := r.Values.First(max(r.From, previous+1), r.To, r.Threshold); u >= 0 {
			return u
		}
	}
	return graph.None
}

// Components implements [graph.Graph].
func (g *Graph) Components() iter.Seq2[int, int] {
	return func(yield func(v, component int) bool) {
		count := 0
		for from := 0; from < g.VertexCount(); {
			// The vertices after a circle's last gap join those before its first.
			c, first := g.circleOf(from), count
			tail := c.to
			for tail > c.from && !g.gapBefore(c, tail) {
				tail--
			}
			for v := c.from; v < c.to; v++ {
				component := first
				if v < tail {
					if v > c.from && g.gapBefore(c, v) {
						count++
					}
					component = count
				}
				if !yield(v, component) {
					return
				}
			}
			from, count = c.to, count+1
		}
	}
}

// gapBefore reports whether all chords that start before a position end before it.
func (g *Graph) gapBefore(c circle, position int) bool {
	tops, number := &g.core.Tops, position+c.offset()
	return tops.FirstFromVertex(number) == tops.FirstFromValue(number)
}
