package draw_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/cmd/succinct/internal/draw"
)

// models has a config for each kind of picture, on the properties a and b.
func models(period int) map[string]props {
	return map[string]props{
		"timeline": {"start": "a", "end": "b", "keepValues": true}, "lines": {"orders": []any{"a", "b"}},
		"dial": {"start": "a", "end": "b", "period": period}, "chords": {"orders": []any{"a", "b"}, "period": period, "keepValues": true},
	}
}

// chain returns nodes that are connected in every model, each to a few near it.
func chain(n int) (nodes []props) {
	for i := range n {
		nodes = append(nodes, props{"a": 2 * i, "b": 2*i + 3 + 8*(i%2)})
	}
	return nodes
}

func TestPathsAreMarkedAtEverySize(t *testing.T) {
	s := newStudio(t)
	for _, n := range []int{30, 6000} {
		for name, config := range models(2*n + 40) {
			s.project(name, config, chain(n))
			path := s.keys("shortestPath", name, 3, 25)
			for _, tree := range []bool{false, true} {
				picture := s.draw(name, draw.Options{Tree: tree, Path: []string{"3", "25"}})
				if got := keysOf(picture.all("node", "marked")); len(path) < 3 || !slices.Equal(got, path) {
					t.Errorf("%s of %d, tree %v: marked %v, not the path %v", name, n, tree, got, path)
				}
				if got := keysOf(s.draw(name, draw.Options{Tree: tree, Around: "17"}).all("node", "centre")); !slices.Equal(got, []string{"17"}) {
					t.Errorf("%s of %d, tree %v: centred on %v", name, n, tree, got)
				}
			}
			if n > 30 {
				picture := s.draw(name, draw.Options{Path: []string{"3", fmt.Sprint(n / 2)}})
				if want := fmt.Sprintf("shows %d of these", len(picture.all("node", "marked"))); !strings.Contains(picture.Caption, want) {
					t.Errorf("%s: the caption %q does not say that it %s", name, picture.Caption, want)
				}
			}
		}
	}
}

func TestASummaryPeaksAtTheClique(t *testing.T) {
	variants(t, props{"start": "a", "end": "b"}, func(s studio, seed uint64, config props) {
		config["bounds"] = []string{"[)", "[]"}[seed/4%2]
		s.project("g", config, randomNodes(seed, 3000, 400, 6))
		picture := s.draw("g", draw.Options{})
		want := fmt.Sprintf("t most %d at once", len(s.keys("maxClique", "g")))
		if got := textOf(picture.all("strong")); !strings.Contains(got, want) || len(picture.all("node")) > 0 {
			s.Errorf("the summary says %q, not %q", got, want)
		}
	})
}

func TestADeepTreeAccountsForEveryNode(t *testing.T) {
	const n = 20_000
	s := newStudio(t)
	var nodes []props
	for i := range n {
		nodes = append(nodes, props{"a": i, "b": i * (1 - 2*(i%2))})
	}
	s.project("g", props{"orders": []any{"a", "b"}}, nodes)
	for _, options := range []draw.Options{{Tree: true}, {Tree: true, Clique: true}, {Tree: true, Around: "0"}} {
		picture := s.draw("g", options)
		total := len(picture.all("node"))
		for _, more := range picture.all("more") {
			total += number(more.Text)
		}
		if total != n || !strings.Contains(picture.Caption, "19,999 levels") {
			t.Errorf("%+v: the tree holds %d nodes, and says %q", options, total, picture.Caption)
		}
	}
}

func TestAxesShowValues(t *testing.T) {
	s := newStudio(t)
	for _, c := range []struct {
		a, b  any
		ticks string
	}{
		{"2026-06-01", "2026-06-04", "1 Jun|2 Jun|3 Jun|4 Jun"},
		{"2025-11-01", "2026-06-10", "Nov|Dec|Jan|Feb|Mar|Apr|May|Jun"},
		{"1961-01-01", "2001-01-01", "1965|1970|1975|1980|1985|1990|1995|2000"},
		{"2026-06-01T22:00+02:00", "2026-06-01T21:30Z", "22:00|22:10|22:20|22:30|22:40|22:50|23:00|23:10|23:20|23:30"},
		{"21:00", "29:00", "21:00|22:00|23:00|00:00|01:00|02:00|03:00|04:00|05:00"},
		{-0.2, 0.6, "-0.2|-0.1|0|0.1|0.2|0.3|0.4|0.5|0.6"},
		{0, 40_000, "0|5,000|10,000|15,000|20,000|25,000|30,000|35,000|40,000"},
		{math.MaxInt64 - 2, math.MaxInt64, "9,223,372,036,854,775,805|9,223,372,036,854,775,806|9,223,372,036,854,775,807"},
	} {
		s.project("g", models(0)["timeline"], []props{{"a": c.a, "b": c.b}})
		if got := textOf(s.draw("g", draw.Options{}).all("tick")); got != c.ticks {
			t.Errorf("%v to %v has the ticks %s, want %s", c.a, c.b, got, c.ticks)
		}
	}
}

func TestWindowsAndOpenEnds(t *testing.T) {
	s := newStudio(t)
	config := props{"start": "a", "end": "b", "keepValues": true, "openEnded": true}
	s.project("g", config, []props{{"b": "2026-06-03"}, {"a": "2026-06-05", "b": "2026-06-05"}, {"a": "2026-06-04"}, {"a": "2026-06-09", "b": "2026-06-12"}})
	if whole := s.draw("g", draw.Options{}); len(whole.all("open")) != 2 || !slices.Equal(keysOf(whole.all("point")), []string{"1"}) {
		t.Errorf("%d open ends, and the points %v", len(whole.all("open")), keysOf(whole.all("point")))
	}
	if got := keysOf(s.draw("g", draw.Options{From: "2026-06-03", To: "2026-06-09"}).all("node")); !slices.Equal(got, []string{"1", "2"}) {
		t.Errorf("the window holds %v", got)
	}
	for _, nodes := range [][]props{{{}}, {{"a": 1, "b": 1}}, {{"a": -math.MaxFloat64, "b": math.MaxFloat64}}, {{"a": math.Inf(-1), "b": 1e-300}}, {{"a": math.MinInt64, "b": math.MaxInt64}}} {
		s.project("g", config, nodes)
		if got := s.draw("g", draw.Options{Clique: true}).all("node"); len(got) != 1 {
			t.Errorf("%v is drawn as %v", nodes, got)
		}
	}
	s.project("g", props{"start": "a", "end": "b", "keepValues": true, "period": "PT24H"}, []props{{"a": "22:00", "b": "23:30"}, {"a": "09:00", "b": "17:00"}, {"a": "00:30", "b": "03:00"}})
	if got := keysOf(s.draw("g", draw.Options{From: "23:00", To: "01:00"}).all("node")); !slices.Equal(got, []string{"0", "2"}) {
		t.Errorf("the window over midnight holds %v", got)
	}
}

func TestTimesPastMidnightAreNeverMisdrawn(t *testing.T) {
	s := newStudio(t)
	nodes := []props{{"a": "23:00", "b": "24:30"}, {"a": "24:10", "b": "25:00"}, {"a": "23:10", "b": "23:50"}}
	s.project("g", models(0)["timeline"], nodes)
	if bars := s.draw("g", draw.Options{}).all("node"); len(bars) != 3 || bars[2].key() != "1" || bars[2].X <= bars[0].X || bars[2].X >= bars[0].X+bars[0].Width {
		t.Errorf("the trip at 24:10 does not start within the one at 23:00: %v", bars)
	}
	edges := s.project("g", props{"orders": []any{"a", "b"}, "keepValues": true}, nodes)
	s.checkCrossings(s.draw("g", draw.Options{}).all("node"), edges, linesCross)
}

func TestTextStaysText(t *testing.T) {
	s := newStudio(t)
	keys := []string{`<b a="1">&amp;</b>`, "nul\x00\x1b\ufffe\u202e%d", strings.Repeat("長", 5000)}
	nodes := chain(len(keys))
	for i, key := range keys {
		nodes[i]["name"] = key
	}
	for _, config := range models(20) {
		config["key"] = "name"
		s.project("</svg>%s", config, nodes)
		for _, tree := range []bool{false, true} {
			picture := s.draw("</svg>%s", draw.Options{Tree: tree, Around: keys[0]})
			got := keysOf(picture.all("node"))
			if picture.Title != "</svg>%s" || !slices.Contains(got, keys[0]) || !slices.Contains(got, "nul%d") || len(slices.Max(got)) > 200 {
				t.Errorf("%v: the title is %q and the keys %q", config, picture.Title, got)
			}
		}
	}
}

func TestTheSmallestGraphs(t *testing.T) {
	s := newStudio(t)
	configs := models(20)
	configs["recognised"], configs["orders"] = props{"relationshipType": "R"}, props{"orders": []any{"a", "b", "c"}}
	for name, config := range configs {
		for n, nodes := range [][]props{nil, {{"a": 1, "b": 4, "c": 2}}} {
			s.project(name, config, nodes)
			for _, tree := range []bool{false, true} {
				if got := s.draw(name, draw.Options{Tree: tree}).all("node"); len(got) != n {
					t.Errorf("%s, tree %v: %d nodes are drawn of %d", name, tree, len(got), n)
				}
			}
		}
	}
}

func TestErrorsNameTheCure(t *testing.T) {
	s := newStudio(t)
	s.project("dates", models(0)["timeline"], []props{{"a": "2026-06-01", "b": "2026-06-02"}, {"a": "2026-06-03", "b": "2026-06-04"}})
	s.project("ranks", models(0)["lines"], chain(3))
	for _, c := range []struct {
		graph   string
		options draw.Options
		says    string
		misuse  bool
	}{
		{"none", draw.Options{}, "graph.list", false},
		{"dates", draw.Options{Path: []string{"0", "1"}}, "one component", false},
		{"dates", draw.Options{Around: "77"}, "77", false},
		{"dates", draw.Options{Witness: "interval"}, "no witness", false},
		{"dates", draw.Options{From: "June"}, "write it like 2026-0", true},
		{"dates", draw.Options{From: "2027-01-01"}, "is empty", true},
		{"dates", draw.Options{Tree: true, To: "2026-06-02"}, "--around", true},
		{"ranks", draw.Options{To: "2026-06-02"}, "--keep-values", true},
	} {
		_, err := draw.SVG(t.Context(), s.client, c.graph, c.options)
		if _, misuse := errors.AsType[draw.OptionError](err); err == nil || !strings.Contains(err.Error(), c.says) || misuse != c.misuse {
			t.Errorf("%s with %+v gave %v", c.graph, c.options, err)
		}
	}
}
