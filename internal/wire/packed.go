package wire

import (
	"encoding/binary"
	"errors"
	"slices"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"
)

// Most of a large result is the packed integers of its responses. Package proto passes over them three
// times to write them and twice to read them, with a call for most. The functions here give the same
// bytes and messages in one pass, and leave all other fields to package proto.

// The numbers of the fields Response.values and Values.integers.
const (
	valuesField   = 1
	integersField = 2
)

// manyIntegers is the number of integers, or of bytes in a message, from which that pays.
const manyIntegers = 1 << 10

// A responseEncoder keeps its buffers from one response to the next.
type responseEncoder struct{ integers, body []byte }

// encode returns the bytes of a response that has integers. They are valid until the next call.
func (e *responseEncoder) encode(r *Response) (_ []byte, err error) {
	values := r.Values
	e.integers = appendPacked(e.integers[:0], values.Integers)
	before, after := &Values{Kinds: values.Kinds}, &Values{Floats: values.Floats, Text: values.Text}
	size := proto.Size(before) + protowire.SizeTag(integersField) + protowire.SizeBytes(len(e.integers)) + proto.Size(after)
	add := func(m proto.Message) {
		if err == nil {
			e.body, err = proto.MarshalOptions{}.MarshalAppend(e.body, m)
		}
	}
	e.body = protowire.AppendVarint(protowire.AppendTag(e.body[:0], valuesField, protowire.BytesType), uint64(size))
	add(before)
	e.body = protowire.AppendBytes(protowire.AppendTag(e.body, integersField, protowire.BytesType), e.integers)
	add(after)
	r.Values = nil
	add(r)
	r.Values = values
	return e.body, err
}

func appendPacked(to []byte, integers []int64) []byte {
	at := len(to)
	to = slices.Grow(to, binary.MaxVarintLen64*len(integers))
	to = to[:cap(to)]
	for _, n := range integers {
		at += binary.PutUvarint(to[at:], protowire.EncodeZigZag(n))
	}
	return to[:at]
}

// decodeResponse is [proto.Unmarshal] for a response, but it reuses the memory of r's integers.
func decodeResponse(body []byte, r *Response) error {
	spare := r.GetValues().GetIntegers()[:0]
	r.Reset()
	return mergeFields(body, r, valuesField, func(values []byte) error {
		if r.Values == nil {
			r.Values = &Values{Integers: spare}
		}
		return mergeFields(values, r.Values, integersField, r.Values.addPacked)
	})
}

// mergeFields decodes a message into m, except that it hands the contents of one field to take.
func mergeFields(body []byte, m proto.Message, special protowire.Number, take func([]byte) error) error {
	for len(body) > 0 {
		number, kind, size := protowire.ConsumeField(body)
		var err error
		switch {
		case size < 0:
			err = protowire.ParseError(size)
		case number == special && kind == protowire.BytesType:
			_, _, tagSize := protowire.ConsumeTag(body)
			contents, _ := protowire.ConsumeBytes(body[tagSize:])
			err = take(contents)
		default:
			err = proto.UnmarshalOptions{Merge: true}.Unmarshal(body[:size], m)
		}
		if err != nil {
			return err
		}
		body = body[size:]
	}
	return nil
}

var errPacked = errors.New("a packed integer is cut short or too long")

func (s *Values) addPacked(packed []byte) error {
	integers := slices.Grow(s.Integers, len(s.Kinds)*3/2) // most values have one or two
	for at := 0; at < len(packed); at++ {
		n := uint64(packed[at])
		// Each further byte takes the place of the bit that announced it.
		for shift, b := uint(7), n; b >= 0x80; shift += 7 {
			if at++; at == len(packed) {
				return errPacked
			}
			if b = uint64(packed[at]); shift == 63 && b > 1 {
				return errPacked
			}
			n += (b - 1) << (shift & 63)
		}
		integers = append(integers, protowire.DecodeZigZag(n))
	}
	s.Integers = integers
	return nil
}
