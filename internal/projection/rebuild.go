package projection

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/internal/limits"
	"github.com/neo4j-succinct/neo4j-succinct/internal/projection/chunked"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/encoding"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/multi"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/packed"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/parallel"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/radix"
)

// origins says which nodes a followed graph's rows were read from, where the node map does not.
type origins struct {
	// intervals has the id of each interval's node if there are owners, and skipped that of each row that was left out.
	intervals, skipped *packed.Blocks
	// byID finds an interval by its id, and components the stored graph's components. They serve [Version.Around].
	byID       lazy[*idIndex]
	components lazy[*components]
}

// keepOrigins packs the ids, given the row of each vertex or interval.
func (b *Builder) keepOrigins(rows []int32) *origins {
	t := b.rows
	var intervals []int64
	skipped := t.skippedBefore
	if t.owners != nil {
		intervals, skipped = t.ids.Pick(b.ctx, rows), append(skipped, t.owners.keyless...)
	}
	for row, next := 0, 0; len(b.kept) < t.ids.Len() && row < t.ids.Len(); row++ {
		if interrupt.Poll(b.ctx, row); next < len(b.kept) && int(b.kept[next]) == row {
			next++
		} else {
			skipped = append(skipped, t.ids.At(row))
		}
	}
	return newOrigins(b.ctx, intervals, skipped)
}

func newOrigins(ctx context.Context, intervals, skipped []int64) *origins {
	return &origins{intervals: pack(ctx, intervals), skipped: pack(ctx, skipped)}
}

func (o *origins) encode(w *flat.Writer) {
	o.intervals.Encode(w)
	o.skipped.Encode(w)
}

func decodeOrigins(r *flat.Reader) *origins {
	return &origins{intervals: packed.DecodeBlocks(r), skipped: packed.DecodeBlocks(r)}
}

// owners returns the graph if it is one of owners, and otherwise nil.
func (p *Projection) owners() *multi.Graph {
	owners, _ := p.Graph.(*multi.Graph)
	return owners
}

// rowID returns the id of the node that a vertex, or with owners an interval, was read from.
func (p *Projection) rowID(i int) int64 {
	if p.owners() != nil {
		return p.origins.intervals.Get(i)
	}
	return p.Nodes.ID(i)
}

// build projects stored rows that have not changed together with the new rows that pass a test. The stored rows
// are all, or those of some vertices. Without skipped rows the result is numbered as a new projection would be.
func (c *contents) build(ctx context.Context, ledger *limits.Ledger, stamp Header, stored []int32, all bool, takes func(reread) bool) (_ *Projection, err error) {
	defer interrupt.Catch(&err)
	var p *Projection
	if all && c.mergeable() {
		p, err = c.merged(ctx, ledger)
	}
	if p == nil && err == nil {
		p, err = c.replayed(ctx, ledger, stored, all, takes)
	}
	if err != nil {
		return nil, err
	}
	base := c.base
	p.Config, p.Epoch, p.Sequence, p.Overlap = base.Config, stamp.Epoch, stamp.Sequence, stamp.Overlap
	if !all {
		p.Skipped = base.Skipped
		return p, nil
	}
	// The values of the rows that were skipped before are not kept, and any of them may be foreign.
	for i := range p.Census {
		p.Census[i].Foreign = min(p.Census[i].Foreign+base.Census[i].Foreign, 2*p.Skipped)
	}
	return p, p.measure()
}

// replayed hands the rows to a Builder by rising id, as Neo4j does.
func (c *contents) replayed(ctx context.Context, ledger *limits.Ledger, stored []int32, all bool, takes func(reread) bool) (*Projection, error) {
	claim, base, settings := ledger.Open(), c.base, *c.base.Config
	defer claim.Release()
	if !all {
		settings.Encoding = encoding.Auto // a part need not fit the encoding of the whole
	}
	b := NewBuilder(ctx, base.Name, &settings, &wire.Source{Database: base.Database, Recipe: 1}, claim)
	b.rows.census = base.Census
	r := &replay{contents: c, Builder: b, takes: takes, newIDs: slices.Sorted(maps.Keys(c.changed)), groupValues: map[int][]wire.Value{}}
	if err := r.addAll(stored, all); err != nil {
		return nil, err
	}
	return b.Finish()
}

// A replay passes stored rows and new ones to a Builder.
type replay struct {
	*contents
	*Builder
	takes func(reread) bool
	// newIDs has the ids of the changed nodes that are still to come, rising.
	newIDs []int64
	fields []wire.Value
	// groupValues spares decoding a group again for each of its rows.
	groupValues map[int][]wire.Value
}

func (r *replay) addAll(stored []int32, all bool) error {
	base := r.base
	if err := r.addListedOwners(stored, all); err != nil {
		return err
	}
	if all {
		stored = radix.Identity(base.Values.fields[0][0].Len())
	} else if owners := base.owners(); owners != nil {
		var intervals []int32
		for _, v := range stored {
			for i := range owners.Owned(int(v)) {
				intervals = append(intervals, int32(i))
			}
		}
		stored = intervals
	}
	ids := make([]int64, len(stored))
	parallel.Ranges(r.ctx, len(stored), func(from, to int) {
		for k := from; k < to; k++ {
			ids[k] = base.rowID(int(stored[k]))
		}
	})
	order := radix.Identity(len(stored))
	radix.SortBy(r.ctx, order, ids)
	// Two tight loops overlap their cache misses, as the long one below cannot.
	ids, order = chunked.Pick(r.ctx, ids, order), compose(r.ctx, stored, order)
	for step, i := range order {
		if ahead := step + 8; ahead < len(order) {
			if base.Values.prefetch(int(order[ahead])); base.owners() == nil {
				base.Nodes.PrefetchKey(int(order[ahead]))
			}
		}
		if step%(1<<14) == 0 {
			if err := cmp.Or(r.ctx.Err(), r.cover()); err != nil {
				return err
			}
		}
		if err := r.addNewBelow(ids[step]); err != nil {
			return err
		}
		if len(r.newIDs) == 0 || r.newIDs[0] != ids[step] {
			if err := r.rows.addRow(r.ctx, ids[step], r.storedFields(int(i))); err != nil {
				return err
			}
		}
	}
	if err := r.addNewBelow(1<<63 - 1); err != nil {
		return err
	}
	if all {
		r.rows.skippedBefore = r.stillSkipped()
	}
	return r.cover()
}

// stillSkipped returns the ids of the rows that the stored projection left out, and that have not changed.
func (c *contents) stillSkipped() (ids []int64) {
	for k := range c.base.origins.skipped.Len() {
		if id := c.base.origins.skipped.Get(k); !c.changed.has(id) {
			ids = append(ids, id)
		}
	}
	return ids
}

// addListedOwners adds, by rising id, the owners that need no interval.
func (r *replay) addListedOwners(stored []int32, all bool) error {
	if !r.base.Config.OnRelationships() {
		return nil
	}
	ids := slices.Clone(r.newIDs)
	if all {
		stored = radix.Identity(r.base.Nodes.Len())
	}
	for _, v := range stored {
		ids = append(ids, r.base.Nodes.ID(int(v)))
	}
	slices.Sort(ids)
	for k, id := range slices.Compact(ids) {
		interrupt.Poll(r.ctx, k)
		rows, changed := r.changed[id]
		if !changed {
			v := r.base.Nodes.ByID(id)
			rows = []reread{{fields: []wire.Value{r.base.Nodes.Key(v), r.storedOwner(v)}, onlyOwner: true}}
		}
		for _, row := range rows {
			if row.onlyOwner {
				if err := r.rows.listOwner(r.ctx, row.fields[1], row.fields[0]); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// addNewBelow adds the new rows of the nodes whose ids are below a limit.
func (r *replay) addNewBelow(limit int64) error {
	for ; len(r.newIDs) > 0 && r.newIDs[0] < limit; r.newIDs = r.newIDs[1:] {
		for _, row := range r.changed[r.newIDs[0]] {
			if !row.onlyOwner && r.takes(row) {
				if err := r.rows.addRow(r.ctx, r.newIDs[0], row.fields); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// storedFields returns a stored vertex, or with owners an interval, as the row that it was read from.
func (r *replay) storedFields(i int) []wire.Value {
	base, v := r.base, i
	if base.owners() != nil {
		v = base.owners().Owner(i)
	}
	r.fields = append(r.fields[:0], base.Nodes.Key(v))
	if group := base.Groups.Of(i); group >= 0 {
		values, known := r.groupValues[group]
		if !known {
			values = base.Groups.Values(group)
			r.groupValues[group] = values
		}
		r.fields = append(r.fields, values...)
	}
	for column := range base.Values.fields {
		r.fields = append(r.fields, asRead(base.Config, column, base.Values.At(column, i)))
	}
	if base.owners() != nil {
		r.fields = append(r.fields, r.storedOwner(v))
	}
	return r.fields
}

func (r *replay) storedOwner(v int) wire.Value {
	key := r.base.Nodes.Key(v)
	if r.base.Nodes.HasStandIns() {
		return key
	}
	return wire.Value{Kind: wire.Kind_NODE, Int: r.base.Nodes.ID(v), Text: key.Text} // without a key property, the key is the element id
}
