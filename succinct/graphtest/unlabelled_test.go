package graphtest_test

import (
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

func TestAllGraphsCounts(t *testing.T) {
	counts := []int{1, 1, 2, 4, 11, 34, 156, 1044, 12346, 274668} // OEIS A000088
	for n, want := range counts[:graphtest.ExhaustiveLimit()+1] {
		got := 0
		for range graphtest.AllGraphs(n) {
			got++
		}
		if got != want {
			t.Errorf("%d graphs on %d vertices, want %d", got, n, want)
		}
	}
}
