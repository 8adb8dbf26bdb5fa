package local

import (
	"math/bits"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/internal/prefetch"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

// twins chains the vertices that are merged to the one that leads them.
type twins struct {
	*Lists
	next                    []int32 // 0 ends a chain, as vertex 0 follows no other
	merged, leading, joined Set     // joined holds the leaders of cliques
	kept                    int     // the vertices not merged
	room                    int64   // and the sum of their degrees

	// A slot of the table holds a vertex plus 1 in vertexBits, and some of its hash in the others.
	table      []int32
	vertexBits int32
}

// probes is how many slots a hash may take, from its home on.
const probes = 8

// hashes are those of a vertex's neighbours, without and with itself.
type hashes [2]uint64

// findTwins files each vertex under its hashes. They only propose twins, and a
// pair that they miss only costs time.
func findTwins(l *Lists) *twins {
	n := l.VertexCount()
	t := &twins{
		Lists: l, next: make([]int32, n), merged: NewSet(n), leading: NewSet(n), joined: NewSet(n),
		kept: n, room: int64(len(l.targets)),
		table: make([]int32, 4*n+probes), vertexBits: 1<<bits.Len(uint(n)) - 1,
	}
	clear(t.table) // as fresh memory that is read before it is written takes two faults a page

	// A vertex goes through stages, a gap apart, and each reads ahead for the next.
	var ring [4 * gap]struct {
		hashes
		rival int32
	}
	for i := range int32(n) + 3*gap {
		if v := i; int(v) < n {
			ring[v%(4*gap)].hashes = t.hash(v)
		}
		if v := i - gap; uint(v) < uint(n) {
			at := &ring[v%(4*gap)]
			if at.rival = t.likelyRival(at.hashes); at.rival != graph.None {
				prefetch.Line(&t.offsets[at.rival])
				prefetch.Line(&t.next[at.rival])
			}
		}
		if v := i - 2*gap; uint(v) < uint(n) && ring[v%(4*gap)].rival != graph.None {
			prefetch.Head(t.All(ring[v%(4*gap)].rival))
		}
		if v := i - 3*gap; v >= 0 && !t.file(v, ring[v%(4*gap)].hashes[0]) {
			t.file(v, ring[v%(4*gap)].hashes[1])
		}
	}
	return t
}

// hash also starts to load the slots where the hashes belong.
func (t *twins) hash(v int32) hashes {
	var open uint64
	for _, w := range t.All(v) {
		open += scatter(w)
	}
	closed := open + scatter(v)
	prefetch.Line(&t.table[t.home(open)])
	prefetch.Line(&t.table[t.home(closed)])
	return hashes{open, closed}
}

// scatter hashes a vertex.
func scatter(v int32) uint64 {
	x := (uint64(v) + 1) * 0x9e3779b97f4a7c15
	return (x ^ x>>32) * 0xd6e8feb86659fd93
}

func (t *twins) home(hash uint64) uint64 {
	home, _ := bits.Mul64(hash, uint64(len(t.table)-probes))
	return home
}

// rival returns the vertex in a slot if it may be filed under a hash, and else None.
func (t *twins) rival(slot int32, hash uint64) int32 {
	if (slot^int32(hash))&^t.vertexBits != 0 {
		return graph.None
	}
	return slot&t.vertexBits - 1
}

// likelyRival returns a vertex that filing under the hashes will probably look at, or None.
func (t *twins) likelyRival(h hashes) int32 {
	open, closed := t.table[t.home(h[0]):], t.table[t.home(h[1]):]
	return max(t.rival(open[0], h[0]), t.rival(open[1], h[0]), t.rival(closed[0], h[1]), t.rival(closed[1], h[1]))
}

// file merges v with a twin that has the hash and reports true, or else leaves v under it.
func (t *twins) file(v int32, hash uint64) bool {
	slots := t.table[t.home(hash):][:probes]
	for i, slot := range slots {
		if slot == 0 {
			slots[i] = int32(hash)&^t.vertexBits | (v + 1)
			break
		}
		if u := t.rival(slot, hash); u != graph.None && u != v && !t.merged.Has(u) && t.merge(u, v) {
			return true
		}
	}
	return false
}

// merge chains v to an earlier leader if they have the same neighbours apart from each other.
func (t *twins) merge(leader, v int32) bool {
	a, b := t.All(leader), t.All(v)
	j, adjacent := slices.BinarySearch(a, v)
	if adjacent && len(a) == len(b) {
		i, _ := slices.BinarySearch(b, leader)
		if i > j || !slices.Equal(a[:i], b[:i]) || !slices.Equal(a[i:j], b[i+1:j+1]) || !slices.Equal(a[j+1:], b[j+1:]) {
			return false
		}
		t.joined.Add(leader)
	} else if !slices.Equal(a, b) {
		return false
	}
	t.next[v], t.next[leader] = t.next[leader], v
	t.leading.Add(leader)
	t.merged.Add(v)
	t.kept--
	t.room -= int64(len(b))
	return true
}
