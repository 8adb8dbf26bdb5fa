package bolt

import (
	"fmt"
	"runtime"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/measure"
	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/workload"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

// What follows the lookup of the nodes a and b, in the queries for one path.
const (
	ourPath   = "CALL succinct.shortestPath($g, a, b) YIELD path RETURN length(path) AS answer"
	neo4jPath = "MATCH path = shortestPath((a)-[*]-(b)) RETURN length(path) AS answer"
	gdsPath   = "CALL gds.shortestPath.dijkstra.stream($g, {sourceNode: a, targetNode: b, logProgress: false}) " +
		"YIELD nodeIds RETURN size(nodeIds) - 1 AS answer"
	noCall = "RETURN 1 AS answer"
)

// distance returns the answer that Cypher should give for a pair.
func (s *subject) distance(pair [2]int32) any {
	if d := s.graph.Distance(int(pair[0]), int(pair[1])); d != graph.None {
		return int64(d)
	}
	return nil
}

func (s *subject) pairs(round, n int) [][2]int32 {
	return workload.Pairs(round, n, s.graph.VertexCount())
}

// eachPair returns a side that sends a query for each pair.
func (s *subject) eachPair(cypher string, want func(pair [2]int32) any) measure.Side {
	return measure.Side{Run: func(round, n int) (total time.Duration, _ []int64, _ error) {
		for _, pair := range s.pairs(round, n) {
			elapsed, err := s.check(cypher, object{"a": s.graph.Key(pair[0]), "b": s.graph.Key(pair[1])}, want(pair))
			if err != nil {
				return 0, nil, err
			}
			total += elapsed
		}
		return total, nil, nil
	}}
}

func (s *subject) path(rest string) measure.Side {
	want := s.distance
	if rest == noCall {
		want = func([2]int32) any { return int64(1) }
	}
	return s.eachPair(fmt.Sprintf("MATCH (a:%s {id: $a}), (b:%[1]s {id: $b}) %s", s.label, rest), want)
}

// allPairs returns a side that sends a round's pairs in one query.
func (s *subject) allPairs(batch int, cypher string) measure.Side {
	return measure.Side{Batch: batch, Run: func(round, n int) (time.Duration, []int64, error) {
		var keys, want []any
		for _, pair := range s.pairs(round, n) {
			keys, want = append(keys, []int64{s.graph.Key(pair[0]), s.graph.Key(pair[1])}), append(want, s.distance(pair))
		}
		elapsed, err := s.check(cypher, object{"pairs": keys}, want)
		return elapsed, nil, err
	}}
}

const ourDistances = "CALL succinct.distances($g, $pairs) YIELD distances RETURN distances AS answer"

// distancesAgainstFunction sets one call against a call for each pair.
func (s *subject) distancesAgainstFunction() (measure.Samples, error) {
	batch := 100_000
	if s.small {
		batch = 100
	}
	return s.race(quick, s.allPairs(batch, ourDistances), s.allPairs(batch, "RETURN [pair IN $pairs | succinct.distance($g, pair[0], pair[1])] AS answer"))
}

// distances sends both sides the same pairs in one query: as many as Neo4j answers in a second, or one.
func (s *subject) distances() (measure.Samples, error) {
	return s.race(measure.Plan{Warm: 2 * time.Second, Slice: time.Second, MinRounds: 5, SameBatch: true},
		s.allPairs(0, ourDistances),
		// Wrapping each length keeps the nulls, which collect would drop.
		s.allPairs(0, fmt.Sprintf("UNWIND $pairs AS pair MATCH (a:%s {id: pair[0]}), (b:%[1]s {id: pair[1]}) "+
			"OPTIONAL MATCH path = shortestPath((a)-[*]-(b)) WITH collect([length(path)]) AS lengths "+
			"RETURN [l IN lengths | l[0]] AS answer", s.label)))
}

// eachRow returns a side that sums a call over all pairs of a few nodes, so that finding them costs next to nothing.
func (s *subject) eachRow(call string, value func(u, v int32) int) measure.Side {
	const nodes = 40
	cypher := "UNWIND $keys AS key MATCH (n:" + s.label + " {id: key}) WITH collect(n) AS nodes " +
		"UNWIND nodes AS a UNWIND nodes AS b RETURN sum(" + call + ") AS answer"
	return measure.Side{Batch: nodes * nodes, Run: func(round, _ int) (time.Duration, []int64, error) {
		var keys []int64
		var want int64
		pairs := s.pairs(round, nodes)
		for _, a := range pairs {
			keys = append(keys, s.graph.Key(a[0]))
			for _, b := range pairs {
				want += int64(value(a[0], b[0]))
			}
		}
		elapsed, err := s.check(cypher, object{"keys": keys}, want)
		return elapsed, nil, err
	}}
}

func (s *subject) distanceByRow() (measure.Samples, error) {
	return s.race(quick,
		s.eachRow("succinct.distance($g, a, b)", func(u, v int32) int { return max(0, s.graph.Distance(int(u), int(v))) }),
		s.eachRow("bench.echo(1)", func(_, _ int32) int { return 1 }))
}

// atEachConcurrency returns GDS's side on one core, and on all that its licence allows.
func atEachConcurrency(with func(settings string) measure.Side) (peers []measure.Side) {
	for _, threads := range []int{1, min(4, runtime.NumCPU())} {
		side := with(fmt.Sprintf("concurrency: %d, logProgress: false", threads))
		side.Name = fmt.Sprint("concurrency ", threads)
		peers = append(peers, side)
	}
	return peers
}

func (s *subject) bfs() (measure.Samples, error) {
	component, size := make([]int, s.graph.VertexCount()), make([]int64, s.graph.VertexCount())
	for v, c := range s.graph.Components() {
		component[v] = c
		size[c]++
	}
	search := func(rest string) measure.Side {
		return s.eachPair("MATCH (a:"+s.label+" {id: $a}) "+rest, func(pair [2]int32) any { return size[component[pair[0]]] })
	}
	peers := atEachConcurrency(func(settings string) measure.Side {
		return search("CALL gds.bfs.stream($g, {sourceNode: a, " + settings + "}) YIELD nodeIds RETURN size(nodeIds) AS answer")
	})
	return s.race(s.queries(), search("CALL succinct.bfs($g, a) YIELD node RETURN count(node) AS answer"), peers...)
}
