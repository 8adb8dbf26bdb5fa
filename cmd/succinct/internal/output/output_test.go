package output

import (
	"math"
	"strconv"
	"strings"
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
