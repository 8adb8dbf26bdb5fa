// Package degrees holds the index of a [graph.DegreeIndexer].
//
// In permutation graphs and the circular classes, a degree follows from how many values
// in a few ranges pass a threshold. Range extrema count those a block at a time, which is
// slow when there are many. One sweep with a Fenwick tree counts them for all vertices.
package degrees

import (
	"context"
	"math"
	"math/bits"
	"sync/atomic"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/extrema"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/packed"
)

const (
	// quickBlocks is how many blocks a count may read before it calls for the index.
	// Each is found in O(log n) time.
	quickBlocks = 16
	// buildBytes is the most memory that building takes for each vertex: 13 for
	// [Source.CountAll], and 5 to pack its result.
	buildBytes = 18
)

// A Run is the vertices of [From, To) whose values pass a threshold. The zero Run is empty.
type Run struct {
	Values              extrema.Search
	From, To, Threshold int
}

// A Source says what to count for each vertex of a graph.
type Source interface {
	// VertexCount returns n.
	VertexCount() int
	// Runs returns the runs to count for v.
	Runs(v int) [4]Run
	// CountAll returns the total size of each vertex's runs, in O(n log n) time.
	// It may call [interrupt.Check].
	CountAll(ctx context.Context) []int32
}

// An Index keeps the counts of one [Source], once they are needed. The zero value is
// ready to use, and it is safe for concurrent use.
type Index struct {
	counts   atomic.Pointer[packed.Blocks]
	building atomic.Bool
}

// Count returns the total size of v's runs, in the way that [graph.DegreeIndexer] describes.
func (x *Index) Count(ctx context.Context, s Source, v int, reserve graph.Reserve) (int, error) {
	if counts := x.counts.Load(); counts != nil {
		return int(counts.Get(v)), nil
	}
	runs := s.Runs(v)
	if total, done := count(&runs, quickBlocks); done {
		return total, nil
	}
	if err := x.Build(ctx, s, reserve); err != nil {
		return 0, err
	}
	if counts := x.counts.Load(); counts != nil {
		return int(counts.Get(v)), nil
	}
	total, _ := count(&runs, math.MaxInt)
	return total, nil
}

// count gives up if the runs have their vertices in more than so many blocks.
func count(runs *[4]Run, blocks int) (total int, done bool) {
	for _, r := range runs {
		for r.From < r.To {
			start, mask := r.Values.NextBlock(r.From, r.To, r.Threshold)
			if mask == 0 {
				break
			}
			if blocks--; blocks < 0 {
				return 0, false
			}
			total, r.From = total+bits.OnesCount64(mask), start+extrema.BlockLen
		}
	}
	return total, true
}

// Build fills the index, unless another call is doing so or the memory is refused.
func (x *Index) Build(ctx context.Context, s Source, reserve graph.Reserve) (err error) {
	if x.building.Swap(true) {
		return nil
	}
	defer x.building.Store(false)
	if x.counts.Load() != nil {
		return nil
	}
	if reserve != nil {
		release, granted := reserve(buildBytes * int64(s.VertexCount()))
		if !granted {
			return nil
		}
		defer release()
	}
	defer interrupt.Catch(&err)
	counts := s.CountAll(ctx)
	x.counts.Store(interrupt.Must(packed.NewBlocksContext(ctx, len(counts), func(v int) int64 { return int64(counts[v]) })))
	return nil
}
