package projection

import (
	"context"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/internal/projection/chunked"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/packed"
)

// Values holds the values of each vertex, or with owners of each interval, as they were read.
// A field that never varies takes no space.
type Values struct {
	// fields has, for each value, the four arguments of assemble.
	fields [][4]*packed.Blocks
	// zones has, for each value, its zone's place in zoneNames plus one, or 0. It is nil without zoneNames.
	zones     []*packed.Blocks
	zoneNames []string
}

// keepValues packs columns, given each vertex's row.
func keepValues(ctx context.Context, columns []*column, rows []int32) *Values {
	packRows := func(field func(row int) int64) *packed.Blocks {
		return interrupt.Must(packed.NewBlocksContext(ctx, len(rows), func(v int) int64 { return field(int(rows[v])) }))
	}
	s := &Values{zoneNames: columns[0].zoneNames.list}
	for _, c := range columns {
		s.fields = append(s.fields, [4]*packed.Blocks{
			packRows(func(row int) int64 { return int64(c.kinds[row]) }),
			pack(ctx, c.words.Pick(ctx, rows)),
			packRows(c.nanos.at), packRows(c.offsets.at),
		})
		if len(s.zoneNames) > 0 {
			s.zones = append(s.zones, packRows(c.zones.at))
		}
	}
	return s
}

// joinValues returns the values in which vertex v is vertex order[v] of two sets laid end to end.
func joinValues(ctx context.Context, first, second *Values, order []int32) *Values {
	field := make([]int64, len(order))
	join := func(a, b *packed.Blocks) *packed.Blocks {
		chunked.Join(ctx, field, a, b, order)
		return pack(ctx, field)
	}
	var names zoneNames
	for _, name := range slices.Concat(first.zoneNames, second.zoneNames) {
		names.number([]byte(name))
	}
	s := &Values{fields: make([][4]*packed.Blocks, len(first.fields)), zoneNames: names.list}
	for i := range s.fields {
		for j := range s.fields[i] {
			s.fields[i][j] = join(first.fields[i][j], second.fields[i][j])
		}
		if len(names.list) > 0 {
			s.zones = append(s.zones, join(first.zonesIn(ctx, i, &names), second.zonesIn(ctx, i, &names)))
		}
	}
	return s
}

// zonesIn returns the zones of column i by their numbers in a list that has them all.
func (s *Values) zonesIn(ctx context.Context, i int, names *zoneNames) *packed.Blocks {
	numbers := []int64{0}
	for _, name := range s.zoneNames {
		numbers = append(numbers, names.number([]byte(name)))
	}
	return interrupt.Must(packed.NewBlocksContext(ctx, s.fields[i][0].Len(), func(v int) int64 {
		if s.zones == nil {
			return 0
		}
		return numbers[s.zones[i].Get(v)]
	}))
}

func pack(ctx context.Context, values []int64) *packed.Blocks {
	return interrupt.Must(packed.NewBlocksContext(ctx, len(values), func(i int) int64 { return values[i] }))
}

// At returns a vertex's value in column i.
func (s *Values) At(i, v int) wire.Value {
	fields := &s.fields[i]
	value := assemble(wire.Kind(fields[0].Get(v)), fields[1].Get(v), fields[2].Get(v), fields[3].Get(v))
	if len(s.zoneNames) > 0 {
		value.Text = zoneName(s.zoneNames, s.zones[i].Get(v))
	}
	return value
}

// prefetch starts to load the part of a vertex's values that always varies.
func (s *Values) prefetch(v int) {
	for i := range s.fields {
		s.fields[i][1].PrefetchValue(v)
	}
}

func (s *Values) encode(w *flat.Writer) {
	for _, fields := range s.fields {
		for _, field := range fields {
			field.Encode(w)
		}
	}
	for _, zones := range s.zones {
		zones.Encode(w)
	}
}

func decodeValues(r *flat.Reader, columns int, zoneNames []string) *Values {
	s := &Values{fields: make([][4]*packed.Blocks, columns), zoneNames: zoneNames}
	for i := range s.fields {
		for j := range s.fields[i] {
			s.fields[i][j] = packed.DecodeBlocks(r)
		}
	}
	for len(zoneNames) > 0 && len(s.zones) < columns {
		s.zones = append(s.zones, packed.DecodeBlocks(r))
	}
	return s
}
