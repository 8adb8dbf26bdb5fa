package extractor

import (
	"encoding/binary"
	"slices"
	"testing"
)

func targetsOf(row []byte) (edges [][2]int64, err error) {
	err = eachTarget(row, func(source, target int64) error {
		edges = append(edges, [2]int64{source, target})
		return nil
	})
	return edges, err
}

func TestARowOfTargets(t *testing.T) {
	edges, err := targetsOf([]byte{5<<1 | 1, 3 << 2, (2*7 - 1) << 1, 9<<1 | 1, 0x81, 0x02, 0})
	if want := [][2]int64{{5, 8}, {5, 1}, {128, 128}}; err != nil || !slices.Equal(edges, want) {
		t.Errorf("got %v and %v, want %v", edges, err, want)
	}
	for _, row := range [][]byte{{4}, {1, 0x80}} {
		if _, err := targetsOf(row); err == nil {
			t.Errorf("%v was taken", row)
		}
	}
}

func FuzzTargets(f *testing.F) {
	f.Add([]byte{11, 12, 26, 19, 0x81, 0x02, 0})
	f.Fuzz(func(t *testing.T, row []byte) {
		edges, err := targetsOf(row)
		var again []byte
		for i, e := range edges {
			previous := e[0]
			if i > 0 && edges[i-1][0] == e[0] {
				previous = edges[i-1][1]
			} else {
				again = binary.AppendUvarint(again, uint64(e[0])<<1|1)
			}
			step := e[1] - previous
			if step>>60 != 0 && step>>60 != -1 {
				return // No store has such ids.
			}
			again = binary.AppendUvarint(again, uint64(step<<1^step>>63)<<1)
		}
		if back, failure := targetsOf(again); err == nil && (failure != nil || !slices.Equal(back, edges)) {
			t.Errorf("%v came back as %v and %v", edges, back, failure)
		}
	})
}
