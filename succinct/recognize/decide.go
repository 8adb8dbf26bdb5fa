package recognize

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/internal/radix"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/local"
)

// A Verdict says whether a graph is in a class and, if not, why. For a member
// only Member is set.
type Verdict struct {
	Member bool
	// Witness holds vertices whose induced subgraph is no member. A cycle or a
	// path is in order, a claw starts with its centre, and an asteroidal triple
	// comes before the vertices that join it.
	Witness []int32
	// Obstruction says what the witness is, in words for users.
	Obstruction string
	// Minimal tells that the witness less any one vertex induces a member.
	Minimal bool
}

// Decide tests g for a class, and finds a witness if it is no member.
//
// For interval graphs, proper interval graphs and cographs the witness is
// always minimal, takes near-linear time, and ignores budget. For the other
// classes it shrinks until it is minimal or budget has passed. The budget and
// ctx are looked at between recognitions, so either may overrun by the time of
// one. The only errors are that of ctx and an unknown class.
func Decide(ctx context.Context, g *graph.Adjacency, class Class, budget time.Duration) (Verdict, error) {
	if !class.known() {
		return Verdict{}, fmt.Errorf("recognize: unknown %v; use one of %v", class, Classes())
	}
	if err := ctx.Err(); err != nil {
		return Verdict{}, err
	}
	if class == ClassProperInterval {
		return decideProperInterval(ctx, g)
	}
	q := local.NewQuotient(g)
	if classes[class].contains(q) {
		return Verdict{Member: true}, nil
	}
	switch class {
	case ClassInterval:
		return refuteInterval(ctx, g, q)
	case ClassCograph:
		return refuteCograph(ctx, g, q.Original)
	default:
		return refutePermutation(ctx, g, q, class, budget)
	}
}

func minimal(witness []int32, format string, args ...any) Verdict {
	return Verdict{Witness: witness, Obstruction: fmt.Sprintf(format, args...), Minimal: true}
}

func chordlessCycle(cycle []int32) Verdict {
	return minimal(cycle, "a chordless cycle of %d nodes", len(cycle))
}

func refuteCograph(ctx context.Context, g *graph.Adjacency, twinless []int32) (Verdict, error) {
	s := newSuspects(g, twinless, ClassCograph)
	if _, err := s.shrink(ctx, math.MaxInt); err != nil {
		return Verdict{}, err
	}
	path, end := s.subgraph(), 0
	for path.Degree(end) != 1 {
		end++
	}
	return minimal(s.originals(walk(path, int32(end))), "a path on four nodes, with no other relationship among them"), nil
}

// refutePermutation serves the three permutation classes, whose minimal
// obstructions are too many to look for one by one.
func refutePermutation(ctx context.Context, g *graph.Adjacency, q *local.Quotient, class Class, budget time.Duration) (Verdict, error) {
	limited, cancel := context.WithTimeout(ctx, budget)
	defer cancel()
	if class == ClassBipartitePermutation {
		if cycle := findOddCycle(g); cycle != nil {
			return minimal(cycle, "an odd cycle of %d nodes", len(cycle)), nil
		}
	}
	// Shrinking would take quadratic time to see that a long cycle is minimal.
	if cycle := findHole(q.Graph); len(cycle) > 4 && (class != ClassCircularPermutation || len(cycle)%2 == 1) {
		return chordlessCycle(cycle), nil
	}
	s := newSuspects(g, q.Original, class)
	done, _ := s.shrink(limited, math.MaxInt) // the end of the budget is no failure
	if err := ctx.Err(); err != nil {
		return Verdict{}, err
	}
	witness := s.originals(radix.Identity(len(s.set)))
	generic := fmt.Sprintf("%d nodes whose relationships fit no %v model", len(witness), class)
	if !done {
		return Verdict{Witness: witness, Obstruction: generic + "; fewer may do, but the time to look for them ran out"}, nil
	}

	h := s.subgraph()
	cycle := findHole(local.Of(h))
	if len(cycle) == len(witness) {
		return chordlessCycle(s.originals(cycle)), nil
	}
	if cycle == nil && !ClassInterval.Contains(h) {
		triple, err := refuteInterval(ctx, h, local.NewQuotient(h))
		if err != nil || len(triple.Witness) == len(witness) {
			triple.Witness = s.originals(triple.Witness)
			return triple, err
		}
	}
	return minimal(witness, "%s, though they do without any one node", generic), nil
}
