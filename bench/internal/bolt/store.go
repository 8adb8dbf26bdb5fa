package bolt

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/workload"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

// scattered is the label of the nodes that have no relationships, and are only measured for size.
const scattered = "scattered"

// label returns the label of a workload's nodes, which is also the type of its relationships.
func label(name string) string { return strings.ReplaceAll(name, "-", "_") }

// writeImport writes every workload as CSV files, and returns the arguments that import them.
func (s *Server) writeImport(dir string) ([]string, error) {
	arguments := []string{"--id-type=integer"}
	add := func(kind, label string, write func(w *bufio.Writer)) error {
		path := filepath.Join(dir, label+"."+kind+".csv")
		arguments = append(arguments, fmt.Sprintf("--%s=%s=%s", kind, label, path))
		file, err := os.Create(path)
		if err != nil {
			return err
		}
		w := bufio.NewWriterSize(file, 1<<20)
		write(w)
		return errors.Join(w.Flush(), file.Close())
	}
	for _, work := range workload.All(s.small) {
		g, err := work.Graph()
		if err != nil {
			return nil, err
		}
		label := label(work.Name)
		if err := errors.Join(
			add("nodes", label, func(w *bufio.Writer) { writeNodes(w, label, g.Table) }),
			add("relationships", label, func(w *bufio.Writer) { writeRelationships(w, label, g) }),
		); err != nil {
			return nil, err
		}
	}
	t := workload.Interval.Scattered(s.scatteredNodes())
	for _, key := range graphtest.Seeded(2).Perm(len(t.First)) {
		t.Keys = append(t.Keys, int64(key))
	}
	err := add("nodes", scattered, func(w *bufio.Writer) { writeNodes(w, scattered, t) })
	return arguments, err
}

func (s *Server) scatteredNodes() int {
	if s.small {
		return 1000
	}
	return 1_000_000
}

func writeNodes(w *bufio.Writer, label string, t workload.Table) {
	kind, format := "long", func(value int64) any { return value }
	if t.Dates {
		kind, format = "date", func(days int64) any {
			return time.Unix(0, days*int64(workload.Day)).UTC().Format(time.DateOnly)
		}
	}
	fmt.Fprintf(w, "id:ID(%s),first:%s,second:%[2]s\n", label, kind)
	for row, key := range t.Keys {
		fmt.Fprintf(w, "%d,%v,%v\n", key, format(t.First[row]), format(t.Second[row]))
	}
}

func writeRelationships(w *bufio.Writer, label string, g *workload.Graph) {
	fmt.Fprintf(w, ":START_ID(%s),:END_ID(%[1]s)\n", label)
	for u := range g.VertexCount() {
		line := append(strconv.AppendInt(make([]byte, 0, 48), g.Key(int32(u)), 10), ',')
		for v := range g.Neighbors(u) {
			if u < v {
				_, _ = w.Write(append(strconv.AppendInt(line, g.Key(int32(v)), 10), '\n')) // Flush reports it
			}
		}
	}
}
