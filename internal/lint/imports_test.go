// Package lint holds the rules of the source tree, as tests.
package lint

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/neo4j-succinct/neo4j-succinct/"

// layers lists the folders from the bottom up, each with the ones that it builds on.
// A package may import those, whatever they may, and the internal packages that keep to the same rule.
var layers = map[string][]string{
	"succinct":   nil,
	"extractor":  nil,
	"procedures": {"succinct"},
	"plugin":     {"procedures"},
	"host":       {"plugin", "extractor"},
	"testenv":    {"host"},
	"cmd":        {"host"},
}

func mayImport(from, to string) bool {
	return from == to || slices.ContainsFunc(layers[from], func(below string) bool { return mayImport(below, to) })
}

func TestImportsPointDown(t *testing.T) {
	out, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, module+"...").Output()
	if err != nil {
		t.Fatal(err)
	}
	seen := map[string]bool{}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		from, _, _ := strings.Cut(strings.TrimPrefix(paths[0], module), "/")
		if _, ruled := layers[from]; !ruled {
			continue
		}
		seen[from] = true
		for _, dep := range paths[1:] {
			rest, ours := strings.CutPrefix(dep, module)
			to, _, _ := strings.Cut(rest, "/")
			if ours && to != "internal" && !mayImport(from, to) {
				t.Errorf("%s depends on %s", paths[0], dep)
			}
			if from == "succinct" && !ours && strings.Contains(to, ".") && to != "golang.org" {
				t.Errorf("the library stands alone, but %s depends on %s", paths[0], dep)
			}
		}
	}
	if len(seen) != len(layers) {
		t.Errorf("only these layers have packages: %v", seen)
	}
}
