package host

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"testing"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/procedures"
)

func TestAppendNextAgreesWithNext(t *testing.T) {
	noon := time.Date(2024, 2, 29, 12, 0, 0, 5, time.FixedZone("Some/Place", 3600))
	values := []any{nil, true, 0, math.MinInt64, 1.5, "", "a,b", []byte{1}, []any{1, noon}, map[string]any{"a": nil}, noon, time.Hour,
		wire.WallClock(wire.Kind_LOCAL_DATE_TIME, noon), wire.WallClock(wire.Kind_TIME, noon), wire.WallClock(wire.Kind_LOCAL_TIME, noon)}
	for _, day := range []int64{0, 0, 1024, 0, -1, -1025, -1, 19782, -800_000, 3_000_000, 3_000_000} {
		values = append(values, wire.Value{Kind: wire.Kind_DATE, Int: day * 24 * 3600})
	}
	encoded, err := wire.Of(values...)
	if err != nil {
		t.Fatal(err)
	}
	quick := Cursor{columns: make([]procedures.Field, len(values)+1), values: encoded.Reader()}
	slow := quick
	for range values {
		want := slow.Next()
		text, form := quick.AppendNext(nil)
		var got any
		switch form {
		case Null:
		case Other:
			got = quick.Next()
		case Integer:
			got, want = string(text), fmt.Sprintf("%d", want)
		case Float:
			got, want = string(text), fmt.Sprintf("%g", want)
		default:
			got = string(text)
		}
		if !reflect.DeepEqual(got, want) || quick.Err() != nil {
			t.Errorf("got %#v and %v, want %#v", got, quick.Err(), want)
		}
	}
	if quick.AppendNext(nil); quick.Err() == nil {
		t.Error("a missing value passed for null")
	}
}

func TestDecimalsAgreeWithStrconv(t *testing.T) {
	// The two groups of four digits are worked out apart, and each takes every value here.
	for group := range int64(10_002) {
		for _, n := range []int64{group, -group, 10_000 * group, 10_001 * group, 10_000*group + 9999} {
			if got := string(appendDecimal([]byte("x"), n)); got != "x"+strconv.FormatInt(n, 10) {
				t.Fatalf("got %q for %d", got, n)
			}
		}
	}
}
