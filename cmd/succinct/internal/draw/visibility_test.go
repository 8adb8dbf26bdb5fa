package draw_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/cmd/succinct/internal/draw"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/planar/planartest"
)

// projectEdges stores the graph g, whose keys are the numbers of its vertices, with some more nodes that have no neighbours.
func (s studio) projectEdges(g *graph.Adjacency, more int) {
	var edges [][2]int
	for v := range g.VertexCount() {
		for _, w := range g.Neighbors(v) {
			edges = append(edges, [2]int{v, int(w)})
		}
	}
	s.project("g", props{"relationshipType": "R"}, slices.Repeat([]props{{}}, g.VertexCount()+more), edges...)
}

func TestLinesTouchOnlyTheBarsOfTheirRelationship(t *testing.T) {
	s, rng := newStudio(t), graphtest.Seeded(1)
	for _, c := range []struct {
		g     *graph.Adjacency
		alone int
	}{
		{planartest.Grid(0, 0), 0}, {planartest.Grid(1, 1), 0}, {planartest.Grid(4, 5), 3}, {planartest.Grid(1, 3), 500},
		{planartest.RandomTriangulation(rng, 120, 3).Edges(), 0}, {planartest.RandomTriangulation(rng, 5000, 4).Edges(), 0},
	} {
		s.projectEdges(c.g, c.alone)
		picture, n := s.draw("g", draw.Options{Visibility: true}), c.g.VertexCount()+c.alone
		bars := picture.all("node")
		if len(bars) != min(n, 120) || strings.Contains(picture.Caption, "are shown") != (n > 120) {
			t.Fatalf("%d nodes have %d bars, and the caption %q", n, len(bars), picture.Caption)
		}
		var got, want []string
		for i, a := range bars {
			for _, b := range bars[:i] {
				if a.Y == b.Y && a.X <= b.X+b.Width && b.X <= a.X+a.Width {
					t.Errorf("the bars of %s and %s touch", a.key(), b.key())
				}
				if u, v := number(a.key()), number(b.key()); max(u, v) < c.g.VertexCount() && c.g.Adjacent(u, v) {
					want = append(want, fmt.Sprint(keysOf([]element{a, b})))
				}
			}
		}
		for _, line := range picture.all("edge") {
			touched := slices.DeleteFunc(slices.Clone(bars), func(bar element) bool {
				return line.X1 != line.X2 || line.X1 < bar.X || line.X1 > bar.X+bar.Width || line.Y1 < bar.Y || line.Y2 > bar.Y+bar.Height
			})
			got = append(got, fmt.Sprint(keysOf(touched)))
		}
		if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
			t.Errorf("the lines touch %v, want %v", got, want)
		}
	}
}

func TestAVisibilityDrawingShowsItsHighlight(t *testing.T) {
	s := newStudio(t)
	s.projectEdges(planartest.Grid(50, 50), 0)
	picture := s.draw("g", draw.Options{Visibility: true, Path: []string{"1210", "1520"}, Around: "2499"})
	path := s.keys("shortestPath", "g", 1210, 1520)
	if got := keysOf(picture.all("node", "marked")); !slices.Equal(got, path) || len(picture.all("edge", "marked")) != len(path)-1 {
		t.Errorf("it marks %v and %d lines, and the path is %v", got, len(picture.all("edge", "marked")), path)
	}
	if got := keysOf(picture.all("node", "centre")); !slices.Equal(got, []string{"2499"}) {
		t.Errorf("it is centred on %v", got)
	}
}

func TestAVisibilityDrawingKeepsKeysAsText(t *testing.T) {
	s, keys := newStudio(t), []string{`%d"`, "</text>", "<b>&"}
	s.project("g", props{"key": "k", "relationshipType": "R"}, []props{{"k": keys[0]}, {"k": keys[1]}, {"k": keys[2]}}, [2]int{0, 1}, [2]int{1, 2})
	picture := s.draw("g", draw.Options{Visibility: true})
	if labels := strings.Split(textOf(picture.all("middle")), "|"); !slices.Equal(keysOf(picture.all("node")), keys) || !slices.Equal(slices.Sorted(slices.Values(labels)), keys) {
		t.Errorf("the bars are %v, labelled %v", keysOf(picture.all("node")), labels)
	}
}

func TestOnlyAPlanarGraphHasAVisibilityDrawing(t *testing.T) {
	s := newStudio(t)
	s.projectEdges(graphtest.Naive(5, func(_, _ int) bool { return true }), 0)
	s.project("orders", props{"orders": []any{"a", "b", "c"}}, []props{{"a": 1, "b": 1, "c": 1}})
	for name, why := range map[string]string{"g": "call planarity", "orders": "three or more orders"} {
		if _, err := draw.SVG(t.Context(), s.client, name, draw.Options{Visibility: true}); err == nil || !strings.Contains(err.Error(), why) {
			t.Errorf("got %v, want %q", err, why)
		}
	}
}
