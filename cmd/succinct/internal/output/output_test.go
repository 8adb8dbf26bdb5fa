package output

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/host"
	"github.com/neo4j-succinct/neo4j-succinct/procedures"
)

// unboxed is a row of strings and floats that are read as a cursor's are.
type unboxed struct{ Row }

func (u unboxed) AppendNext(text []byte) ([]byte, host.Form) {
	value := u.Next()
	if f, ok := value.(float64); ok {
		return strconv.AppendFloat(text, f, 'g', -1, 64), host.Float
	}
	return append(text, value.(string)...), host.Text
}

func TestValuesArePrintedAlikeWhetherBoxedOrNot(t *testing.T) {
	values := []any{"", `\.`, "-5", "-a", "2024-01-01T10:00:00+01:00", "東京",
		0.0, math.Copysign(0, -1), -2.5, 1e-4, 1e-5, -1e-7, 999999.0, 1e6, 1e21, math.Inf(1), math.Inf(-1), math.NaN()}
	for b := range 256 {
		odd := string([]byte{byte(b)})
		values = append(values, odd, odd+"a", "a"+odd)
	}
	for _, format := range []string{"csv", "json"} {
		printed := func(row Row) string {
			var out strings.Builder
			if err := Print(&out, format, []procedures.Field{{Name: "a"}}, func(yield func(Row, error) bool) { yield(row, nil) }); err != nil {
				t.Fatal(err)
			}
			return out.String()
		}
		for _, value := range values {
			if got, want := printed(unboxed{Values([]any{value})}), printed(Values([]any{value})); got != want {
				t.Errorf("%#v in %s: got %q, want %q", value, format, got, want)
			}
		}
	}
}

// printNumbers prints rows that count from 0, followed by a failure unless that is nil. It returns how many it took.
func printNumbers(w io.Writer, count int, failure error) (taken int, err error) {
	err = Print(w, "csv", []procedures.Field{{Name: "n"}}, func(yield func(Row, error) bool) {
		for ; taken < count; taken++ {
			if !yield(Values([]any{int64(taken)}), nil) {
				return
			}
		}
		if failure != nil {
			yield(nil, failure)
		}
	})
	return taken, err
}

func TestAllRowsBeforeAFailureAreWrittenInOrder(t *testing.T) {
	const count = 200_000 // every buffer is used twice
	var got, want strings.Builder
	fmt.Fprintln(&want, "n")
	for n := range count {
		fmt.Fprintln(&want, n)
	}
	if _, err := printNumbers(&got, count, host.ErrLimit); !errors.Is(err, host.ErrLimit) || got.String() != want.String() {
		t.Errorf("got %d bytes and %v, want %d", got.Len(), err, want.Len())
	}
}

func TestABrokenPipeIsReportedAndStopsTheRows(t *testing.T) {
	r, w, err := os.Pipe()
	if err != nil || r.Close() != nil {
		t.Fatal("no broken pipe:", err)
	}
	t.Cleanup(func() { _ = w.Close() })
	for _, count := range []int{1, 1_000_000} {
		if taken, err := printNumbers(w, count, nil); !errors.Is(err, syscall.EPIPE) || taken > 200_000 {
			t.Errorf("got %v after %d of %d rows", err, taken, count)
		}
	}
}
