// Package journal tells whether a projection is still true to its database,
// from the record of commits that the jar keeps and reports.
package journal

import (
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/internal/config"
	"github.com/neo4j-succinct/neo4j-succinct/internal/projection"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// trusted is how long after the jar was last heard from its journal still
// vouches for a database. The jar reports every second.
const trusted = 10 * time.Second

// A Journal is what a jar had recorded at one stamp. A nil Journal rules nothing out.
type Journal struct {
	epoch    string
	sequence uint64
	changes  []*wire.Change
	heard    atomic.Pointer[time.Time]
}

// A Book holds the latest journal of each database. The zero value is empty.
type Book struct {
	mu       sync.Mutex
	journals map[string]*Journal
}

// Take notes what a caller reports, and returns a journal that is at least as
// new as its stamp. It returns nil for a caller that has none.
func (b *Book) Take(caller *wire.Caller) (*Journal, error) {
	stamp := caller.GetStamp()
	if stamp.GetEpoch() == "" {
		return nil, nil
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	j := b.journals[caller.GetDatabase()]
	if j == nil || j.epoch != stamp.GetEpoch() || j.sequence < stamp.GetSequence() {
		if caller.GetJournal() == nil {
			return nil, wire.Errorf(wire.Code_BEHIND, "the plugin has missed a report of commits: try again")
		}
		if b.journals == nil {
			b.journals = map[string]*Journal{}
		}
		j = &Journal{epoch: stamp.GetEpoch(), sequence: stamp.GetSequence(), changes: caller.GetJournal().GetChanges()}
		b.journals[caller.GetDatabase()] = j
	}
	j.heard.Store(new(time.Now()))
	return j, nil
}

// Latest returns a database's journal, or nil if its jar has not been heard from lately.
func (b *Book) Latest(database string) *Journal {
	b.mu.Lock()
	defer b.mu.Unlock()
	if j := b.journals[database]; j != nil && time.Since(*j.heard.Load()) < trusted {
		return j
	}
	return nil
}

// A Verdict says what may have happened to a projection's data since it was read.
type Verdict struct {
	// Stale says that projecting again may give another graph.
	Stale bool
	// Deleted says that one of its nodes may be gone, and its id another node's.
	Deleted bool
}

// Judge returns the verdict on p. A projection of a file is never stale.
func (j *Journal) Judge(p *projection.Projection) Verdict {
	switch {
	case !p.Nodes.HasIDs():
		return Verdict{}
	case j == nil || j.epoch != p.Epoch:
		return Verdict{Stale: true, Deleted: true}
	case j.sequence <= p.Sequence:
		return Verdict{}
	}
	// A query may read anything.
	c := p.Config
	stale := c.NodeQuery != "" || c.RelationshipQuery != ""
	// A node that lost the label can be deleted later, unseen by that label.
	deleted, left := false, c.Label == ""
	for _, change := range j.changes {
		if change.GetSequence() <= p.Sequence {
			continue
		}
		if change.GetKind() == wire.Change_UNKNOWN {
			return Verdict{Stale: true, Deleted: true}
		}
		stale = stale || touches(change, c)
		deleted = deleted || change.GetKind() == wire.Change_DELETED
		left = left || change.GetKind() == wire.Change_UNLABELED && change.GetLabel() == c.Label
	}
	return Verdict{Stale: stale, Deleted: deleted && left}
}

func touches(change *wire.Change, c *config.Config) bool {
	selected := c.Label == "" || change.Label == nil || change.GetLabel() == c.Label
	switch name := change.GetName(); change.GetKind() {
	case wire.Change_CREATED, wire.Change_DELETED:
		return c.Label == ""
	case wire.Change_LABELED, wire.Change_UNLABELED:
		return change.GetLabel() == c.Label
	case wire.Change_PROPERTY:
		return selected && (name == c.Key || slices.Contains(c.GroupBy, name) || slices.Contains(c.Values(), name))
	default:
		return selected && name == c.RelationshipType
	}
}
