package encoding_test

import (
	"errors"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/encoding"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

func TestRecodeKeepsTheGraphAndItsModel(t *testing.T) {
	reach := graphtest.RandomReaches(graphtest.Seeded(1), 60, 6)
	original, err := encoding.OfIntervals(reach, encoding.Auto)
	if err != nil {
		t.Fatal(err)
	}
	refusal := errors.New("too many edges")
	for name, want := range map[string]error{encoding.CircularArc: nil, encoding.General: refusal} {
		if _, _, err := encoding.Recode(t.Context(), original, name, func() error { return refusal }); !errors.Is(err, want) {
			t.Errorf("%s without listing edges: got %v, want %v", name, err, want)
		}
		g, order, err := encoding.Recode(t.Context(), original, name, func() error { return nil })
		if err != nil || encoding.Name(g) != name {
			t.Fatalf("%s: %v", name, err)
		}
		graphtest.Check(t, g.Original, graphtest.OfIntervals(reach))
		graphtest.Check(t, g, graphtest.Naive(len(reach), func(u, v int) bool {
			if order != nil {
				u, v = int(order[u]), int(order[v])
			}
			return original.Adjacent(u, v)
		}))
		for v, number := range g.Numbers() {
			if int(order[number]) != v {
				t.Errorf("%s: vertex %d has the number %d, which is that of %d", name, v, number, order[number])
			}
		}
	}
}
