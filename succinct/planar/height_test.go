package planar_test

import (
	"math"
	"math/bits"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/planar"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/planar/planartest"
)

// heightOf checks the drawing of a 4-connected graph whose outer face is left of the edge from u to v.
func heightOf(t *testing.T, g *graph.Adjacency, u, v int32) int {
	t.Helper()
	d, err := planar.OfEdges(g).DrawWithOuterFace(t.Context(), u, v)
	must(t, err)
	checkLow(t, g, d)
	return d.Height
}

func checkLow(t *testing.T, g *graph.Adjacency, d *planar.Drawing) {
	t.Helper()
	checkDrawing(t, g, d)
	if n := g.VertexCount(); d.Height > n/2+int(math.Sqrt(float64(n-2))) {
		t.Fatalf("%d vertices have the height %d", n, d.Height)
	}
}

func drawLow(t *testing.T, g *graph.Adjacency) int {
	t.Helper()
	d, err := planar.OfEdges(g).Draw(t.Context())
	must(t, err)
	checkLow(t, g, d)
	return d.Height
}

// canonical returns the least code of a breadth-first search, over all first edges and both directions of turning.
func canonical(t planartest.Triangulation) (least string) {
	for v, ring := range t {
		for i := range 2 * len(ring) {
			number, code := make([]byte, len(t)), []byte{}
			number[v] = 1
			for k, queue := 0, [][2]int32{{int32(v), ring[i/2]}}; k < len(queue); k++ {
				u, around := queue[k][0], t[queue[k][0]]
				for step := range around {
					w := around[(slices.Index(around, queue[k][1])+len(around)+step*(i%2*2-1))%len(around)]
					if number[w] == 0 {
						queue = append(queue, [2]int32{w, u})
						number[w] = byte(len(queue))
					}
					code = append(code, number[w])
				}
				code = append(code, 0)
			}
			if least == "" || string(code) < least {
				least = string(code)
			}
		}
	}
	return least
}

// allSplits returns the 4-connected triangulations with one vertex more.
func allSplits(level []planartest.Triangulation) (next []planartest.Triangulation) {
	seen := map[string]bool{}
	for _, parent := range level {
		for v, ring := range parent {
			for from := range ring {
				for steps := 2; from+steps < len(ring) && steps <= len(ring)-2; steps++ {
					child := make(planartest.Triangulation, len(parent))
					for u := range child {
						child[u] = slices.Clone(parent[u])
					}
					child = child.Split(v, from, steps)
					if code := canonical(child); !seen[code] {
						seen[code], next = true, append(next, child)
					}
				}
			}
		}
	}
	return next
}

func TestAllFourConnectedTriangulationsFromEveryOuterFace(t *testing.T) {
	level := []planartest.Triangulation{planartest.Octahedron()}
	if height := drawLow(t, level[0].Edges()); height != 4 {
		t.Errorf("the octahedron has the height %d", height)
	}
	for i, want := range []int{1, 1, 2, 4, 10, 25, 87, 313} { // OEIS A007021, from 6 vertices
		if i > 0 {
			level = allSplits(level)
		}
		if len(level) != want {
			t.Fatalf("%d triangulations have %d vertices, want %d", len(level), 6+i, want)
		}
		for _, triangulation := range level {
			g := triangulation.Edges()
			for u, ring := range triangulation {
				for _, v := range ring {
					heightOf(t, g, int32(u), v)
				}
			}
		}
	}
}

func TestRandomFourConnectedTriangulations(t *testing.T) {
	rng := graphtest.Seeded(4)
	for trial := range 600 {
		drawLow(t, shuffled(rng, planartest.RandomTriangulation(rng, 14+rng.IntN([]int{30, 100, 1000}[trial%3]), 4).Edges()))
	}
	drawLow(t, shuffled(rng, planartest.RandomTriangulation(rng, 50_000, 4).Edges()))
}

// fourConnected tries every three of at most 64 vertices as a cut.
func fourConnected(n int, edges [][2]int) bool {
	rows := make([]uint64, n)
	for _, e := range edges {
		rows[e[0]] |= 1 << e[1]
		rows[e[1]] |= 1 << e[0]
	}
	for a := range n {
		for b := range a {
			for c := range b {
				unseen := uint64(1<<n-1) &^ (1<<a | 1<<b | 1<<c)
				for front := unseen & -unseen; front != 0; {
					v := bits.TrailingZeros64(front)
					unseen &^= 1 << v
					front = (front | rows[v]) & unseen
				}
				if unseen != 0 {
					return false
				}
			}
		}
	}
	return true
}

func TestFourConnectedGraphsWithLargerFaces(t *testing.T) {
	rng, drawn := graphtest.Seeded(5), 0
	for range 40 {
		n := 10 + rng.IntN(26)
		edges := edgesOf(shuffled(rng, planartest.RandomTriangulation(rng, n, 4).Edges()))
		rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
		for i := len(edges) - 1; i >= 0; i-- {
			if fewer := slices.Concat(edges[:i], edges[i+1:]); fourConnected(n, fewer) {
				edges, drawn = fewer, drawn+1
				drawLow(t, shuffled(rng, build(n, edges)))
			}
		}
	}
	if drawn < 200 {
		t.Errorf("only %d graphs stayed 4-connected", drawn)
	}
}

func TestNestedSquaresNeedHalfTheirVertices(t *testing.T) {
	for k := 2; k <= 60; k++ {
		g := planartest.NestedSquares(k)
		if g.EdgeCount() != int64(12*k-7) || k < 6 && !fourConnected(4*k, edgesOf(g)) {
			t.Fatalf("%d squares have %d edges, or are not 4-connected", k, g.EdgeCount())
		}
		drawLow(t, g)
		embedding, err := planar.OfEdges(g).Embed(t.Context())
		must(t, err)
		// The outermost square is on the side of its first edge where the face goes on to vertex 2.
		u, v, ring := int32(0), int32(1), embedding.Neighbors(1)
		if ring[(slices.Index(ring, 0)+1)%len(ring)] != 2 {
			u, v = v, u
		}
		if height := heightOf(t, g, u, v); height < 2*k || height > 2*k+1 {
			t.Errorf("%d squares have the height %d", k, height)
		}
	}
}
