package recognize_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph6"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/recognize"
)

func decide(t *testing.T, g *graph.Adjacency, class recognize.Class, budget time.Duration) recognize.Verdict {
	t.Helper()
	verdict, err := recognize.Decide(t.Context(), g, class, budget)
	if err != nil {
		t.Fatal(err)
	}
	return verdict
}

// checkVerdict has the oracle confirm a member, or a minimal witness and its order.
func checkVerdict(t *testing.T, g *graph.Adjacency, class recognize.Class) recognize.Verdict {
	t.Helper()
	verdict := decide(t, g, class, time.Hour)
	if verdict.Member {
		if !matrixOf(g, allVertices(g)).in(class) {
			t.Fatalf("%v: %s is taken for a member", class, text(g))
		}
		return verdict
	}
	w := verdict.Witness
	m := matrixOf(g, w)
	right := verdict.Minimal && distinct(w) == len(w) && !m.in(class) && fitsWords(m, verdict.Obstruction)
	for i := range w {
		right = right && matrixOf(g, slices.Concat(w[:i], w[i+1:])).in(class)
	}
	if !right {
		t.Fatalf("%v: %.200s gives %+v", class, text(g), verdict)
	}
	return verdict
}

// fitsWords reports whether a witness is what its obstruction says.
func fitsWords(m matrix, words string) bool {
	n := len(m)
	edgesAre := func(edge func(u, v int) bool) bool {
		wrong := m.flipped(func(u, v int) bool { return edge(min(u, v), max(u, v)) })
		return !slices.Contains(slices.Concat(wrong...), true)
	}
	switch {
	case words == fmt.Sprintf("a chordless cycle of %d nodes", n), words == fmt.Sprintf("an odd cycle of %d nodes", n) && n%2 == 1:
		return edgesAre(func(u, v int) bool { return v-u == 1 || v-u == n-1 })
	case strings.HasPrefix(words, "a path on four nodes"):
		return n == 4 && edgesAre(func(u, v int) bool { return v-u == 1 })
	case strings.HasPrefix(words, "a claw"):
		return n == 4 && edgesAre(func(u, _ int) bool { return u == 0 })
	case strings.HasPrefix(words, "an asteroidal triple"):
		for third := range 3 {
			away := graphtest.Naive(n, func(u, v int) bool { return m[u][v] && !m[u][third] && !m[v][third] })
			if graphtest.Distances(away, (third+1)%3)[(third+2)%3] == graph.None {
				return false
			}
		}
		return true
	}
	return strings.HasPrefix(words, fmt.Sprintf("%d nodes whose relationships fit no", n))
}

func TestWitnessesOfAllSmallGraphs(t *testing.T) {
	for n := range graphtest.ExhaustiveLimit() + 1 {
		seed := 0
		for g := range graphtest.AllGraphs(n) {
			seed++
			g = shuffled(seed, g)
			for _, class := range recognize.Classes() {
				checkVerdict(t, g, class)
			}
		}
	}
}

func TestWitnessesOfNearMembers(t *testing.T) {
	rng := graphtest.Seeded(1)
	for seed := range 200 {
		n, degree := 10+rng.IntN(40), 2+rng.IntN(10)
		g := ofReaches(graphtest.RandomReaches(rng, n, degree))
		if seed%2 == 0 {
			g = ofRanks(graphtest.RandomRanks(rng, n, degree))
		}
		g = shuffled(seed, edited(g, n, [2]int{rng.IntN(n), rng.IntN(n)}))
		for _, class := range recognize.Classes() {
			checkVerdict(t, g, class)
		}
	}
}

func TestWitnessesOfChordalGraphs(t *testing.T) {
	long := 0
	for seed := range 600 {
		shape := []func(int) *graph.Adjacency{longNet, longTent}[seed%2]
		g := shuffled(seed, grown(seed, shape(6+seed%19), seed%23))
		checkVerdict(t, g, recognize.ClassProperInterval)
		if len(checkVerdict(t, g, recognize.ClassInterval).Witness) > 12 {
			long++
		}
	}
	if long < 50 {
		t.Errorf("only %d witnesses were long", long)
	}
}

func TestShapeNames(t *testing.T) {
	for name, g := range map[string]*graph.Adjacency{
		"in a net":          longNet(6),
		"in a tent":         longTent(6),
		"in a long net":     longNet(7),
		"in a long tent":    longTent(7),
		"in a long claw":    edited(path(5), 7, [2]int{2, 5}, [2]int{5, 6}),
		"in a whipping top": edited(path(6), 7, [2]int{5, 0}, [2]int{5, 1}, [2]int{5, 2}, [2]int{5, 3}, [2]int{2, 6}),
		"cycle of 5":        cycle(5),
	} {
		for _, class := range []recognize.Class{recognize.ClassInterval, recognize.ClassPermutation} {
			if got := checkVerdict(t, shuffled(1, g), class).Obstruction; !strings.Contains(got, name) {
				t.Errorf("%v: %q does not say %q", class, got, name)
			}
		}
	}
}

func TestLongWitnesses(t *testing.T) {
	ring := shuffled(1, cycle(100_001))
	for _, class := range recognize.Classes()[:recognize.ClassCograph] {
		verdict := decide(t, ring, class, 0)
		w := verdict.Witness
		if !verdict.Minimal || distinct(w) != ring.VertexCount() {
			t.Fatalf("%v: %d vertices: %s", class, len(w), verdict.Obstruction)
		}
		for i, v := range w {
			if !ring.Adjacent(int(v), int(w[(i+1)%len(w)])) {
				t.Fatalf("%v: the cycle breaks at %d", class, i)
			}
		}
	}
	for _, g := range []*graph.Adjacency{longNet(3000), longTent(3000)} {
		if verdict := decide(t, shuffled(1, g), recognize.ClassInterval, 0); !verdict.Minimal || distinct(verdict.Witness) != 3000 {
			t.Errorf("%d vertices: %s", len(verdict.Witness), verdict.Obstruction)
		}
	}
}

func TestLargeNearMembers(t *testing.T) {
	const n = 10_000
	for _, g := range []*graph.Adjacency{withLongClaw(sparseIntervals(10 * n)), withLongClaw(sparsePermutation(10 * n))} {
		g = shuffled(1, g)
		for _, class := range recognize.Classes() {
			checkVerdict(t, g, class)
		}
	}
}

func TestSpentBudgetStillGivesAWitness(t *testing.T) {
	g := edited(longNet(6), 9)
	verdict := decide(t, g, recognize.ClassPermutation, 0)
	if verdict.Member || verdict.Minimal || matrixOf(g, verdict.Witness).in(recognize.ClassPermutation) || !strings.Contains(verdict.Obstruction, "time") {
		t.Errorf("got %+v", verdict)
	}
}

// impatient is a context that is cancelled after it has been asked so often.
type impatient struct {
	context.Context
	patience int
}

func (c *impatient) Err() error {
	if c.patience--; c.patience < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellationAtEveryStep(t *testing.T) {
	g := shuffled(1, longNet(20))
	for _, class := range recognize.Classes() {
		want := decide(t, g, class, time.Hour)
		for patience := 0; ; patience++ {
			got, err := recognize.Decide(&impatient{t.Context(), patience}, g, class, time.Hour)
			if err == nil && patience > 0 && slices.Equal(got.Witness, want.Witness) {
				break
			}
			if !errors.Is(err, context.Canceled) {
				t.Fatalf("%v, patience %d: %+v, %v", class, patience, got, err)
			}
		}
	}
}

func TestUnknownClass(t *testing.T) {
	_, err := recognize.Decide(t.Context(), path(2), 6, 0)
	const want = "recognize: unknown Class(6); use one of [interval proper-interval permutation bipartite-permutation circular-permutation cograph]"
	if err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
}

func ExampleDecide() {
	g, _ := graph6.Parse("Dhc")
	verdict, _ := recognize.Decide(context.Background(), g, recognize.ClassInterval, time.Second)
	fmt.Println(verdict.Member, verdict.Obstruction, verdict.Witness)
	// Output: false a chordless cycle of 5 nodes [2 1 0 4 3]
}
