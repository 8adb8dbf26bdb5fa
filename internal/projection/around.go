package projection

import (
	"context"
	"iter"
	"maps"
	"slices"
	"sort"

	"github.com/neo4j-succinct/neo4j-succinct/internal/limits"
	"github.com/neo4j-succinct/neo4j-succinct/internal/projection/axis"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/encoding"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/radix"
)

// Around returns a graph that holds the whole components of some nodes or keys, as far as they are in the graph.
func (v *Version) Around(ctx context.Context, ledger *limits.Ledger, nodes []wire.Value) (_ *Projection, err error) {
	defer interrupt.Catch(&err)
	if whole, built := v.whole.peek(); built {
		return whole, nil
	}
	c, groups := v.base.Config, v.base.Groups
	switch {
	case len(v.changed) == 0 || c.Encoding != encoding.Auto:
	case groups != nil && !c.HasOwners() && (c.Start == "" || !v.inLargeGroup(ctx, nodes)):
		return v.aroundGroups(ctx, ledger, nodes)
	case c.Start != "" || v.base.Class == encoding.Permutation && !c.Complement:
		return v.aroundComponents(ctx, ledger, nodes)
	}
	return v.Whole(ctx, ledger)
}

// A merge of n vertices takes about as long as building mergeStart + n/mergeGain of them.
const mergeStart, mergeGain = 64, 8

// part builds some stored vertices with the new rows that pass a test, unless a cache has them. Once the
// parts have cost as much as the whole graph it builds that instead, which then serves every later call.
func (v *Version) part(ctx context.Context, ledger *limits.Ledger, cache *lazy[*Projection], stored func() []int32, takes func(reread) bool) (*Projection, error) {
	p, err := cache.get(ctx, func() (*Projection, error) {
		vertices, whole := stored(), v.base.Nodes.Len()+len(v.changed)
		if v.mergeable() {
			whole = min(whole, mergeStart+whole/mergeGain)
		}
		if v.rebuilt.Add(int64(len(vertices)+len(v.changed))) >= int64(whole) {
			return nil, nil
		}
		return v.build(ctx, ledger, v.Stamped.Header, vertices, false, takes)
	})
	if p == nil && err == nil {
		return v.Whole(ctx, ledger)
	}
	return p, err
}

// groupNames returns the exact names of the groups that some nodes are in or have left, rising.
func (v *Version) groupNames(nodes []wire.Value) (names []string) {
	for _, node := range nodes {
		for _, p := range []*Projection{v.added, v.base} {
			if vertex := p.Find(node); vertex != graph.None {
				names = append(names, p.groupName(vertex))
				break
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// inLargeGroup reports whether one of some nodes is in a group that has over half of the stored vertices.
func (v *Version) inLargeGroup(ctx context.Context, nodes []wire.Value) bool {
	return slices.ContainsFunc(v.groupNames(nodes), func(name string) bool {
		return 2*len(v.base.Groups.members(ctx, name)) > v.base.Nodes.Len()
	})
}

func (v *Version) aroundGroups(ctx context.Context, ledger *limits.Ledger, nodes []wire.Value) (*Projection, error) {
	names := v.groupNames(nodes)
	if !slices.ContainsFunc(names, func(name string) bool { return v.touched[name] }) {
		return v.base, nil
	}
	cache := new(lazy[*Projection])
	if len(names) == 1 {
		kept, _ := v.groups.LoadOrStore(names[0], cache)
		cache = kept.(*lazy[*Projection])
	}
	stored := func() (vertices []int32) {
		for _, name := range names {
			vertices = append(vertices, v.base.Groups.members(ctx, name)...)
		}
		return vertices
	}
	return v.part(ctx, ledger, cache, stored, func(row reread) bool {
		_, found := slices.BinarySearch(names, row.group)
		return found
	})
}

// aroundComponents builds all new rows and all the components that the changes touch, unless the nodes are far from them.
func (v *Version) aroundComponents(ctx context.Context, ledger *limits.Ledger, nodes []wire.Value) (*Projection, error) {
	index := v.base.components(ctx)
	near := interrupt.Must(v.near.get(ctx, func() (map[int32]bool, error) { return v.touchedComponents(ctx, index), nil }))
	if near == nil {
		return v.Whole(ctx, ledger)
	}
	touched, far := false, map[int32]bool{}
	for _, node := range nodes {
		if v.added.Find(node) != graph.None {
			touched = true
		} else if vertex := v.base.Find(node); vertex >= 0 && near[index.of[vertex]] {
			touched = true
		} else if vertex >= 0 {
			far[index.of[vertex]] = true
		}
	}
	if !touched {
		return v.base, nil
	}
	cache := &v.nearBuilt
	if len(far) > 0 {
		cache = new(lazy[*Projection])
	}
	stored := func() (vertices []int32) {
		maps.Copy(far, near)
		for component := range far {
			vertices = append(vertices, index.members(component)...)
		}
		return vertices
	}
	return v.part(ctx, ledger, cache, stored, func(reread) bool { return true })
}

// touchedComponents returns the stored components that have lost a row, meet a new one or hold its
// owner. It returns nil if there is only one, or if finding them takes as long as building the whole graph.
func (c *contents) touchedComponents(ctx context.Context, index *components) map[int32]bool {
	if index.count <= 1 {
		return nil
	}
	near := map[int32]bool{}
	for vertex := range c.changedVertices(ctx) {
		near[index.of[vertex]] = true
	}
	met, steps := c.metByIntervals, c.base.Items()
	if c.base.Config.Start == "" {
		met = c.metByOrders
	}
	for component := range met(ctx, index) {
		if steps--; steps < 0 {
			return nil
		}
		near[component] = true
	}
	return near
}

// changedVertices returns the stored vertices that have lost a row, or have the key of a new one.
func (c *contents) changedVertices(ctx context.Context) map[int32]bool {
	vertices := map[int32]bool{}
	for id := range c.changed {
		vertices[int32(c.base.vertexOfRows(ctx, id))] = true
	}
	for v := range c.added.Nodes.Len() {
		vertices[int32(c.base.Nodes.ByKey(c.added.Nodes.Key(v)))] = true
	}
	delete(vertices, graph.None)
	return vertices
}

// metByIntervals yields the component of each stored interval that meets a new one.
func (c *contents) metByIntervals(ctx context.Context, index *components) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		stored, added := interrupt.Must(c.base.Schedule(ctx)), interrupt.Must(c.added.Schedule(ctx))
		for i := range added.Intervals.VertexCount() {
			groups := []int{graph.None}
			if c.base.Groups != nil {
				groups = interrupt.Must(c.base.Groups.names(ctx))[exactName(added.Groups.Values(added.Group(i)))]
			}
			for _, group := range groups {
				for j := range stored.AdjacentTo(ctx, added.Span(i), group) {
					if !yield(index.of[stored.Owner(j)]) {
						return
					}
				}
			}
		}
	}
}

// metByOrders yields the stored components that each new row may cross. Without groups, they follow each other in both
// orders. So if a row comes after any one vertex of a component in both, it crosses no earlier component, and likewise for later ones.
func (c *contents) metByOrders(ctx context.Context, index *components) iter.Seq[int32] {
	precedes := func(p *Projection, u int, q *Projection, v int) bool {
		before := func(column int) bool {
			return axis.Place(p.Values.At(column, u)).Before(axis.Place(q.Values.At(column, v)))
		}
		return before(0) && before(1)
	}
	return func(yield func(int32) bool) {
		for row := range c.added.Nodes.Len() {
			interrupt.Poll(ctx, row)
			one := func(component int) int { return int(index.members(int32(component))[0]) }
			first := sort.Search(index.count, func(k int) bool { return !precedes(c.base, one(k), c.added, row) }) - 1
			last := sort.Search(index.count, func(k int) bool { return precedes(c.added, row, c.base, one(k)) })
			for component := max(first, 0); component <= min(last, index.count-1); component++ {
				if !yield(int32(component)) {
					return
				}
			}
		}
	}
}

// vertexOfRows returns the vertex that has the rows which were read from a node, or graph.None.
func (p *Projection) vertexOfRows(ctx context.Context, id int64) int {
	if p.Config.OwnerRelationship == "" {
		return p.Nodes.ByID(id)
	}
	byID := interrupt.Must(p.origins.byID.get(ctx, func() (*idIndex, error) {
		ids := make([]int64, p.origins.intervals.Len())
		p.origins.intervals.Unpack(ids, 0)
		return newIDIndex(ctx, ids), nil
	}))
	if i := byID.find(id); i != graph.None {
		return p.owners().Owner(i)
	}
	return graph.None
}

// components has the component of each vertex, and the vertices in order of their components.
type components struct {
	of, sorted []int32
	count      int
}

func (p *Projection) components(ctx context.Context) *components {
	return interrupt.Must(p.origins.components.get(ctx, func() (*components, error) {
		n := p.Nodes.Len()
		index, keys := &components{of: make([]int32, n), sorted: radix.Identity(n)}, make([]int64, n)
		for v, component := range p.Graph.Components() {
			interrupt.Poll(ctx, v)
			index.of[v], keys[v], index.count = int32(component), int64(component), max(index.count, component+1)
		}
		if index.count > 1 {
			radix.SortBy(ctx, index.sorted, keys)
		}
		return index, nil
	}))
}

func (x *components) members(component int32) []int32 {
	first := func(component int32) int {
		return sort.Search(len(x.sorted), func(k int) bool { return x.of[x.sorted[k]] >= component })
	}
	return x.sorted[first(component):first(component+1)]
}
