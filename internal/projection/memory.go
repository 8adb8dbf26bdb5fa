package projection

import (
	"github.com/neo4j-succinct/neo4j-succinct/internal/config"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/encoding"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/parallel"
)

// The most bytes a node that building takes at any one time, beside the rows as they were read.
const (
	// modelBytes covers the list of valid rows (4), two values (16), a sort's
	// scratch space (8) and three lists of vertices (12). Encoding the model, the
	// node map and the index of ids that came in no order each take less than 48.
	modelBytes = 48
	// orderBytes is for each order after the second: its values, and its packed result.
	orderBytes = 12
	// complementBytes is for the complement's ranks, and valueBytes for two kept values.
	complementBytes = 8
	valueBytes      = 20
	// extentBytes is for the starts, ends and groups that a gap or a least overlap makes.
	extentBytes = 32
	// ownerBytes is for each owner's index entry, vertex and node map, and ownedRowBytes for each entry of rows.firstRow.
	ownerBytes, ownedRowBytes = 72, 56
	// rankBytes is what [replaceByRanks] takes for each value, beside its digits.
	rankBytes = 12
	// The directions of relationships take a second set of adjacency lists.
	directedNodeBytes, directedEdgeBytes = 32, 8
)

// coreBytes is the scratch space of each core that sorts. All of them together
// take at most 16 bytes for each value, and a node has two.
const coreBytes = 1 << 20

// groupBytes is the most that a group takes beside its name: an entry of a map
// that is less than half full, and the rounding of an allocation.
const groupBytes = 80

// mergedGroupBytes is what a merge takes for each group: its entries in two maps, its rows and its decoded values.
const mergedGroupBytes = 2*groupBytes + 256

// cover claims the memory for building from the rows that have come.
func (b *Builder) cover() error {
	if b.rows.config.FromRelationships() {
		return b.coverEdges(b.edgeCount)
	}
	return b.coverNodes(b.nodeBytes)
}

// coverNodes claims the memory of the rows, and so many more bytes for each.
func (b *Builder) coverNodes(bytes int) error {
	n := b.rows.ids.Len()
	scratch := min(parallel.Workers(2*n)*coreBytes, 32*n)
	return b.claim.CoverBytes(n, b.rows.bytes()+int64(n)*int64(bytes)+int64(scratch))
}

// coverRanks claims the memory for ranking the values of s, if each has so many 64-bit digits.
func (b *Builder) coverRanks(s *scale, digits int) error {
	const spare = 8 // the list of valid rows, and small things
	ranking := spare + 8*len(b.rows.columns) + len(s.columns)*(8*(digits-1)+rankBytes)
	return b.coverNodes(max(ranking, b.nodeBytes))
}

// coverEdges claims the memory of the rows, and for recognising a graph of so many edges.
func (b *Builder) coverEdges(edges int64) error {
	n, bytes := b.rows.ids.Len(), b.rows.bytes()
	if b.rows.config.Directed {
		bytes += int64(n)*directedNodeBytes + edges*directedEdgeBytes
	}
	return b.claim.Cover(n, edges, bytes)
}

// buildBytes returns what a node takes while a graph is built from values.
func buildBytes(c *config.Config) int {
	bytes := classOf(c).nodeBytes
	for _, storedAs := range classes {
		if storedAs.name == encoding.ClassOf(c.Encoding) {
			bytes = max(bytes, storedAs.nodeBytes)
		}
	}
	bytes += orderBytes * max(len(c.Orders)-2, 0)
	if c.Complement {
		bytes += complementBytes
	}
	if ruleOf(c).Adjusts() {
		bytes += extentBytes
	}
	if c.KeepValues {
		bytes += valueBytes
	}
	return bytes
}

// bytes returns the memory of the rows, and of the copies that are made of their groups and keys.
func (t *rows) bytes() int64 {
	bytes := t.ids.Bytes() + t.keys.Bytes() + 8*cap(t.groups) + 4*cap(t.unnamed) + t.groupTable.bytes + 2*cap(t.groupTable.kept) + 16*cap(t.groupTable.ends)
	if o := t.owners; o != nil {
		bytes += 8*cap(o.of) + o.keys.Bytes() + o.bytes + ownerBytes*len(o.listed) + ownedRowBytes*len(t.firstRow)
	}
	copies := 1
	if ruleOf(t.config).Adjusts() {
		copies = 2 // The extents have fractions of seconds and zones too.
	}
	for _, c := range t.columns {
		bytes += cap(c.kinds) + c.words.Bytes() + copies*4*(cap(c.nanos)+cap(c.offsets)+cap(c.zones))
	}
	return int64(bytes)
}
