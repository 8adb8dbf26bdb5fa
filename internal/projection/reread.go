package projection

import (
	"bytes"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/internal/config"
	"github.com/neo4j-succinct/neo4j-succinct/internal/projection/axis"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// A reread is a row that was read after its graph was stored.
type reread struct {
	// fields are as rows.addRow takes them. With onlyOwner they are a key and an owner.
	fields    []wire.Value
	onlyOwner bool
	// group is the exact name of its group.
	group string
}

// Rereads holds the rows of some nodes by their ids. A row belongs to the node that it was read
// from: the interval's own, or the owner of an interval on a relationship.
type Rereads map[int64][]reread

func (r Rereads) has(id int64) bool {
	_, found := r[id]
	return found
}

// Expect notes nodes that are about to be read. Those that send no row have left the graph.
func (r Rereads) Expect(ids []int64) {
	for _, id := range ids {
		r[id] = nil
	}
}

// Add adds the rows of a batch.
func (r Rereads) Add(c *config.Config, batch *wire.NodeBatch) error {
	return eachRow(c, batch, func(id int64, fields []wire.Value) error {
		row := reread{fields: slices.Clone(fields), onlyOwner: batch.GetOnlyOwners()}
		for i, v := range row.fields {
			row.fields[i].Text = bytes.Clone(v.Text)
		}
		if !row.onlyOwner {
			row.group = exactName(row.fields[1 : 1+len(c.Groups())])
		}
		r[id] = append(r[id], row)
		return nil
	})
}

// A census counts the values of a scale: those of its commonest family, and those of the others, which are invalid.
// After changes, Native may be too low and Foreign too high, which at worst costs a refresh.
type census struct {
	Family  axis.Family `json:"family"`
	Native  int         `json:"native"`
	Foreign int         `json:"foreign"`
}

// keepsFamilies reports whether each scale's commonest family is surely still that of the stored projection.
func (c *contents) keepsFamilies() bool {
	settings, counts := c.base.Config, slices.Clone(c.base.Census)
	first, gone := 1+len(settings.Groups()), 0
	for id, rows := range c.changed {
		gone += c.base.rowsAtMost(id)
		for _, row := range rows {
			for column := 0; column < len(settings.Values()) && !row.onlyOwner; column++ {
				count := &counts[min(column, len(counts)-1)]
				if v, ok := axis.Ordered(row.fields[first+column]); ok && v.Kind != wire.Kind_NULL && axis.FamilyOf(v.Kind) != count.Family {
					count.Foreign++
				}
			}
		}
	}
	return !slices.ContainsFunc(counts, func(count census) bool { return count.Foreign > 0 && count.Native-2*gone <= count.Foreign })
}

// rowsAtMost bounds the number of rows that were read from a node when p was stored.
func (p *Projection) rowsAtMost(id int64) int {
	if !p.Config.OnRelationships() {
		return 1
	}
	count := p.Skipped
	if v := p.Nodes.ByID(id); v >= 0 {
		for range p.owners().Owned(v) {
			count++
		}
	}
	return count
}
