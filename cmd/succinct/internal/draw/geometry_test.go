package draw_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/cmd/succinct/internal/draw"
)

// randomNodes returns nodes of two groups whose a is below size, and whose b is up to reach above it. Ties are many.
func randomNodes(seed uint64, n, size, reach int) (nodes []props) {
	random := rand.New(rand.NewPCG(seed, 1))
	for range n {
		a := random.IntN(size)
		nodes = append(nodes, props{"a": a, "b": a + random.IntN(reach), "group": random.IntN(2)})
	}
	return nodes
}

// variants visits a config with and without values and groups, for a few seeds.
func variants(t *testing.T, config props, visit func(s studio, seed uint64, config props)) {
	s := newStudio(t)
	for seed := range uint64(12) {
		config["keepValues"], config["groupBy"] = seed%2 == 0, nil
		if seed%4 >= 2 {
			config["groupBy"] = "group"
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) { visit(studio{t, s.client}, seed, config) })
	}
}

// box returns the extent of a bar, or the middle of a diamond.
func box(e element) (from, to, y float64) {
	if e.D == "" {
		return e.X, e.X + e.Width, math.Round(e.Y + e.Height/2)
	}
	var size float64
	_, _ = fmt.Sscanf(e.D, "M%f %fl%f", &from, &y, &size)
	return from, from, math.Round(y + size)
}

func TestTimelinesTakeTheFewestRows(t *testing.T) {
	for _, bounds := range []string{"[)", "[]"} {
		variants(t, props{"start": "a", "end": "b", "bounds": bounds}, func(s studio, seed uint64, config props) {
			nodes := randomNodes(seed, 24, 30, 9)
			s.project("g", config, nodes)
			picture := s.draw("g", draw.Options{Clique: true})
			bars, rows := picture.all("node"), map[float64]bool{}
			banded := config["keepValues"] == true && config["groupBy"] != nil
			group := func(e element) any { return nodes[number(e.key())]["group"] }
			for i, a := range bars {
				from, to, y := box(a)
				rows[y] = true
				for _, b := range bars[:i] {
					otherFrom, otherTo, otherY := box(b)
					overlap := min(to, otherTo) - max(from, otherFrom)
					if y == otherY && (overlap > 0 || s.adjacent(a, b) || banded && group(a) != group(b)) {
						s.Errorf("%s and %s share a row", a.Title, b.Title)
					}
					if overlap > 0 && (!banded || group(a) == group(b)) && !s.adjacent(a, b) {
						s.Errorf("%s and %s overlap, and are not adjacent", a.Title, b.Title)
					}
				}
			}
			clique := s.keys("maxClique", "g")
			if len(bars) != len(nodes) || !banded && len(rows) != len(clique) {
				s.Errorf("%d bars in %d rows, for %d nodes and a clique of %d", len(bars), len(rows), len(nodes), len(clique))
			}
			if got := keysOf(picture.all("node", "marked")); !slices.Equal(got, clique) {
				s.Errorf("marked %v, not the clique %v", got, clique)
			}
		})
	}
}

// number reads the first number of a text.
func number(text string) (n int) {
	_, _ = fmt.Sscan(strings.NewReplacer(",", "", "+", "").Replace(text), &n)
	return n
}

// checkCrossings holds a picture's crossings against the graph, pair by pair.
func (s studio) checkCrossings(lines []element, edges int, cross func(a, b element) bool) {
	s.Helper()
	crossings := 0
	for i, a := range lines {
		for _, b := range lines[:i] {
			if cross(a, b) {
				crossings++
				if !s.adjacent(a, b) {
					s.Errorf("%s and %s cross, and are not adjacent", a.Title, b.Title)
				}
			}
		}
	}
	if crossings != edges {
		s.Errorf("%d crossings for %d relationships", crossings, edges)
	}
}

func linesCross(a, b element) bool { return (a.X1-b.X1)*(a.X2-b.X2) < 0 }

func TestLinesCrossWhereNodesAreAdjacent(t *testing.T) {
	for _, complement := range []bool{false, true} {
		variants(t, props{"orders": []any{"a", "b"}, "complement": complement}, func(s studio, seed uint64, config props) {
			edges := s.project("g", config, randomNodes(seed, 20, 12, 7))
			s.checkCrossings(s.draw("g", draw.Options{}).all("node"), edges, linesCross)
		})
	}
}

// points returns the corners of a path of straight lines.
func points(e element) (corners []complex128) {
	for corner := range strings.SplitSeq(e.D[1:], "L") {
		var x, y float64
		_, _ = fmt.Sscan(corner, &x, &y)
		corners = append(corners, complex(x, y))
	}
	return corners
}

func curvesCross(a, b element) bool {
	leftOf := func(p, q, r complex128) bool { return real(q-p)*imag(r-p) > imag(q-p)*real(r-p) }
	p, q := points(a), points(b)
	for i := 1; i < len(p); i++ {
		for j := 1; j < len(q); j++ {
			if leftOf(p[i-1], p[i], q[j-1]) != leftOf(p[i-1], p[i], q[j]) && leftOf(q[j-1], q[j], p[i-1]) != leftOf(q[j-1], q[j], p[i]) {
				return true
			}
		}
	}
	return false
}

func TestChordsCrossWhereNodesAreAdjacent(t *testing.T) {
	variants(t, props{"orders": []any{"a", "b"}, "period": 20}, func(s studio, seed uint64, config props) {
		edges := s.project("g", config, randomNodes(seed, 16, 50, 14))
		s.checkCrossings(s.draw("g", draw.Options{}).all("node"), edges, curvesCross)
	})
}

func TestArcsOfOneRingAreNotAdjacent(t *testing.T) {
	variants(t, props{"start": "a", "end": "b", "period": 24}, func(s studio, seed uint64, config props) {
		nodes := randomNodes(seed, 18, 24, 9)
		for _, node := range nodes {
			node["b"] = (node["b"].(int) + 1) % 24
		}
		s.project("g", config, nodes)
		arcs := s.draw("g", draw.Options{}).all("node")
		radius := func(e element) string { return strings.Fields(strings.Split(e.D, "A")[1])[0] }
		shared := 0
		for i, a := range arcs {
			for _, b := range arcs[:i] {
				if radius(a) == radius(b) {
					shared++
					if s.adjacent(a, b) {
						s.Errorf("%s and %s share a ring", a.Title, b.Title)
					}
				}
			}
		}
		if len(arcs) != len(nodes) || shared == 0 {
			s.Errorf("%d arcs for %d nodes, and %d pairs share a ring", len(arcs), len(nodes), shared)
		}
		if got := keysOf(s.draw("g", draw.Options{Around: "5"}).all("node", "centre")); !slices.Equal(got, []string{"5"}) {
			s.Errorf("the window around 5 is centred on %v", got)
		}
	})
}

func TestWitnessIsDrawnWithItsRelationships(t *testing.T) {
	s := newStudio(t)
	s.project("g", props{"relationshipType": "R"}, make([]props, 7), [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}, {5, 0}, {6, 0}}...)
	picture := s.draw("g", draw.Options{})
	cycle := []string{"0", "1", "2", "3", "4"}
	if got := keysOf(picture.all("witness")); !slices.Equal(got, cycle) || len(picture.all("edge")) != 5 {
		t.Errorf("the witness is %v with %d relationships, not the cycle", got, len(picture.all("edge")))
	}
	if got := keysOf(picture.all("node", "marked")); !slices.Equal(got, cycle) || len(picture.all("node")) != 7 {
		t.Errorf("the tree marks %v of %d leaves", got, len(picture.all("node")))
	}
	if len(picture.all("module", "prime")) != 1 || len(picture.all("module", "parallel")) != 1 {
		t.Errorf("the tree has the modules %v", picture.all("module"))
	}
}

func TestThreeOrdersGiveThePQTree(t *testing.T) {
	s := newStudio(t)
	var nodes []props
	for i, c := range []int{2, 1, 0, 3} {
		nodes = append(nodes, props{"a": i, "b": i, "c": c})
	}
	s.project("g", props{"orders": []any{"a", "b", "c"}}, nodes)
	picture := s.draw("g", draw.Options{Around: "3"})
	if got := textOf(picture.all("middle")); got != "P · 4|Q · 3|0|1|2|3" || len(picture.all("node", "centre")) != 1 {
		t.Errorf("the tree reads %s", got)
	}
}
