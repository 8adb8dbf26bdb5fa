// Package flat lays structures out as one run of little-endian 64-bit words,
// so that a structure read from mapped memory is a set of views into it:
// opening copies nothing and builds nothing.
//
// A structure writes its fields in order in an Encode method, and reads them
// back in the same order in a Decode function. The layout carries no types and
// no checksum; whoever stores it checks it before decoding.
package flat

import (
	"errors"
	"fmt"
	"io"
	"unsafe"
)

// lineWords is the number of words in a cache line. Arrays of alignFrom words
// or more start on a multiple of it; shorter ones are not worth the padding.
const (
	lineWords = 8
	alignFrom = 256
)

// ErrMalformed is wrapped by every error of a [Reader].
var ErrMalformed = errors.New("malformed structure")

// An Encoder is a structure that can lay itself out.
type Encoder interface {
	// Encode appends the structure to w.
	Encode(w *Writer)
}

// Size returns the number of bytes that e takes when laid out.
func Size(e Encoder) int64 {
	var w Writer
	e.Encode(&w)
	return w.Size()
}

// A Writer collects fields. It keeps references to long arrays instead of
// copying them, so they must not change until the Writer has been written out.
// The zero value is empty and ready to use.
type Writer struct {
	chunks [][]uint64
	tail   []uint64
	words  int
}

// Int appends a number.
func (w *Writer) Int(x int) { w.Uint64(uint64(x)) }

// Uint64 appends a word.
func (w *Writer) Uint64(x uint64) {
	w.tail = append(w.tail, x)
	w.words++
}

// Words appends an array with its length.
func (w *Writer) Words(a []uint64) {
	w.Int(len(a))
	if len(a) < alignFrom {
		w.tail = append(w.tail, a...)
	} else {
		for w.words%lineWords != 0 {
			w.Uint64(0)
		}
		w.chunks = append(w.chunks, w.tail, a)
		w.tail = nil
	}
	w.words += len(a)
}

// Bytes appends a copy of b with its length.
func (w *Writer) Bytes(b []byte) {
	words := make([]uint64, (len(b)+7)/8)
	copy(asBytes(words), b)
	w.Int(len(b))
	w.Words(words)
}

// Size returns the number of bytes appended so far.
func (w *Writer) Size() int64 { return 8 * int64(w.words) }

// WriteTo writes all that has been appended to out.
func (w *Writer) WriteTo(out io.Writer) (int64, error) {
	var total int64
	for _, chunk := range append(w.chunks[:len(w.chunks):len(w.chunks)], w.tail) {
		n, err := out.Write(asBytes(chunk))
		total += int64(n)
		if err != nil {
			return total, err
		}
	}
	return total, nil
}

// A Reader reads fields back. After its first error every method returns a
// zero value, so a decoder may read all its fields and check [Reader.Err] once.
type Reader struct {
	words []uint64
	at    int
	err   error
}

// NewReader reads from data, which must start at a multiple of 8 bytes in
// memory and outlive all that is decoded from it.
func NewReader(data []byte) *Reader {
	r := new(Reader)
	start := unsafe.Pointer(unsafe.SliceData(data))
	switch {
	case len(data) == 0:
	case len(data)%8 != 0 || uintptr(start)%8 != 0:
		r.Fail("not a whole number of aligned words")
	default:
		r.words = unsafe.Slice((*uint64)(start), len(data)/8)
	}
	return r
}

// Int reads a number.
func (r *Reader) Int() int { return int(r.Uint64()) }

// Uint64 reads a word.
func (r *Reader) Uint64() uint64 {
	if word := r.take(1); word != nil {
		return word[0]
	}
	return 0
}

// Words returns a view of an array. It must not be written to.
func (r *Reader) Words() []uint64 {
	n := r.Int()
	if n >= alignFrom {
		r.take(-r.at & (lineWords - 1))
	}
	return r.take(n)
}

// Bytes returns a view of a byte string. It must not be written to.
func (r *Reader) Bytes() []byte {
	n := r.Int()
	b := asBytes(r.Words())
	if n < 0 || n > len(b) {
		r.Fail("a byte string is longer than its words")
		return nil
	}
	return b[:n:n]
}

// Fail records that the fields read do not fit together.
func (r *Reader) Fail(reason string) {
	if r.err == nil {
		r.err = fmt.Errorf("%w: %s", ErrMalformed, reason)
	}
}

// Err returns the first error.
func (r *Reader) Err() error { return r.err }

func (r *Reader) take(n int) []uint64 {
	if n < 0 || n > len(r.words)-r.at {
		r.Fail("it ends early")
	}
	if r.err != nil {
		return nil
	}
	r.at += n
	return r.words[r.at-n : r.at : r.at]
}

func asBytes(words []uint64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), 8*len(words))
}
