package search_test

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/arc"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/chord"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interval"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/permutation"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/search"
)

func textbookDFS(g *graph.Adjacency, source int) (visits []graph.Visit) {
	seen := make([]bool, g.VertexCount())
	var enter func(at graph.Visit)
	enter = func(at graph.Visit) {
		seen[at.Vertex], visits = true, append(visits, at)
		for _, u := range g.Neighbors(at.Vertex) {
			if !seen[u] {
				enter(graph.Visit{Vertex: int(u), Depth: at.Depth + 1, Parent: at.Vertex})
			}
		}
	}
	enter(graph.Visit{Vertex: source, Parent: graph.None})
	return visits
}

func textbookBFS(g *graph.Adjacency, source int, priority []int32) []graph.Visit {
	seen := make([]bool, g.VertexCount())
	seen[source] = true
	visits := []graph.Visit{{Vertex: source, Parent: graph.None}}
	for i := 0; i < len(visits); i++ {
		at := visits[i]
		for _, u := range priority {
			if !seen[u] && g.Adjacent(at.Vertex, int(u)) {
				seen[u] = true
				visits = append(visits, graph.Visit{Vertex: int(u), Depth: at.Depth + 1, Parent: at.Vertex})
			}
		}
	}
	return visits
}

func checkSearches(t *testing.T, s specimen, source int, priority []int32) {
	if got, want := slices.Collect(search.DFS(s.g, source)), textbookDFS(s.edges, source); !slices.Equal(got, want) {
		t.Fatalf("%T %v: DFS gives %v, want %v", s.model, s.model, got, want)
	}
	got, want := slices.Collect(search.PriorityBFS(s.g, source, priority)), textbookBFS(s.edges, source, priority)
	if !slices.Equal(got, want) {
		t.Fatalf("%T %v: BFS by %v gives %v, want %v", s.model, s.model, priority, got, want)
	}
}

func TestEverySmallModel(t *testing.T) {
	rng := graphtest.Seeded(1)
	eachSmall(t, func(t *testing.T, s specimen) {
		n := s.g.VertexCount()
		for source := range n {
			checkSearches(t, s, source, shuffled(rng, n))
		}
	})
}

func TestRandomModels(t *testing.T) {
	rng := graphtest.Seeded(2)
	for _, n := range []int{8, 9, 63, 64, 65, 200, 512, 513, 1500} {
		for _, degree := range []int{1, 3, 8, 40, n} {
			for _, s := range randomSpecimens(rng, n, degree) {
				for _, source := range []int{0, n / 2, rng.IntN(n), n - 1} {
					checkSearches(t, s, source, shuffled(rng, n))
				}
			}
		}
	}
}

func firstVisits(visits iter.Seq[graph.Visit], count int) (first []graph.Visit) {
	for visit := range visits {
		if first = append(first, visit); len(first) == count {
			break
		}
	}
	return first
}

func TestSearchesStopAndStartAgain(t *testing.T) {
	const n = 100
	rng := graphtest.Seeded(3)
	for _, s := range randomSpecimens(rng, n, 10) {
		for _, visits := range []iter.Seq[graph.Visit]{search.DFS(s.g, n/2), search.PriorityBFS(s.g, n/2, shuffled(rng, n))} {
			all := slices.Collect(visits)
			for count := 1; count <= len(all); count++ {
				if got := firstVisits(visits, count); !slices.Equal(got, all[:count]) {
					t.Fatalf("%T: the first %d visits are %v, want %v", s.model, count, got, all[:count])
				}
			}
		}
	}
}

// metered counts what is read of an interval graph.
type metered struct {
	*interval.Graph
	reads int
}

func (m *metered) Reach(v int) int {
	m.reads++
	return m.Graph.Reach(v)
}

func (m *metered) NextNeighbor(v, previous int) int {
	m.reads++
	return m.Graph.NextNeighbor(v, previous)
}

func (m *metered) Neighbors(v int) iter.Seq[int] {
	m.reads += m.Degree(v)
	return m.Graph.Neighbors(v)
}

func TestReadsFollowVisitsAndNotEdges(t *testing.T) {
	const n = 20_000
	rng := graphtest.Seeded(4)
	g := &metered{Graph: must(interval.New(graphtest.RandomReaches(rng, n, n/10)))}
	for name, c := range map[string]struct {
		visits       iter.Seq[graph.Visit]
		count, limit int
	}{
		"DFS":       {search.DFS(g, 0), n, 4 * n},
		"BFS":       {search.PriorityBFS(g, 0, shuffled(rng, n)), n, 3 * n},
		"short DFS": {search.DFS(g, n/2), 10, 100},
	} {
		g.reads = 0
		if got := len(firstVisits(c.visits, c.count)); got != c.count || g.reads > c.limit {
			t.Errorf("%s: %d visits took %d reads, want %d in at most %d", name, got, g.reads, c.count, c.limit)
		}
	}
}

func TestBadPriorityIsNamed(t *testing.T) {
	g := must(permutation.New(graph.Ranks{2, 1, 0}))
	for want, priority := range map[string][]int32{
		"lists 2 vertices":  {0, 1},
		"priority[2] is 0":  {0, 1, 0},
		"priority[1] is 3":  {0, 3, 1},
		"priority[0] is -1": {-1, 0, 1},
	} {
		t.Run(want, func(t *testing.T) {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, want) {
					t.Errorf("got %q", got)
				}
			}()
			search.PriorityBFS(g, 0, priority)
		})
	}
}

// BenchmarkDensity searches graphs of one size and of thousands of times the edges.
func BenchmarkDensity(b *testing.B) {
	const n = 200_000
	rng := graphtest.Seeded(1)
	priority := shuffled(rng, n)
	for _, kind := range []struct {
		name string
		make func(degree int) graph.Graph
	}{
		{"interval", func(d int) graph.Graph { return must(interval.New(graphtest.RandomReaches(rng, n, d))) }},
		{"permutation", func(d int) graph.Graph { return must(permutation.New(graphtest.RandomRanks(rng, n, d))) }},
		{"arc", func(d int) graph.Graph {
			return must(arc.New(graph.Arcs{CircleEnds: graph.CircleEnds{n}, Reaches: randomArcs(rng, n, d)}))
		}},
		{"chord", func(d int) graph.Graph {
			return must(chord.New(graph.Chords{CircleEnds: graph.CircleEnds{n}, Lifts: randomChords(rng, n, d)}))
		}},
	} {
		sparse, dense := kind.make(30), kind.make(n)
		for name, run := range map[string]func(graph.Graph) iter.Seq[graph.Visit]{
			"DFS":         func(g graph.Graph) iter.Seq[graph.Visit] { return search.DFS(g, n/2) },
			"PriorityBFS": func(g graph.Graph) iter.Seq[graph.Visit] { return search.PriorityBFS(g, n/2, priority) },
		} {
			b.Run(kind.name+"/"+name, func(b *testing.B) {
				var spent, visits [2]float64
				for b.Loop() {
					for i, g := range []graph.Graph{sparse, dense} {
						start := time.Now()
						for range run(g) {
							visits[i]++
						}
						spent[i] += float64(time.Since(start))
					}
				}
				b.ReportMetric(spent[1]/visits[1], "ns/dense-visit")
				b.ReportMetric(spent[1]/visits[1]/(spent[0]/visits[0]), "times-the-time")
				b.ReportMetric(float64(dense.EdgeCount())/float64(sparse.EdgeCount()), "times-the-edges")
			})
		}
	}
}
