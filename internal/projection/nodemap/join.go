package nodemap

import (
	"bytes"
	"context"

	"github.com/neo4j-succinct/neo4j-succinct/internal/projection/chunked"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/radix"
)

// Join returns the map in which vertex v is vertex order[v] of two maps laid end to end. Both must
// have ids and no stand-ins, and the chosen vertices must differ in their ids and in their keys.
func Join(ctx context.Context, first, second *Map, order []int32) *Map {
	values := make([]int64, len(order))
	join := func(a, b *numbers) *numbers {
		chunked.Join(ctx, values, a.values, b.values, order)
		return newNumbers(ctx, values)
	}
	ids := join(first.ids, second.ids)
	if second.Len() == 0 {
		second = first // whose keys are of its own form
	}
	if first.form != textKeys && first.form == second.form && bytes.Equal(first.prefix, second.prefix) {
		m := &Map{ids: ids, form: first.form, prefix: bytes.Clone(first.prefix), numbers: ids}
		if first.numbers != first.ids || second.numbers != second.ids {
			m.numbers = join(first.numbers, second.numbers)
		}
		return m
	}
	var keys Keys
	for v, row := range order {
		if interrupt.Poll(ctx, v); int(row) < first.Len() {
			keys.Add(ctx, first.Key(int(row)))
		} else {
			keys.Add(ctx, second.Key(int(row)-first.Len()))
		}
	}
	m, _ := New(ctx, nil, &keys, radix.Identity(len(order)))
	m.ids = ids
	return m
}
