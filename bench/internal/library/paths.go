package library

import (
	"context"
	"slices"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/measure"
	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/plain"
	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/workload"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

// degree is the average degree of the models that distances and searches run on.
const degree = 100

func (s suite) pathRows() (rows []measure.Row) {
	for _, class := range workload.Classes {
		for _, exponent := range []int{6, 8} {
			rows = append(rows, s.distanceRow("distance", class, exponent, oneByOne))
		}
	}
	for _, class := range workload.Classes {
		rows = append(rows, s.distanceRow("distances", class, 8, inBatches))
	}
	for _, class := range workload.Classes {
		rows = append(rows, measure.Row{
			ID: "library/bfs/1e6-" + string(class), Peer: "adjacency arrays", Unit: measure.Seconds, Target: measure.AtLeast(10),
			Measure: func(ctx context.Context) (measure.Samples, error) { return s.bfs(ctx, class, s.size(6)) },
		})
	}
	return rows
}

// A summer gives both sides of a row the same way to sum distances.
type summer struct {
	ours   func(g graph.Graph, pairs [][2]int32) int64
	theirs func(o *plain.Oracle, pairs [][2]int32) int64
}

// batchSize is as many pairs as the procedure takes at a time.
const batchSize = 256

var (
	oneByOne = summer{
		func(g graph.Graph, pairs [][2]int32) (sum int64) {
			for _, pair := range pairs {
				sum += int64(g.Distance(int(pair[0]), int(pair[1])))
			}
			return sum
		},
		func(o *plain.Oracle, pairs [][2]int32) int64 { return o.OneByOne(pairs) },
	}
	inBatches = summer{
		func(g graph.Graph, pairs [][2]int32) (sum int64) {
			found := make([]int32, batchSize)
			for batch := range slices.Chunk(pairs, batchSize) {
				graph.Distances(g, found, batch)
				for _, distance := range found[:len(batch)] {
					sum += int64(distance)
				}
			}
			return sum
		},
		func(o *plain.Oracle, pairs [][2]int32) int64 { return o.InBatches(pairs, batchSize) },
	}
)

func (s suite) distanceRow(question string, class workload.Class, exponent int, sum summer) measure.Row {
	return measure.Row{
		ID: "library/" + question + "/" + power(exponent) + "-" + string(class), Peer: "plain arrays", Unit: measure.Seconds, Target: measure.AtMost(3),
		Measure: func(ctx context.Context) (measure.Samples, error) {
			return s.distance(ctx, class, s.size(exponent), sum)
		},
	}
}

func (s suite) distance(ctx context.Context, class workload.Class, n int, sum summer) (measure.Samples, error) {
	model := class.Random(n, degree)
	g, err := class.Encode(model)
	if err != nil {
		return measure.Samples{}, err
	}
	side := func(total func(pairs [][2]int32) int64) measure.Side {
		return measure.Side{Batch: s.size(6) / 2, Run: func(round, count int) (time.Duration, []int64, error) {
			pairs, began := workload.Pairs(round, count, n), time.Now()
			sum := total(pairs)
			return time.Since(began), []int64{sum}, nil
		}}
	}
	layOut := plain.Permutation
	if class == workload.Interval {
		layOut = plain.Intervals
	}
	oracle := layOut(model)
	return s.plan(quick).Race(ctx,
		side(func(pairs [][2]int32) int64 { return sum.ours(g, pairs) }),
		side(func(pairs [][2]int32) int64 { return sum.theirs(oracle, pairs) }))
}

func (s suite) bfs(ctx context.Context, class workload.Class, n int) (measure.Samples, error) {
	g, err := class.Encode(class.Random(n, degree))
	if err != nil {
		return measure.Samples{}, err
	}
	lists, depth, queue := graph.List(g), make([]int32, n), make([]int32, n)
	source := func(round int) int32 { return workload.Pairs(round, 1, n)[0][0] }
	fingerprint := func() []int64 {
		var sum int64
		for v, d := range depth {
			sum += int64(v+1) * int64(max(d, 0))
		}
		clear(depth)
		return []int64{sum}
	}
	ours := func(round int) {
		for visit := range g.BFS(int(source(round))) {
			depth[visit.Vertex] = int32(visit.Depth)
		}
	}
	theirs := func(round int) { plain.BFS(lists, source(round), depth, queue) }
	return s.plan(quick).Race(ctx, measure.Timed(ours, fingerprint), measure.Timed(theirs, fingerprint))
}
