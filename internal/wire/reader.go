package wire

import "bytes"

// maxDepth bounds the nesting of lists and maps, and so the recursion of [Reader.Any].
const maxDepth = 64

// A Reader walks through Values. A copy of a Reader is a bookmark.
// After an error, and past the end, it reads nulls.
type Reader struct {
	kinds    []byte
	integers []int64
	floats   []float64
	text     []byte
	err      error
}

// Reader returns a Reader at the start of s, which may be nil.
func (s *Values) Reader() Reader {
	return Reader{kinds: s.GetKinds(), integers: s.GetIntegers(), floats: s.GetFloats(), text: s.GetText()}
}

// More reports whether a value is left.
func (r *Reader) More() bool { return len(r.kinds) > 0 }

// Peek returns the kind of the next item as it is stored, or NULL past the end.
func (r *Reader) Peek() Kind {
	if !r.More() {
		return Kind_NULL
	}
	return Kind(r.kinds[0])
}

// Int is Next for an item that [Reader.Peek] has shown to be an INTEGER. It is quicker, as it fills no Value.
func (r *Reader) Int() int64 {
	r.kinds = r.kinds[1:]
	return r.integer()
}

// Date is [Reader.Int] for a DATE, and returns its seconds.
func (r *Reader) Date() int64 {
	if len(r.integers) < 2 {
		return r.fail(malformed).Int
	}
	seconds := r.integers[0]
	r.kinds, r.integers = r.kinds[1:], r.integers[2:]
	return seconds
}

// Text is [Reader.Int] for a STRING.
func (r *Reader) Text() []byte {
	r.kinds = r.kinds[1:]
	return r.bytes()
}

// Skip is [Reader.Int] for a NULL.
func (r *Reader) Skip() {
	if r.More() {
		r.kinds = r.kinds[1:]
	} else {
		r.fail(malformed)
	}
}

// Err reports whether the Values were malformed, or read past their end.
func (r *Reader) Err() error { return r.err }

func (r *Reader) fail(reason string) Value {
	if r.err == nil {
		*r = Reader{err: Invalid("%s", reason)}
	}
	return Value{}
}

const malformed = "a message holds malformed values: use a client of the host's release"

func (r *Reader) integer() int64 {
	if len(r.integers) == 0 {
		r.fail(malformed)
		return 0
	}
	n := r.integers[0]
	r.integers = r.integers[1:]
	return n
}

func (r *Reader) bytes() (text []byte) {
	n := r.integer()
	if uint64(n) > uint64(len(r.text)) {
		r.fail(malformed)
		return nil
	}
	text, r.text = r.text[:n:n], r.text[n:]
	return text
}

// Next reads one item. The items of a list or map follow it.
func (r *Reader) Next() Value {
	if !r.More() {
		return r.fail(malformed)
	}
	v := Value{Kind: Kind(r.kinds[0])}
	r.kinds = r.kinds[1:]
	switch v.Kind {
	case Kind_NULL, Kind_FALSE, Kind_TRUE:
	case Kind_INTEGER, Kind_NODE:
		v.Int = r.integer()
	case Kind_FLOAT:
		if len(r.floats) == 0 {
			return r.fail(malformed)
		}
		v.Float, r.floats = r.floats[0], r.floats[1:]
	case Kind_STRING, Kind_BYTES, Kind_OTHER:
		v.Text = r.bytes()
	case Kind_LIST, Kind_MAP:
		if v.Int = r.integer(); uint64(v.Int) > uint64(len(r.kinds)) {
			return r.fail(malformed)
		}
	case Kind_DATE, Kind_LOCAL_DATE_TIME, Kind_LOCAL_TIME:
		v.Int, v.Nanos = r.integer(), r.integer()
	case Kind_DATE_TIME, Kind_TIME:
		v.Int, v.Nanos, v.Offset = r.integer(), r.integer(), r.integer()
	case Kind_NAMED_NODE:
		v.Kind, v.Int, v.Text = Kind_NODE, r.integer(), r.bytes()
	case Kind_NAMED_DATE_TIME:
		v.Kind, v.Int, v.Nanos, v.Offset, v.Text = Kind_DATE_TIME, r.integer(), r.integer(), r.integer(), r.bytes()
	case Kind_DURATION:
		v.Int, v.Nanos, v.Months, v.Days = r.integer(), r.integer(), r.integer(), r.integer()
	default:
		return r.fail(malformed)
	}
	if r.err != nil {
		return Value{}
	}
	return v
}

// Whole reads one value and passes over the items inside it.
func (r *Reader) Whole() Value {
	v := r.Next()
	for left := v.items(); left > 0 && r.err == nil; left-- {
		left += r.Next().items()
	}
	return v
}

func (v Value) items() int64 {
	switch v.Kind {
	case Kind_LIST:
		return v.Int
	case Kind_MAP:
		return 2 * v.Int
	default:
		return 0
	}
}

// Any reads one value as nil, bool, int64, float64, string, []byte, []any or
// map[string]any. Nodes, temporal values and others stay a [Value].
func (r *Reader) Any() any { return r.any(0, false) }

// Unboxed is [Reader.Any], but a list of one or more integers and nothing else is an []int64 in the memory of its Values.
func (r *Reader) Unboxed() any { return r.any(0, true) }

func (r *Reader) any(depth int, unboxed bool) any {
	if depth > maxDepth {
		r.fail("lists and maps are nested more than 64 deep: flatten them")
	}
	switch v := r.Next(); v.Kind {
	case Kind_NULL:
		return nil
	case Kind_FALSE, Kind_TRUE:
		return v.Kind == Kind_TRUE
	case Kind_INTEGER:
		return v.Int
	case Kind_FLOAT:
		return v.Float
	case Kind_STRING:
		return string(v.Text)
	case Kind_BYTES:
		return append([]byte{}, v.Text...)
	case Kind_LIST:
		if n := int(v.Int); unboxed && n > 0 && n <= len(r.integers) && bytes.Count(r.kinds[:n], []byte{byte(Kind_INTEGER)}) == n {
			list := r.integers[:n:n]
			r.kinds, r.integers = r.kinds[n:], r.integers[n:]
			return list
		}
		list := make([]any, v.Int)
		for i := range list {
			list[i] = r.any(depth+1, unboxed)
		}
		return list
	case Kind_MAP:
		entries := map[string]any{}
		for range v.Int {
			key := string(r.Whole().Text)
			entries[key] = r.any(depth+1, unboxed)
		}
		return entries
	default:
		v.Text = bytes.Clone(v.Text)
		return v
	}
}
