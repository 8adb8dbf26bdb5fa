package recognize_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/internal/shareddata"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/recognize"
)

func TestWitnessesOfRealGraphs(t *testing.T) {
	for name, format := range map[string]string{"zeroin.i.1.col": "e %d %d", "mulsol.i.1.col": "e %d %d", "karate.edges": "%d %d"} {
		data, err := os.ReadFile(shareddata.Path(t, name))
		if err != nil {
			t.Fatal(err)
		}
		var b graph.Builder
		n := 0
		for line := range strings.Lines(string(data)) {
			var u, v int
			if _, err := fmt.Sscanf(line, format, &u, &v); err == nil {
				b.Add(u, v)
				n = max(n, u+1, v+1)
			}
		}
		g := b.Build(n)
		for _, class := range recognize.Classes() {
			verdict := checkVerdict(t, g, class)
			if class == recognize.ClassInterval && verdict.Member {
				t.Errorf("%s is taken for an interval graph", name)
			}
		}
	}
}
