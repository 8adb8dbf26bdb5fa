package planar_test

import (
	"context"
	"errors"
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/general"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interval"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/permutation"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/planar"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/planar/planartest"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func edgesOf(g *graph.Adjacency) (edges [][2]int) {
	for v := range g.VertexCount() {
		for _, w := range g.Neighbors(v) {
			if int(w) > v {
				edges = append(edges, [2]int{v, int(w)})
			}
		}
	}
	return edges
}

func build(n int, edges [][2]int) *graph.Adjacency {
	var b graph.Builder
	for _, e := range edges {
		b.Add(e[0], e[1])
	}
	return b.Build(n)
}

func shuffled(rng *rand.Rand, g *graph.Adjacency) *graph.Adjacency {
	g, _ = graphtest.Relabel(rng, g)
	return g
}

func checkDrawing(t *testing.T, g *graph.Adjacency, d *planar.Drawing) {
	t.Helper()
	bars, width := planartest.Bars(d), 0
	height, err := planartest.CheckDrawing(g, bars)
	must(t, err)
	for v, bar := range bars {
		if width = max(width, bar.XTo); !slices.IsSorted(bar.X) {
			t.Fatalf("the segments above %d lie in the columns %v", v, bar.X)
		}
	}
	if n := g.VertexCount(); d.Height != height || d.Width != width || height > max(n-1, 0) || width > max(2*n-5, 0) {
		t.Fatalf("%d vertices take %d by %d, and claim %d by %d", n, width, height, d.Width, d.Height)
	}
}

// checkWitness returns the number of the witness's edges.
func checkWitness(t *testing.T, p planar.Graph, adjacent func(u, v int) bool) int {
	t.Helper()
	w, err := p.Witness(t.Context())
	if err != nil || w == nil {
		t.Fatalf("there is no witness: %v", err)
	}
	var edges [][2]int
	for u, v := range w.Edges() {
		edges = append(edges, [2]int{u, v})
	}
	must(t, planartest.CheckWitness(adjacent, w.Obstruction, edges))
	if want := map[string]int{planar.K5: 10, planar.K33: 9}[w.Obstruction]; len(w.Paths) != want {
		t.Fatalf("%s has %d paths", w.Obstruction, len(w.Paths))
	}
	return len(edges)
}

// certify reports whether g is planar, having checked the proof of either answer.
func certify(t *testing.T, g *graph.Adjacency, p planar.Graph) bool {
	t.Helper()
	isPlanar, err := p.IsPlanar(t.Context())
	must(t, err)
	embedding, embedErr := p.Embed(t.Context())
	drawing, drawErr := p.Draw(t.Context())
	if !isPlanar {
		if !errors.Is(embedErr, planar.ErrNotPlanar) || !errors.Is(drawErr, planar.ErrNotPlanar) {
			t.Fatalf("a graph that is not planar gave %v and %v", embedErr, drawErr)
		}
		checkWitness(t, p, g.Adjacent)
		return false
	}
	w, err := p.Witness(t.Context())
	if must(t, errors.Join(embedErr, drawErr, err)); w != nil {
		t.Fatalf("a planar graph has the witness %v", w)
	}
	must(t, planartest.CheckEmbedding(g, embedding.Neighbors))
	checkDrawing(t, g, drawing)
	return true
}

func TestAllSmallGraphs(t *testing.T) {
	rng := graphtest.Seeded(1)
	for n, want := range []int{1, 1, 2, 4, 11, 33, 142, 822, 6966, 79853}[:graphtest.ExhaustiveLimit()+1] { // OEIS A005470
		count := 0
		for g := range graphtest.AllGraphs(n) {
			if g = shuffled(rng, g); certify(t, g, planar.OfEdges(g)) {
				count++
			}
		}
		if count != want {
			t.Errorf("%d graphs on %d vertices are planar, want %d", count, n, want)
		}
	}
}

// An uncounted graph does not know its number of edges, like one of owners who meet very often.
type uncounted struct{ graph.Graph }

func (uncounted) EdgeCount() int64 { return graph.None }

// Few edges leave a forest with isolated vertices, and an added edge most often crosses another.
func TestRandomGraphsNearPlanarity(t *testing.T) {
	rng, counts := graphtest.Seeded(2), map[bool]int{}
	for trial := range 1500 {
		n := 6 + rng.IntN([]int{20, 60, 600}[trial%3])
		edges := edgesOf(planartest.RandomTriangulation(rng, n, 3+rng.IntN(2)).Edges())
		share, added := min(1.2*rng.Float64(), 1), rng.IntN(4)
		edges = slices.DeleteFunc(edges, func([2]int) bool { return rng.Float64() > share })
		for range added {
			edges = append(edges, [2]int{rng.IntN(n), rng.IntN(n)})
		}
		g := shuffled(rng, build(n, edges))
		p := []planar.Graph{planar.OfEdges(g), planar.Of(general.New(g)), planar.Of(uncounted{general.New(g)})}[rng.IntN(3)]
		isPlanar := certify(t, g, p)
		if counts[isPlanar]++; !isPlanar && added == 0 {
			t.Fatal("a part of a triangulation is not planar")
		}
	}
	if counts[true] < 400 || counts[false] < 400 {
		t.Errorf("the answers were too one-sided: %v", counts)
	}
}

// Edges that are replaced by ladders, or joined by further paths, make many cuts of two vertices.
func TestObstructionsBehindSmallCuts(t *testing.T) {
	rng := graphtest.Seeded(6)
	for trial := range 3000 {
		n := 5 + trial%2
		edges := edgesOf(graphtest.Naive(n, func(u, v int) bool { return n == 5 || u%2 != v%2 }))
		for range rng.IntN(40) {
			i := rng.IntN(len(edges))
			a, b := edges[i][0], edges[i][1]
			edges = append(edges, [2]int{a, n}, [2]int{n, b})
			switch rng.IntN(4) {
			case 0:
				edges = slices.Delete(edges, i, i+1)
			case 1:
				edges[i] = [2]int{n, n + 1}
				edges, n = append(edges, [2]int{a, n + 1}, [2]int{n + 1, b}), n+1
			case 2:
				other := edges[rng.IntN(len(edges))]
				if other[0] == a || other[0] == b {
					edges = append(edges, [2]int{n, other[1]})
				}
			}
			n++
		}
		g := shuffled(rng, build(n, edges))
		checkWitness(t, planar.OfEdges(g), g.Adjacent)
	}
}

// A countedContext counts the looks at it. The work between two looks is bounded, so they measure time.
type countedContext struct {
	context.Context
	looks int
}

func (c *countedContext) Err() error { c.looks++; return nil }

func TestLargeGraphsTakeAboutLinearTime(t *testing.T) {
	const side, n = 150, 150 * 150
	joined := func(neighbors func(v int) []int) *graph.Adjacency {
		var edges [][2]int
		for v := range n {
			for _, w := range neighbors(v) {
				edges = append(edges, [2]int{v, w})
			}
		}
		return build(n, edges)
	}
	const middle = n/2 + side/2
	rng := graphtest.Seeded(3)
	for name, c := range map[string]struct {
		g *graph.Adjacency
		// mostEdges bounds the witness, and is 0 for a planar graph.
		mostEdges int
	}{
		"no edges":          {build(n, nil), 0},
		"path":              {planartest.Grid(1, n), 0},
		"star":              {joined(func(int) []int { return []int{0} }), 0},
		"K2,n":              {joined(func(v int) []int { return []int{0, 1}[:min(v/2, 1)*2] }), 0},
		"wheel":             {joined(func(v int) []int { return []int{0, v%(n-1) + 1} }), 0},
		"grid":              {planartest.Grid(side, side), 0},
		"triangulation":     {planartest.RandomTriangulation(rng, n, 3).Edges(), 0},
		"crossed diagonals": {planartest.Grid(side, side, [2]int{middle, middle + side + 1}, [2]int{middle + 1, middle + side}), 10 * side},
		"one long edge":     {planartest.Grid(side, side, [2]int{n/4 + side/4, 3*n/4 + 3*side/4}), 10 * side},
		"corner to corner":  {planartest.Grid(side, side, [2]int{0, n - 1}, [2]int{side - 1, n - side}), 10 * side},
		"Möbius ladder":     {joined(func(v int) []int { return []int{(v + 1) % n, (v + n/2) % n} }), 2 * n},
		"twisted strip":     {joined(func(v int) []int { return []int{(v + 1) % (n - 1), (v + 2) % (n - 1)}[:min(n-1-v, 1)*2] }), 2 * n},
		"torus":             {joined(func(v int) []int { return []int{(v + 1) % n, (v + side) % n} }), 10 * side},
		"wheel of two hubs": {joined(func(v int) []int { return []int{0, 1, max((v+1)%n, 2)} }), 2 * n},
	} {
		t.Run(name, func(t *testing.T) {
			g := shuffled(rng, c.g)
			p, ctx := planar.OfEdges(g), &countedContext{Context: t.Context()}
			if c.mostEdges == 0 {
				d, err := p.Draw(ctx)
				must(t, err)
				checkDrawing(t, g, d)
			} else {
				_, err := p.Witness(ctx)
				must(t, err)
				if size := checkWitness(t, p, g.Adjacent); size > c.mostEdges {
					t.Errorf("the witness has %d edges", size)
				}
			}
			// A look comes every 16,384 steps, and with each of the small graphs that a witness tries.
			if c.mostEdges == 0 && ctx.looks > 400 || ctx.looks > 8000 {
				t.Errorf("it took %d looks at the context", ctx.looks)
			}
		})
	}
}

// A watched graph counts the neighbours that are read.
type watched struct {
	graph.Graph
	read int
}

func (g *watched) Neighbors(v int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for w := range g.Graph.Neighbors(v) {
			if g.read++; !yield(w) {
				return
			}
		}
	}
}

func TestDenseGraphsAreNotListed(t *testing.T) {
	const n = 100_000
	intervals := func(reach func(v int) int) graph.Graph {
		model := make(graph.Reaches, n)
		for v := range model {
			model[v] = int32(min(reach(v), n-1))
		}
		g, err := interval.New(model)
		must(t, err)
		return g
	}
	halves := make(graph.Ranks, n)
	for v := range halves {
		halves[v] = int32((v + n/2) % n)
	}
	bipartite, err := permutation.New(halves)
	must(t, err)
	for name, c := range map[string]struct {
		g        graph.Graph
		mostRead int
	}{
		"complete":           {intervals(func(int) int { return n }), 1000},
		"complete bipartite": {bipartite, 1000},
		"a band":             {intervals(func(v int) int { return v + 4 }), 1000},
		"a clique that the samples miss": {intervals(func(v int) int {
			if v >= n-2000 {
				return n
			}
			return v
		}), 6 * n},
	} {
		t.Run(name, func(t *testing.T) {
			g := &watched{Graph: c.g}
			p := planar.Of(g)
			isPlanar, err := p.IsPlanar(t.Context())
			if _, drawErr := p.Draw(t.Context()); isPlanar || err != nil || !errors.Is(drawErr, planar.ErrNotPlanar) || g.read > 0 {
				t.Fatalf("it gave %v, %v and %v, and read %d neighbours", isPlanar, err, drawErr, g.read)
			}
			if checkWitness(t, p, g.Adjacent); g.read > c.mostRead {
				t.Errorf("the witness read %d neighbours", g.read)
			}
			g.read = 0
			if isPlanar, err := planar.Of(uncounted{g}).IsPlanar(t.Context()); isPlanar || err != nil || g.read > 6*n {
				t.Errorf("without a count it gave %v and %v, and read %d neighbours", isPlanar, err, g.read)
			}
		})
	}
}
