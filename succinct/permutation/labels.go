package permutation

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/permcore"
)

// A Labeler gives adjacency, distances and shortest paths from the labels of
// [Graph.AppendLabel]. It takes O(n) bits and stores no permutation: the labels bring
// the two ranks that a query needs (Tsakalidis, Wild and Zamaraev, Theorem 7.1). It is
// immutable and safe for concurrent use.
//
// Its methods return an error for a label that no graph with this Labeler could have
// made. A label of another graph may pass: to tell graphs apart, keep a tag
// beside their labels.
type Labeler struct{ core *permcore.Core }

// Labeler returns the part of g that its labels share. It copies nothing.
func (g *Graph) Labeler() *Labeler { return &Labeler{g.core} }

// labelSize returns the bits of each of a label's two numbers, and its bytes.
func labelSize(n int) (width, size int) {
	width = bits.Len(uint(max(n, 2) - 1))
	return width, (2*width + 7) / 8
}

// AppendLabel appends v's label to dst: v and its rank, in 2 lg n bits rounded
// up to bytes. All labels of a graph have one length, of at least a byte.
func (g *Graph) AppendLabel(dst []byte, v int) []byte {
	return appendLabel(dst, g.VertexCount(), g.point(v))
}

func appendLabel(dst []byte, n int, p permcore.Point) []byte {
	width, size := labelSize(n)
	var label [8]byte
	binary.LittleEndian.PutUint64(label[:], uint64(p.Rank)<<width|uint64(p.Vertex))
	return append(dst, label[:size]...)
}

// Vertex returns the vertex that has a label, in constant time.
func (l *Labeler) Vertex(label []byte) (int, error) {
	p, err := l.point(label)
	if err != nil {
		return graph.None, err
	}
	return p.Vertex, nil
}

// Adjacent reports whether an edge joins the vertices labelled a and b, in constant time.
func (l *Labeler) Adjacent(a, b []byte) (bool, error) {
	distance, err := l.Distance(a, b)
	return distance == 1, err
}

// Distance returns the number of edges on a shortest path between the vertices
// labelled a and b, or [graph.None], in constant time.
func (l *Labeler) Distance(a, b []byte) (int, error) {
	_, _, distance, err := l.pair(a, b)
	return distance, err
}

// NextHop returns the label of the vertex after a on a shortest path to b, in constant
// time, so that it can be passed to the next call. It returns nil when a is b or no path
// joins them.
func (l *Labeler) NextHop(a, b []byte) ([]byte, error) {
	u, v, distance, err := l.pair(a, b)
	if err != nil || distance <= 0 {
		return nil, err
	}
	return appendLabel(nil, l.core.Len(), l.core.NextPoint(u, v, distance)), nil
}

// Path returns the vertices of a shortest path from a to b, both included, or nil when
// there is none. It takes constant time a vertex.
func (l *Labeler) Path(a, b []byte) ([]int32, error) {
	u, v, distance, err := l.pair(a, b)
	if err != nil {
		return nil, err
	}
	return l.core.Path(u, v, distance), nil
}

// pair reads two labels, and finds their distance.
func (l *Labeler) pair(a, b []byte) (u, v permcore.Point, distance int, err error) {
	if u, err = l.point(a); err != nil {
		return u, v, 0, err
	}
	if v, err = l.point(b); err != nil {
		return u, v, 0, err
	}
	if (u.Vertex == v.Vertex) != (u.Rank == v.Rank) {
		return u, v, 0, errors.New("the two labels cannot both be of this graph: label its vertices again")
	}
	return u, v, l.core.Distance(u, v), nil
}

func (l *Labeler) point(label []byte) (permcore.Point, error) {
	width, size := labelSize(l.core.Len())
	if len(label) != size {
		return permcore.Point{}, fmt.Errorf("a label has %d bytes, but those of this graph have %d: label its vertices again", len(label), size)
	}
	var word uint64
	for i, b := range label {
		word |= uint64(b) << (8 * i)
	}
	p := permcore.Point{Vertex: int(word & (1<<width - 1)), Rank: int(word >> width)}
	if !l.core.Admits(p) {
		return p, errors.New("a label belongs to no vertex of this graph: label its vertices again")
	}
	return p, nil
}

// Encode implements [flat.Encoder].
func (l *Labeler) Encode(w *flat.Writer) { l.core.Encode(w) }

// DecodeLabeler returns a view of an encoded Labeler.
func DecodeLabeler(r *flat.Reader) (*Labeler, error) {
	l := &Labeler{permcore.Decode(r)}
	if err := r.Err(); err != nil {
		return nil, fmt.Errorf("permutation labeler: %w", err)
	}
	return l, nil
}
