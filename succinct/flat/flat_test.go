package flat_test

import (
	"bytes"
	"errors"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
)

func TestFieldsComeBackAndEveryTruncationFails(t *testing.T) {
	long := make([]uint64, 300)
	for i := range long {
		long[i] = uint64(i * i)
	}
	var w flat.Writer
	w.Int(-7)
	w.Bytes([]byte("nine long"))
	w.Words(long)
	w.Words(nil)
	w.Uint64(1 << 63)
	var out bytes.Buffer
	if n, err := w.WriteTo(&out); err != nil || n != w.Size() {
		t.Fatalf("wrote %d of %d bytes: %v", n, w.Size(), err)
	}
	read := func(r *flat.Reader) bool {
		return r.Int() == -7 && string(r.Bytes()) == "nine long" && slices.Equal(r.Words(), long) &&
			len(r.Words()) == 0 && r.Uint64() == 1<<63
	}
	if r := flat.NewReader(out.Bytes()); !read(r) || r.Err() != nil {
		t.Fatalf("fields changed: %v", r.Err())
	}
	for n := range out.Len() {
		if r := flat.NewReader(out.Bytes()[:n]); read(r) || !errors.Is(r.Err(), flat.ErrMalformed) {
			t.Fatalf("the first %d bytes were read without an error", n)
		}
	}
}

func FuzzReader(f *testing.F) {
	f.Add(make([]byte, 32))
	f.Add(bytes.Repeat([]byte{255}, 32))
	f.Fuzz(func(t *testing.T, data []byte) {
		r := flat.NewReader(bytes.Clone(data))
		if got := len(r.Bytes()) + 8*len(r.Words()); got > len(data) {
			t.Fatalf("read %d bytes from %d", got, len(data))
		}
	})
}
