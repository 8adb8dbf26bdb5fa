package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestDraw(t *testing.T) {
	s := newShell(t)
	s.write("stays.csv", "id,from,to\na,1,4\nb,3,6\nc,5,8\nd,9,10\n")
	s.run("", "project", "stays", "stays.csv", "--key=id", "--start=from", "--end=to", "--keep-values")
	stored := func() string {
		contents, err := os.ReadFile(filepath.Join(s.dir, "out.svg"))
		s.must(err)
		return string(contents)
	}

	s.write("out.svg", "an older picture")
	s.run("", "draw", "stays", "--path", "a", "c", "-o", "out.svg")
	svg := stored()
	if !strings.HasPrefix(svg, "<svg") || !strings.Contains(svg, "a → b → c") {
		t.Errorf("the file holds %s", svg)
	}
	s.equal("the name last, to standard output", s.run("", "draw", "-o", "-", "--path", "a", "c", "stays"), svg)
	s.equal("the second node after --", s.run("", "draw", "stays", "-o", "-", "--path", "a", "--", "c"), svg)
	if trace := s.run("", "draw", "stays", "-o", "-", "--trace", "b", "--from", "4", "--to", "7"); !strings.Contains(trace, "reaches 1 other by 7") {
		t.Errorf("the trace is %s", trace)
	}
	if bars := s.run("", "draw", "stays", "-o", "-", "--visibility"); !strings.Contains(bars, "each relationship a vertical line") {
		t.Errorf("the visibility drawing is %s", bars)
	}

	for _, c := range []struct {
		args, says string
		code       int
	}{
		{"stays", "-o FILE.svg", 2},
		{"-o out.svg", "one graph's name", 2},
		{"stays -o out.png", "end the file's name with .svg", 2},
		{"stays -o out.svg --path a", "two nodes after --path", 2},
		{"stays -o out.svg --path a c --clique", "one highlight", 2},
		{"stays -o out.svg --trace a --clique", "one highlight", 2},
		{"stays -o out.svg --trace a --tree", "--keep-values", 2},
		{"stays -o out.svg --trace nobody", "nobody", 1},
		{"stays -o out.svg --around a --to 5", "one window", 2},
		{"stays -o out.svg --witness planar", "proper-interval", 2},
		{"stays -o out.svg --visibility --tree", "choose --tree, --pq-tree or --visibility", 2},
		{"stays -o out.svg --visibility --from 3", "no axis", 2},
		{"stays -o out.svg --from June", "give a number", 2},
		{"stays -o out.svg --path a d", "no path", 1},
		{"trips -o out.svg", "no graph", 1},
		{"stays -o missing/out.svg", "a folder that exists", 1},
	} {
		_, stderr, code := s.try("", strings.Fields("draw "+c.args)...)
		if code != c.code || !strings.Contains(stderr, c.says) {
			t.Errorf("draw %s: exit code %d: %s", c.args, code, stderr)
		}
	}
	s.equal("the file after failures", stored(), svg)
	leftovers, err := filepath.Glob(filepath.Join(s.dir, ".succinct-*"))
	s.must(err)
	s.equal("unfinished files", len(leftovers), 0)
}
