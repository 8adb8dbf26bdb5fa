package wire

import (
	"bytes"
	"errors"
	"math"
	"reflect"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"
)

var noon = time.Date(1969, time.July, 20, 12, 30, 0, 5, time.FixedZone("", -3*3600))

var sample = []any{
	nil, true, false, int64(math.MinInt64), 2.5, "", "naïve", []byte{0, 255},
	[]any{[]any{}, map[string]any{"a": []any{int64(1)}, "b": nil}},
	Instant(noon), WallClock(Kind_DATE, noon), WallClock(Kind_TIME, noon),
	Value{Kind: Kind_DURATION, Int: 1, Nanos: 2, Months: 3, Days: 4}, Value{Kind: Kind_NODE, Int: 7},
}

func TestValuesSurviveAFrame(t *testing.T) {
	sent, err := Of(sample...)
	if err != nil {
		t.Fatal(err)
	}
	var pipe bytes.Buffer
	var received Values
	f := NewFramer(&pipe)
	if err := errors.Join(f.Write(sent), f.Read(&received, LargestMessage), f.Write(sent)); err != nil {
		t.Fatal(err)
	}
	r, skipper := received.Reader(), received.Reader()
	for _, want := range sample {
		if got := r.Any(); !reflect.DeepEqual(got, want) {
			t.Errorf("sent %#v, received %#v", want, got)
		}
		if skipper.Whole(); !reflect.DeepEqual(r, skipper) {
			t.Errorf("Whole and Any end at different places on %v", want)
		}
	}
	if r.More() || r.Err() != nil {
		t.Errorf("more: %v, error: %v", r.More(), r.Err())
	}
	if err := f.Read(&received, 10); Failure(err).GetError().GetCode() != Code_LIMIT {
		t.Errorf("a message over the limit gave %v", err)
	}
}

func TestTemporalValuesPrintInISO8601(t *testing.T) {
	for want, v := range map[string]Value{
		"1969-07-20T12:30:00.000000005-03:00": Instant(noon),
		"1969-07-20T12:30:00.000000005":       WallClock(Kind_LOCAL_DATE_TIME, noon),
		"1969-07-20":                          WallClock(Kind_DATE, noon),
		"12:30:00.000000005":                  WallClock(Kind_LOCAL_TIME, noon),
		"12:30:00.000000005-03:00":            WallClock(Kind_TIME, noon),
		"P2DT-0.25S":                          {Kind: Kind_DURATION, Days: 2, Int: -1, Nanos: 75e7},
	} {
		if v.String() != want {
			t.Errorf("got %v, want %s", v, want)
		}
	}
}

func FuzzReader(f *testing.F) {
	values, _ := Of(sample...)
	seed, _ := proto.Marshal(values)
	f.Add(seed)
	f.Fuzz(func(t *testing.T, data []byte) {
		var values Values
		if proto.Unmarshal(data, &values) != nil {
			return
		}
		for r := values.Reader(); r.More(); {
			skipper := r
			_ = skipper.Whole().String()
			if r.Any(); r.Err() == nil && len(r.kinds) != len(skipper.kinds) {
				t.Fatal("Whole and Any end at different places")
			}
		}
	})
}
