// Package nodemap maps the vertices of a graph to users' nodes, by Neo4j id and
// by key, both ways in constant time and in packed arrays that can be read from a
// mapped file.
//
// Functions that take a context panic when it ends, as package interrupt describes.
package nodemap

import (
	"bytes"
	"context"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/internal/projection/chunked"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/parallel"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/radix"
)

// A Map names each vertex. Its lookups return [graph.None] for a node that is not in
// the graph.
type Map struct {
	// ids is nil for a graph from a file.
	ids *numbers
	// standIns takes the place of ids where the vertices are values, and not nodes.
	standIns *standIns
	form     form
	prefix   []byte
	// numbers holds keys that are not textKeys. It is ids itself when they are
	// equal, so element ids cost nothing.
	numbers *numbers
	texts   *texts
}

// New returns the map in which vertex v is row order[v]. The ids must be
// distinct, or nil. If two rows share a key, New returns one of them as
// repeated, and otherwise [graph.None].
func New(ctx context.Context, ids *chunked.List, keys *Keys, order []int32) (_ *Map, repeated int) {
	m := &Map{form: keys.form, prefix: keys.prefix}
	if ids != nil {
		m.ids = newNumbers(ctx, ids.Pick(ctx, order))
	}
	switch {
	case m.form == textKeys:
		m.texts, repeated = newTexts(ctx, keys.textAt, len(keys.text), order)
	case ids != nil && ids.Equal(ctx, &keys.numbers):
		m.numbers, repeated = m.ids, graph.None
	default:
		m.numbers, repeated = numbersOf(ctx, keys.numbers.Pick(ctx, order), true)
	}
	if repeated != graph.None {
		return nil, int(order[repeated])
	}
	return m, graph.None
}

// HasIDs reports whether the vertices have nodes in a Neo4j database.
func (m *Map) HasIDs() bool { return m.ids != nil || m.standIns != nil }

// HasStandIns reports whether [Map.AddStandIns] was called.
func (m *Map) HasStandIns() bool { return m.standIns != nil }

// ID returns v's node id. It requires HasIDs.
func (m *Map) ID(v int) int64 {
	if m.standIns != nil {
		return m.standIns.first.Get(v)
	}
	return m.ids.values.Get(v)
}

// ByID returns the vertex of a node id, or [Several]. It requires HasIDs.
func (m *Map) ByID(id int64) int {
	if m.standIns != nil {
		return m.standIns.find(id)
	}
	return m.ids.find(id)
}

// Key returns v's key, an INTEGER or a STRING.
func (m *Map) Key(v int) wire.Value {
	if m.form == textKeys {
		return wire.Value{Kind: wire.Kind_STRING, Text: m.texts.at(v)}
	}
	return numbered(m.form, m.prefix, m.numbers.values.Get(v))
}

// PrefetchKey starts to load v's key, if it is stored as a number.
func (m *Map) PrefetchKey(v int) {
	if m.form != textKeys {
		m.numbers.values.PrefetchValue(v)
	}
}

// ByKey returns the vertex of a key from [Canonical]. An integer and its plain
// decimal spelling name the same vertex, since a command line cannot tell them apart.
func (m *Map) ByKey(key wire.Value) int {
	if m.form == textKeys {
		v, _ := m.texts.probe(appendText(nil, key))
		return v
	}
	if n, ok := numberOf(key, m.prefix); ok {
		return m.numbers.find(n)
	}
	return graph.None
}

// Len returns the number of vertices.
func (m *Map) Len() int {
	if m.form == textKeys {
		return m.texts.starts.Len() - 1
	}
	return m.numbers.values.Len()
}

// Sorted returns the vertices by key, in the order of [Keys.Compare].
func (m *Map) Sorted(ctx context.Context) []int32 {
	order := radix.Identity(m.Len())
	if m.form == integerKeys {
		keys := make([]int64, len(order))
		parallel.Ranges(ctx, len(keys), func(from, to int) { m.numbers.values.Unpack(keys[from:to], from) })
		radix.SortBy(ctx, order, keys)
		return order
	}
	keys := make([][]byte, len(order))
	for v := range keys {
		interrupt.Poll(ctx, v)
		keys[v] = m.Key(v).Text
	}
	meter := interrupt.NewMeter(ctx)
	slices.SortFunc(order, func(u, v int32) int {
		meter.Spend(1)
		return bytes.Compare(keys[u], keys[v])
	})
	return order
}

// An encoded Map starts with one of these.
const (
	withoutIDs = iota
	withIDs
	withStandIns
)

// Encode implements [flat.Encoder].
func (m *Map) Encode(w *flat.Writer) {
	switch {
	case m.ids != nil:
		w.Int(withIDs)
		m.ids.encode(w)
	case m.standIns != nil:
		w.Int(withStandIns)
		m.standIns.encode(w)
	default:
		w.Int(withoutIDs)
	}
	w.Int(int(m.form))
	if m.form == textKeys {
		m.texts.encode(w)
		return
	}
	w.Bytes(m.prefix)
	encodeBool(w, m.numbers != m.ids)
	if m.numbers != m.ids {
		m.numbers.encode(w)
	}
}

// Decode returns a view of an encoded Map. The caller checks r's error.
func Decode(r *flat.Reader) *Map {
	m := new(Map)
	switch r.Int() {
	case withIDs:
		m.ids = decodeNumbers(r)
	case withStandIns:
		m.standIns = decodeStandIns(r)
	}
	if m.form = form(r.Int()); m.form == textKeys {
		m.texts = decodeTexts(r)
		return m
	}
	m.prefix, m.numbers = r.Bytes(), m.ids
	if r.Int() != 0 {
		m.numbers = decodeNumbers(r)
	}
	return m
}

func encodeBool(w *flat.Writer, b bool) {
	if b {
		w.Int(1)
	} else {
		w.Int(0)
	}
}
