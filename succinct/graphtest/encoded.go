package graphtest

import (
	"bytes"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

// Encoded lays e out and returns a reader of the result.
func Encoded(t testing.TB, e flat.Encoder) *flat.Reader {
	t.Helper()
	return flat.NewReader(layOut(t, e))
}

func layOut(t testing.TB, e flat.Encoder) []byte {
	t.Helper()
	var w flat.Writer
	e.Encode(&w)
	out := bytes.NewBuffer(make([]byte, 0, w.Size()))
	if _, err := w.WriteTo(out); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// CheckEncoding runs [Check] on g and on what decode makes of its layout, which
// must lay itself out the same again.
func CheckEncoding[G graph.Graph](t testing.TB, g G, decode func(*flat.Reader) (G, error), want *graph.Adjacency) {
	t.Helper()
	Check(t, g, want)
	data := layOut(t, g)
	decoded, err := decode(flat.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	Check(t, decoded, want)
	if !bytes.Equal(layOut(t, decoded), data) {
		t.Fatal("decoding changed the layout")
	}
}
