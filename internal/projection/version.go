package projection

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"

	"github.com/neo4j-succinct/neo4j-succinct/internal/limits"
	"github.com/neo4j-succinct/neo4j-succinct/internal/projection/nodemap"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
)

// A Version is a followed graph at one moment: a stored projection, and the rows of the nodes that
// have been read again since. It is immutable and safe for concurrent use while the stored one is open.
//
// It answers through projections that it builds in memory when they are first needed: of the whole graph,
// of some groups or components, or of the new rows alone. What no change has touched is answered by the stored one.
type Version struct {
	// Stamped has the version's place among the commits in its Header, and no graph.
	Stamped *Projection
	*contents
}

// contents are shared by the versions that differ only in their stamps.
type contents struct {
	base *Projection
	// changed has the rows that replace those of a node, by its id. A node that has left the graph has none.
	changed Rereads
	// invalid is the error that projecting would give, if the changes show that.
	invalid error
	// added is the projection of changed alone.
	added *Projection
	// touched has the exact names of the groups that have lost or gained a row.
	touched map[string]bool
	whole   lazy[*Projection]
	// groups maps the exact name of a touched group to its *lazy[*Projection].
	groups sync.Map
	// near has the stored components that the changes touch, and nearBuilt is those as they are now, with all new rows.
	near      lazy[map[int32]bool]
	nearBuilt lazy[*Projection]
	// byOwners has the layers of a graph whose owners are values.
	byOwners lazy[[]Layer]
	// rebuilt counts the stored vertices of all the parts that have been built.
	rebuilt atomic.Int64
}

// Latest returns the newest version of a followed graph.
func (p *Projection) Latest() *Version {
	if p.latest.Load() == nil {
		p.latest.CompareAndSwap(nil, &Version{p, &contents{base: p}})
	}
	return p.latest.Load()
}

// Publish makes v the newest version of its graph.
func (v *Version) Publish() { v.base.latest.Store(v) }

// Changes returns the number of nodes that the stored projection does not hold as they are.
func (v *Version) Changes() int { return len(v.changed) }

// Invalid returns the error that projecting the graph now would give for an invalid node or a repeated key, or nil.
func (v *Version) Invalid() error { return v.invalid }

// With returns the version that has a header's stamp, and some nodes read again. It returns
// nil if the values may now be of another type, which only a new projection can tell.
func (v *Version) With(ctx context.Context, ledger *limits.Ledger, stamp Header, again Rereads) (_ *Version, err error) {
	defer interrupt.Catch(&err)
	next := &Version{&Projection{Header: stamp, Config: v.base.Config, Nodes: v.base.Nodes}, v.contents}
	if len(again) == 0 {
		return next, nil
	}
	c := &contents{base: v.base, changed: Rereads{}, touched: map[string]bool{}}
	maps.Copy(c.changed, v.changed)
	maps.Copy(c.changed, again)
	maps.Copy(c.touched, v.touched)
	if next.contents = c; !c.keepsFamilies() {
		return nil, nil
	}
	now := map[string]bool{}
	for id, rows := range again {
		for _, name := range v.groupsOf(id, rows) {
			c.touched[name], now[name] = true, true
		}
	}
	v.groups.Range(func(name, built any) bool {
		if !now[name.(string)] {
			c.groups.Store(name, built)
		}
		return true
	})
	c.added, err = c.build(ctx, ledger, stamp, nil, false, func(reread) bool { return true })
	if err == nil {
		err = c.checkKeys()
	}
	if refusal, _ := errors.AsType[*wire.Error](err); refusal.GetCode() == wire.Code_INVALID {
		c.invalid, err = err, nil
	}
	return next, err
}

// groupsOf returns the exact names of the groups that a node is in, and of those of its new rows.
func (c *contents) groupsOf(id int64, rows []reread) (names []string) {
	if c.base.Groups == nil || c.base.Config.HasOwners() {
		return nil
	}
	for _, row := range slices.Concat(c.changed[id], rows) {
		names = append(names, row.group)
	}
	if v := c.base.Nodes.ByID(id); v != graph.None {
		names = append(names, c.base.groupName(v))
	}
	return names
}

func (p *Projection) groupName(v int) string { return exactName(p.Groups.Values(p.Groups.Of(v))) }

// checkKeys refuses a new row whose key belongs to another node that is still in the graph.
func (c *contents) checkKeys() error {
	stored, added := c.base.Nodes, c.added.Nodes
	if stored.HasStandIns() || added.HasStandIns() {
		return nil
	}
	for v := range added.Len() {
		if w := stored.ByKey(added.Key(v)); w != graph.None && stored.ID(w) != added.ID(v) && c.keeps(w) {
			return keyRepeated(c.base.Config.Key, added.Key(v), "")
		}
	}
	return nil
}

// keeps reports whether a stored vertex is in the graph whatever the new rows say.
func (c *contents) keeps(v int) bool {
	if c.base.Config.OwnerRelationship == "" {
		return !c.changed.has(c.base.Nodes.ID(v))
	}
	for i := range c.base.owners().Owned(v) {
		if !c.changed.has(c.base.rowID(i)) {
			return true
		}
	}
	return false
}

// Whole returns the whole graph.
func (v *Version) Whole(ctx context.Context, ledger *limits.Ledger) (*Projection, error) {
	if len(v.changed) == 0 {
		return v.base, nil
	}
	return v.whole.get(ctx, func() (*Projection, error) {
		return v.build(ctx, ledger, v.Stamped.Header, nil, true, func(reread) bool { return true })
	})
}

// A Layer is a projection of which some intervals no longer count.
type Layer struct {
	*Projection
	// Hides is nil if all count.
	Hides func(s *Schedule, i int) bool
}

// Layers returns graphs whose intervals together are those of the version. They say nothing of which are adjacent.
func (v *Version) Layers(ctx context.Context, ledger *limits.Ledger) ([]Layer, error) {
	if len(v.changed) == 0 {
		return []Layer{{Projection: v.base}}, nil
	}
	if v.base.Config.Owner == "" {
		hides := func(s *Schedule, i int) bool { return v.changed.has(v.base.rowID(s.stored(i))) }
		return []Layer{{v.base, hides}, {Projection: v.added}}, nil
	}
	// A change may give an owner another node to stand for it, so all its intervals are built again.
	return v.byOwners.get(ctx, func() ([]Layer, error) {
		owners := v.changedVertices(ctx)
		theirs, err := v.build(ctx, ledger, v.Stamped.Header, slices.Collect(maps.Keys(owners)), false, func(reread) bool { return true })
		return []Layer{{v.base, func(s *Schedule, i int) bool { return owners[int32(s.Owner(i))] }}, {Projection: theirs}}, err
	})
}

// Find returns the vertex that a node or a key names, or graph.None, or nodemap.Several.
func (p *Projection) Find(node wire.Value) int {
	if key, isKey := nodemap.Canonical(node); isKey {
		v := p.Nodes.ByKey(key)
		if whole, cut := bytes.CutSuffix(key.Text, []byte(".0")); v == graph.None && cut && !p.Nodes.HasIDs() {
			if n, err := strconv.ParseInt(string(whole), 10, 64); err == nil && strconv.FormatInt(n, 10) == string(whole) {
				return p.Nodes.ByKey(wire.Value{Kind: wire.Kind_INTEGER, Int: n}) // the file's own spelling of that key
			}
		}
		return v
	}
	if node.Kind == wire.Kind_NODE && p.Nodes.HasIDs() {
		return p.Nodes.ByID(node.Int)
	}
	return graph.None
}
