package projection

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/neo4j-succinct/neo4j-succinct/internal/limits"
	"github.com/neo4j-succinct/neo4j-succinct/internal/projection/nodemap"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/encoding"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/parallel"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/timeline"
)

// mergeable reports whether the stored vertices lie in order of group, start and end, so that new ones can be merged in.
// An interval that is shorter than the least overlap lies elsewhere.
func (c *contents) mergeable() bool {
	settings := c.base.Config
	return c.base.Class == encoding.Interval && settings.Encoding == encoding.Auto && settings.MinOverlap.Kind == wire.Kind_NULL
}

// A merge joins the unchanged intervals of a stored projection and those of the new rows' own. It sorts nothing, and
// compares values only beside a new interval. Its rows are the n stored vertices, and then the added ones.
type merge struct {
	ctx context.Context
	*contents
	n     int
	times [2]extentTimes
	// gone marks the stored vertices that have changed. Last has, for each stored vertex, the last new vertex that is not after it.
	gone []bool
	last []int32
	// order has the row of each new vertex.
	order []int32
	reach graph.Reaches
}

// merged returns the graph that [contents.build] gives for all rows, but for its stamp and sizes. It requires mergeable.
// It returns nil for a graph without relationships, whose warning needs the rows. It panics as package interrupt describes.
func (c *contents) merged(ctx context.Context, ledger *limits.Ledger) (*Projection, error) {
	base, added := c.base, c.added
	n, claim := base.Nodes.Len(), ledger.Open()
	defer claim.Release()
	rows, groupCount := n+added.Nodes.Len(), 0
	if base.HasGroups {
		groupCount = base.Groups.Len() + added.Groups.Len()
	}
	if err := claim.CoverBytes(rows, int64(rows*buildBytes(base.Config)+groupCount*mergedGroupBytes)+2*base.Bytes); err != nil {
		return nil, err
	}
	m := &merge{ctx: ctx, contents: c, n: n, gone: make([]bool, n), last: make([]int32, n), order: make([]int32, 0, rows), reach: make(graph.Reaches, rows)}
	for i, p := range []*Projection{base, added} {
		s := interrupt.Must(p.Schedule(ctx))
		m.times[i] = extentTimes{s, s.Rule}
	}
	p := &Projection{
		Header: Header{Name: base.Name, Class: base.Class, Database: base.Database, Build: rand.Uint32(), HasGroups: base.HasGroups},
		Config: base.Config,
	}
	m.remove(p)
	if base.HasGroups {
		m.addGroups(p)
	} else {
		m.addGroup(stretch{0, n}, stretch{n, rows})
	}
	m.gone, m.last = nil, nil
	var err error
	parallel.Do(rows,
		func() { err = storeIntervals(ctx, p, m.reach[:len(m.order)]) },
		func() { p.Nodes = nodemap.Join(ctx, base.Nodes, added.Nodes, m.order) },
		func() { p.Values = joinValues(ctx, base.Values, added.Values, m.order) })
	if err != nil || p.EdgeCount() == 0 {
		return nil, err
	}
	p.Zones = p.Values.zoneNames
	return p, nil
}

// remove marks the stored vertices that have changed, and gives p its census and its skipped rows.
func (m *merge) remove(p *Projection) {
	count, skipped := m.added.Census[0], m.stillSkipped()
	// The values of skipped rows are not kept, so any of them may have been counted.
	count.Native += m.base.Census[0].Native - 2*(m.base.Skipped-len(skipped))
	for id := range m.changed {
		if v := m.base.Nodes.ByID(id); v != graph.None {
			m.gone[v] = true
			for column := range 2 {
				if value := m.base.Values.At(column, v); value.Kind != wire.Kind_NULL && !math.IsInf(value.Float, 0) {
					count.Native--
				}
			}
		}
	}
	count.Native = max(count.Native, 0)
	for k := range m.added.origins.skipped.Len() {
		skipped = append(skipped, m.added.origins.skipped.Get(k))
	}
	p.Census, p.Skipped, p.origins = []census{count}, len(skipped), newOrigins(m.ctx, nil, skipped)
}

// A stretch is the rows from one up to another.
type stretch struct{ from, to int }

// A mergedGroup has the stored rows and the added ones of a group, and the least id among those that stay.
type mergedGroup struct {
	rows   [2]stretch
	values []wire.Value
	least  int64
}

// addGroups merges each group. A projection numbers groups as it first sees them, which is by their least ids.
func (m *merge) addGroups(p *Projection) {
	var groups []*mergedGroup
	byName := map[string]*mergedGroup{}
	for side, source := range []*Projection{m.base, m.added} {
		var g *mergedGroup
		for v, number := 0, graph.None; v < source.Nodes.Len(); v++ {
			interrupt.Poll(m.ctx, v)
			row := side*m.n + v
			if next := source.Groups.Of(v); next != number {
				number = next
				values := source.Groups.Values(number)
				if g = byName[exactName(values)]; g == nil {
					g = &mergedGroup{values: values, least: math.MaxInt64}
					byName[exactName(values)], groups = g, append(groups, g)
				}
				g.rows[side].from = row
			}
			if g.rows[side].to = row + 1; side == 1 || !m.gone[v] {
				g.least = min(g.least, source.Nodes.ID(v))
			}
		}
	}
	slices.SortFunc(groups, func(a, b *mergedGroup) int { return cmp.Compare(a.least, b.least) })
	table, groupOf := groupTable{numbers: map[string]int32{}, keep: true}, make([]int32, len(m.reach))
	for k, g := range groups {
		interrupt.Poll(m.ctx, k)
		first := len(m.order)
		if m.addGroup(g.rows[0], g.rows[1]); first < len(m.order) {
			number, _ := table.number(g.values)
			for _, row := range m.order[first:] {
				groupOf[row] = number
			}
		}
	}
	p.Groups, p.Warning = table.keepGroups(m.ctx, groupOf, m.order), table.cases.clash
}

// addGroup appends the vertices of one group, and finds their reaches.
func (m *merge) addGroup(stored, added stretch) {
	first, next := len(m.order), stored.from
	keepUpTo := func(end int) {
		for ; next < end; next++ {
			if interrupt.Poll(m.ctx, next); !m.gone[next] {
				m.order = append(m.order, int32(next))
			}
			m.last[next] = int32(len(m.order) - 1)
		}
	}
	for row := added.from; row < added.to; row++ {
		interrupt.Poll(m.ctx, row)
		keepUpTo(next + sort.Search(stored.to-next, func(k int) bool { return m.before(row, next+k) }))
		m.order = append(m.order, int32(row))
	}
	keepUpTo(stored.to)

	model, touching := m.base.Graph.(graph.IntervalModel), m.times[0].rule.Touching()
	parallel.Ranges(m.ctx, len(m.order)-first, func(from, to int) {
		for v := first + from; v < first+to; v++ {
			row, least, most := int(m.order[v]), v, len(m.order)-1
			if row < m.n { // It reaches what it did, and perhaps the new intervals that come next.
				beyond := model.Reach(row) + 1
				if least = int(m.last[beyond-1]); beyond < stored.to {
					if most = int(m.last[beyond]); !m.gone[beyond] {
						most--
					}
				}
			}
			if least < most {
				end := m.end(row)
				least += sort.Search(most-least, func(k int) bool {
					start := m.start(int(m.order[least+1+k]))
					return end.Before(start) || !touching && start == end
				})
			}
			m.reach[v] = int32(least)
		}
	})
}

// before reports whether an added row is numbered before a stored one of its group.
func (m *merge) before(added, stored int) bool {
	if a, b := m.start(added), m.start(stored); a != b {
		return a.Before(b)
	}
	if a, b := m.end(added), m.end(stored); a != b {
		return a.Before(b)
	}
	return m.added.Nodes.ID(added-m.n) < m.base.Nodes.ID(stored)
}

func (m *merge) start(row int) timeline.Moment {
	if row < m.n {
		return m.times[0].Start(row)
	}
	return m.times[1].Start(row - m.n)
}

func (m *merge) end(row int) timeline.Moment {
	if row < m.n {
		return m.times[0].End(row)
	}
	return m.times[1].End(row - m.n)
}
