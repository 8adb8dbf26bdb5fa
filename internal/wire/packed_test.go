package wire

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"testing"

	"google.golang.org/protobuf/encoding/protodelim"
	"google.golang.org/protobuf/proto"
)

// responseOf returns a response with every kind of value, and integers of every length so many times over.
func responseOf(t testing.TB, times int) *Response {
	values, err := Of(sample...)
	if err != nil {
		t.Fatal(err)
	}
	for shift := range 64 * times {
		values.AddInt(math.MaxInt64 >> (shift % 64))
		values.AddInt(math.MinInt64 >> (shift % 64))
	}
	return &Response{Values: values, Rows: 3, Done: true, Recheck: &Recheck{Nodes: &Values{Integers: []int64{1}}}}
}

func TestResponsesOfEverySizeAreFramedAsByProto(t *testing.T) {
	var pipe bytes.Buffer
	f := NewFramer(&pipe)
	for _, times := range []int{0, 20, 4, 200, 2000, 20} {
		var want bytes.Buffer
		sent, received := responseOf(t, times), &Response{Mailbox: "left over"}
		_, err := protodelim.MarshalTo(&want, sent)
		if err := errors.Join(err, f.Write(sent)); err != nil || !bytes.Equal(pipe.Bytes(), want.Bytes()) {
			t.Fatalf("%d times: the bytes differ, or %v", times, err)
		}
		if err := f.Read(received, LargestMessage); err != nil || !proto.Equal(received, responseOf(t, times)) {
			t.Fatalf("%d times: the response differs, or %v", times, err)
		}
		if NewFramer(bytes.NewBuffer(slices.Clone(want.Bytes()[:want.Len()-1]))).Read(received, LargestMessage) == nil {
			t.Errorf("%d times: a response was read without its last byte", times)
		}
		if NewFramer(&want).Read(received, int64(proto.Size(sent)-1)) == nil {
			t.Errorf("%d times: a response was read past the limit", times)
		}
	}
}

func FuzzResponsesAreDecodedAsByProto(f *testing.F) {
	whole, err := proto.Marshal(responseOf(f, 1))
	if err != nil {
		f.Fatal(err)
	}
	f.Add(slices.Concat(whole, whole))
	f.Add([]byte("\x0a\x03\x12\x01\x80"))
	f.Add([]byte("\x0a\x0c\x12\x0a\xff\xff\xff\xff\xff\xff\xff\xff\xff\x02"))
	f.Fuzz(func(t *testing.T, body []byte) {
		var got, want Response
		err, wantErr := decodeResponse(body, &got), proto.Unmarshal(body, &want)
		if (err == nil) != (wantErr == nil) || err == nil && !proto.Equal(&got, &want) {
			t.Errorf("got %v and %v, want %v and %v", &got, err, &want, wantErr)
		}
	})
}
