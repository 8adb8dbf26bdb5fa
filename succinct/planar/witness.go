package planar

import (
	"context"
	"iter"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
)

// The two obstructions. By Kuratowski's theorem, a graph is planar unless it holds a subdivision of one.
const (
	K5  = "K5"
	K33 = "K3,3"
)

// A Witness is a subgraph that is a subdivision of K5 or K3,3.
type Witness struct {
	// Obstruction is K5 or K33.
	Obstruction string
	// Paths has the vertices of a path for each of the obstruction's ten or nine edges. Paths meet only at their ends.
	Paths [][]int32
}

// Edges yields the edges of the witness, path by path.
func (w *Witness) Edges() iter.Seq2[int, int] {
	return func(yield func(u, v int) bool) {
		for _, path := range w.Paths {
			for i, v := range path[1:] {
				if !yield(int(path[i]), int(v)) {
					return
				}
			}
		}
	}
}

// Witness returns why the graph is not planar, or nil if it is, in O(n log n) time and O(n) space.
// The witness need not be the smallest.
func (g Graph) Witness(ctx context.Context) (_ *Witness, err error) {
	defer interrupt.Catch(&err)
	if w, err := g.NearbyWitness(ctx); w != nil || err != nil {
		return w, err
	}
	edges, err := g.decidingEdges(ctx)
	if err != nil {
		return nil, err
	}
	return findWitness(ctx, edges), nil
}

// NearbyWitness is [Graph.Witness], but looks only at a few hundred vertices, and returns nil if they
// hold no witness. It needs no memory to speak of, and succeeds on most graphs that have many edges.
func (g Graph) NearbyWitness(ctx context.Context) (_ *Witness, err error) {
	defer interrupt.Catch(&err)
	samples := min(mostSamples, (g.n+sampleVertices-1)/sampleVertices)
	for i := range samples {
		edges, vertices := g.sample(ctx, (2*i+1)*g.n/(2*samples))
		if w := findWitness(ctx, edges); w != nil {
			return w.renumber(vertices), nil
		}
	}
	return nil, nil
}

// A sample has the first sampleNeighbors edges of each of sampleVertices vertices.
const (
	mostSamples     = 8
	sampleVertices  = 64
	sampleNeighbors = 12
)

// sample searches breadth first from a vertex. Vertex i of the subgraph that it returns is vertices[i].
func (g Graph) sample(ctx context.Context, start int) (_ *graph.Adjacency, vertices []int32) {
	var b graph.Builder
	vertices = []int32{int32(start)}
	number := map[int]int{start: 0}
	for i := 0; i < len(vertices) && i < sampleVertices; i++ {
		interrupt.Check(ctx)
		taken := 0
		for w := range g.neighbors(int(vertices[i])) {
			if _, known := number[w]; !known {
				number[w], vertices = len(vertices), append(vertices, int32(w))
			}
			b.Add(i, number[w])
			if taken++; taken == sampleNeighbors {
				break
			}
		}
	}
	return b.Build(len(vertices)), vertices
}

func (w *Witness) renumber(vertices []int32) *Witness {
	for _, path := range w.Paths {
		for i, v := range path {
			path[i] = vertices[v]
		}
	}
	return w
}

// findWitness returns nil if g is planar. Otherwise it narrows g down in three steps: to a ball that
// is planar but for one edge, to a few trees in that ball, and to the paths in them that are needed.
func findWitness(ctx context.Context, g *graph.Adjacency) *Witness {
	centre := newLeftRight(ctx, g, g.EdgeCount()).conflict()
	if centre == graph.None {
		return nil
	}
	vertices := reach(ctx, g, int32(centre), func(int32) bool { return true })
	ball, s, t := smallestBall(ctx, interrupt.Must(graph.NewInducer(g).InduceContext(ctx, vertices)))
	w := &Witness{K33, neededPaths(ctx, branchPaths(ctx, skeleton(ctx, ball, branchSets(ctx, ball, s, t))))}
	// Where paths were dropped, those that remain may join into longer ones.
	var b graph.Builder
	for u, v := range w.Edges() {
		b.Add(u, v)
	}
	w.Paths = branchPaths(ctx, interrupt.Must(b.BuildContext(ctx, ball.VertexCount())))
	if len(w.Paths) == 10 {
		w.Obstruction = K5
	}
	return w.renumber(vertices)
}

// smallestBall takes the edges of g, in the order of their greater ends, until they are not planar. It
// returns them, and the ends of the last. The graph must be numbered breadth first, and not be planar.
func smallestBall(ctx context.Context, g *graph.Adjacency) (ball *graph.Adjacency, s, t int32) {
	meter := interrupt.NewMeter(ctx)
	take := func(count int) {
		var b graph.Builder
		for v := 0; count > 0; v++ {
			for _, u := range g.Neighbors(v) {
				if meter.Spend(1); int(u) > v || count == 0 {
					break
				}
				b.Add(int(u), v)
				s, t, count = u, int32(v), count-1
			}
		}
		ball = interrupt.Must(b.BuildContext(ctx, int(t)+1))
	}
	take(1 + firstTrue(int(g.EdgeCount()), func(i int) bool { take(i + 1); return !isPlanar(ctx, ball) }))
	return ball, s, t
}

// branchPaths splits g into paths whose inner vertices have two neighbours and whose ends have
// any other number. It leaves out those that end where they start, which never affect planarity.
func branchPaths(ctx context.Context, g *graph.Adjacency) (paths [][]int32) {
	meter := interrupt.NewMeter(ctx)
	for start := range int32(g.VertexCount()) {
		if meter.Spend(1); g.Degree(int(start)) == 2 {
			continue
		}
		for _, v := range g.Neighbors(int(start)) {
			path := []int32{start, v}
			for ; g.Degree(int(v)) == 2; path = append(path, v) {
				meter.Spend(1)
				both := g.Neighbors(int(v))
				v = both[0] ^ both[1] ^ path[len(path)-2] // the one that the path did not come from
			}
			if v > start {
				paths = append(paths, path)
			}
		}
	}
	return paths
}

// neededPaths drops one path after another, unless the rest would be planar.
func neededPaths(ctx context.Context, paths [][]int32) [][]int32 {
	// The longest go first, which favours a small witness.
	slices.SortStableFunc(paths, func(a, b []int32) int { return len(a) - len(b) })
	number := map[int32]int{}
	for _, path := range paths {
		for _, end := range []int32{path[0], path[len(path)-1]} {
			if _, known := number[end]; !known {
				number[end] = len(number)
			}
		}
	}
	for i := len(paths) - 1; i >= 0; i-- {
		var b graph.Builder
		rest := slices.Concat(paths[:i], paths[i+1:])
		for _, path := range rest {
			b.Add(number[path[0]], number[path[len(path)-1]])
		}
		if !isPlanar(ctx, b.Build(len(number))) {
			paths = rest
		}
	}
	return paths
}
