package graphtest

import (
	"fmt"
	"iter"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

// Check asks about every vertex and pair of a graph up to exhaustiveUpTo
// vertices, and about so many sources and targets in a larger one.
const (
	exhaustiveUpTo = 64
	sampledSources = 12
	sampledTargets = 40
)

// Check fails the test unless every method of g agrees with want. It is
// exhaustive on small graphs, and takes a seeded sample of large ones.
func Check(t testing.TB, g graph.Graph, want *graph.Adjacency) {
	t.Helper()
	err := checker{g, want}.all()
	if err == nil {
		return
	}
	if n := want.VertexCount(); n <= exhaustiveUpTo {
		for v := range n {
			t.Logf("%d: %v", v, want.Neighbors(v))
		}
	}
	t.Fatal(err)
}

type checker struct {
	g    graph.Graph
	want *graph.Adjacency
}

func (c checker) all() error {
	n := c.want.VertexCount()
	if c.g.VertexCount() != n || c.g.EdgeCount() != c.want.EdgeCount() {
		return fmt.Errorf("%d vertices and %d edges, want %d and %d", c.g.VertexCount(), c.g.EdgeCount(), n, c.want.EdgeCount())
	}
	if err := c.components(); err != nil {
		return err
	}
	rng := Seeded(uint64(n))
	sample := func(count int) []int {
		if n <= exhaustiveUpTo {
			return rng.Perm(n)
		}
		vertices := []int{0, n - 1}
		for len(vertices) < count {
			vertices = append(vertices, rng.IntN(n))
		}
		return vertices
	}
	for _, u := range sample(sampledSources) {
		distance := Distances(c.want, u)
		if err := c.neighbors(u); err != nil {
			return err
		}
		if err := c.search(u, distance); err != nil {
			return err
		}
		targets := sample(sampledTargets)
		// Random pairs of a large graph are far apart, so add near ones.
		for gap := 0; n > exhaustiveUpTo && gap < n; gap += 1 + gap/2 {
			targets = append(targets, max(0, u-gap), min(n-1, u+gap))
		}
		for _, v := range targets {
			if err := c.pair(v, u, distance); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c checker) components() error {
	want := slices.Repeat([]int{graph.None}, c.want.VertexCount())
	count := 0
	for root := range want {
		if want[root] != graph.None {
			continue
		}
		want[root] = count
		for queue := []int32{int32(root)}; len(queue) > 0; queue = queue[1:] {
			for _, v := range c.want.Neighbors(int(queue[0])) {
				if want[v] == graph.None {
					want[v], queue = count, append(queue, v)
				}
			}
		}
		count++
	}
	next := 0
	for v, component := range c.g.Components() {
		if v != next || v >= len(want) || component != want[v] {
			return fmt.Errorf("Components() yields (%d, %d) in place %d", v, component, next)
		}
		next++
	}
	if next != len(want) {
		return fmt.Errorf("Components() yields %d vertices, want %d", next, len(want))
	}
	for range c.g.Components() {
		break // the runtime panics if the iterator goes on
	}
	return nil
}

func (c checker) neighbors(v int) error {
	want := c.want.Neighbors(v)
	if got := c.g.Degree(v); got != len(want) {
		return fmt.Errorf("Degree(%d) = %d, want %d", v, got, len(want))
	}
	got := slices.Collect(c.g.Neighbors(v))
	if !slices.EqualFunc(got, want, func(a int, b int32) bool { return a == int(b) }) {
		return fmt.Errorf("Neighbors(%d) = %v, want %v", v, got, want)
	}
	stopEarly(c.g.Neighbors(v), len(want))
	for _, previous := range append(got, graph.None) {
		if err := c.nextNeighbor(v, previous); err != nil {
			return err
		}
	}
	return nil
}

func (c checker) nextNeighbor(v, previous int) error {
	want, list := graph.None, c.want.Neighbors(v)
	if i, _ := slices.BinarySearch(list, int32(previous+1)); i < len(list) {
		want = int(list[i])
	}
	if got := c.g.NextNeighbor(v, previous); got != want {
		return fmt.Errorf("NextNeighbor(%d, %d) = %d, want %d", v, previous, got, want)
	}
	return nil
}

// stopEarly leaves a sequence of the given length at its start, middle and
// end. The runtime panics if the sequence goes on.
func stopEarly[T any](seq iter.Seq[T], length int) {
	for _, left := range []int{0, length / 2, length - 1} {
		for range seq {
			if left--; left < 0 {
				break
			}
		}
	}
}

func (c checker) search(source int, distance []int32) error {
	seen, depth, count := make([]bool, len(distance)), 0, 0
	for visit := range c.g.BFS(source) {
		v, parent := visit.Vertex, visit.Parent
		ok := c.isVertex(v) && !seen[v] && visit.Depth == int(distance[v]) && visit.Depth >= depth
		if v == source {
			ok = ok && parent == graph.None
		} else {
			ok = ok && c.isStep(v, parent, distance)
		}
		if !ok {
			return fmt.Errorf("BFS(%d) yields %+v in place %d", source, visit, count)
		}
		seen[v], depth = true, visit.Depth
		count++
	}
	for v, d := range distance {
		if d != graph.None && !seen[v] {
			return fmt.Errorf("BFS(%d) misses vertex %d", source, v)
		}
	}
	stopEarly(c.g.BFS(source), count)
	return nil
}

func (c checker) isVertex(v int) bool { return v >= 0 && v < c.want.VertexCount() }

// isStep reports whether an edge from u to next leads one nearer.
func (c checker) isStep(u, next int, distance []int32) bool {
	return c.isVertex(next) && distance[next] == distance[u]-1 && c.want.Adjacent(u, next)
}

// pair checks the queries from u to v, given every vertex's distance to v.
func (c checker) pair(u, v int, distance []int32) error {
	want := int(distance[u])
	if got := c.g.Adjacent(u, v); got != (want == 1) {
		return fmt.Errorf("Adjacent(%d, %d) = %t at distance %d", u, v, got, want)
	}
	if got := c.g.Distance(u, v); got != want {
		return fmt.Errorf("Distance(%d, %d) = %d, want %d", u, v, got, want)
	}
	if hop := c.g.NextHop(u, v); want <= 0 && hop != graph.None || want > 0 && !c.isStep(u, hop, distance) {
		return fmt.Errorf("NextHop(%d, %d) = %d at distance %d", u, v, hop, want)
	}
	path := c.g.Path(u, v)
	ok := want == graph.None && path == nil || want >= 0 && len(path) == want+1 && int(path[0]) == u
	for i := 1; ok && i < len(path); i++ {
		ok = c.isStep(int(path[i-1]), int(path[i]), distance)
	}
	if !ok {
		return fmt.Errorf("Path(%d, %d) = %v at distance %d", u, v, path, want)
	}
	return c.nextNeighbor(u, v)
}
