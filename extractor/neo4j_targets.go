package extractor

import (
	"context"
	"encoding/binary"

	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// listTargets asks the jar for the relationships that leave some nodes. Targets.java describes its rows.
func (r *typeReader) listTargets(ids []int64) statement {
	types := make([]any, len(r.types))
	for i, name := range r.types {
		types[i] = name
	}
	return statement{text: "CALL succinct.internal.targets($ids, $types)", parameters: map[string]any{"ids": ids, "types": types}}
}

// jarListsTargets reports false where there is no jar, or one of the first release, or this user may not ask it.
func (r *typeReader) jarListsTargets(ctx context.Context) bool {
	_, err := r.read(ctx, r.listTargets([]int64{}), func([]any) error { return nil })
	return err == nil
}

func (r *typeReader) readFromJar(ctx context.Context, ids []int64) error {
	_, err := r.read(ctx, r.listTargets(ids), func(row []any) error {
		packed, _ := row[0].([]byte)
		r.mutex.Lock()
		defer r.mutex.Unlock()
		return eachTarget(packed, r.edges.Add)
	})
	return err
}

// eachTarget decodes a row of succinct.internal.targets.
func eachTarget(row []byte, add func(source, target int64) error) error {
	source, target := int64(-1), int64(0)
	for len(row) > 0 {
		number, length := binary.Uvarint(row)
		if length <= 0 || source < 0 && number&1 == 0 {
			return wire.Errorf(wire.Code_INTERNAL, "the jar sent a malformed list of relationships: install the jar and succinct from one release")
		}
		if row = row[length:]; number&1 == 1 {
			source, target = int64(number>>1), int64(number>>1)
			continue
		}
		target += int64(number>>2) ^ -int64(number>>1&1)
		if err := add(source, target); err != nil {
			return err
		}
	}
	return nil
}
