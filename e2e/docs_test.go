package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// example matches a block of Cypher, and the table right beneath it if there is one.
var example = regexp.MustCompile("(?m)^ *```cypher\n((?s:.*?))^ *```\n\n?((?: *\\|.*\n)*)")

// endOfStatement matches a semicolon that ends its line.
var endOfStatement = regexp.MustCompile(`;\s*(\n|$)`)

func TestTheExamplesInTheDocs(t *testing.T) {
	pages, err := filepath.Glob("../docs/*.md")
	must(t, err)
	ran := 0
	for _, page := range append([]string{"../README.md"}, pages...) {
		text, err := os.ReadFile(page)
		must(t, err)
		examples := example.FindAllStringSubmatch(string(text), -1)
		t.Run(filepath.Base(page), func(t *testing.T) {
			removeLater(t, "CALL db.labels() YIELD label RETURN label AS name", "MATCH (n:$($name)) DETACH DELETE n")
			removeLater(t, "CALL succinct.graph.list() YIELD graphName RETURN graphName AS name", "CALL succinct.graph.drop($name)")
			for _, e := range examples {
				if strings.Contains(e[1], "gds.") && len(query(t, "SHOW PROCEDURES YIELD name WHERE name = 'gds.list' RETURN name", nil)) == 0 {
					t.Log("left out an example that needs GDS")
					continue
				}
				runExample(t, e[1], e[2])
			}
		})
		ran += len(examples)
	}
	if ran == 0 {
		t.Error("found no example")
	}
}

// removeLater runs remove, when the test ends, on each name that list has come to return.
func removeLater(t *testing.T, list, remove string) {
	before := query(t, list, nil)
	t.Cleanup(func() {
		for _, row := range query(t, list, nil) {
			if !slices.ContainsFunc(before, func(old object) bool { return old["name"] == row["name"] }) {
				query(t, remove, row)
			}
		}
	})
}

// runExample runs statements, and compares the last one's result with a Markdown table unless that is empty.
func runExample(t *testing.T, statements, table string) {
	var result *neo4j.EagerResult
	for _, statement := range endOfStatement.Split(statements, -1) {
		if strings.TrimSpace(statement) == "" {
			continue
		}
		var err error
		result, err = neo4j.ExecuteQuery(t.Context(), env.Driver, statement, nil, neo4j.EagerResultTransformer, neo4j.ExecuteQueryWithDatabase(env.Database))
		if err != nil {
			t.Errorf("%s: %v", statement, err)
			return
		}
	}
	if table == "" {
		return
	}
	got := []string{tableRow(result.Keys)}
	for _, record := range result.Records {
		got = append(got, tableRow(cells(record.Values)))
	}
	var shown []string
	for line := range strings.Lines(table) {
		shown = append(shown, tableRow(strings.Split(strings.Trim(line, "| \n"), "|")))
	}
	if !slices.Equal(got, slices.Delete(shown, 1, 2)) {
		t.Errorf("%sgave\n%s\nbut the page shows\n%s", statements, strings.Join(got, "\n"), table)
	}
}

func tableRow(texts []string) string {
	row := "|"
	for _, text := range texts {
		row += " " + strings.Trim(text, " `") + " |"
	}
	return row
}

func cells(values []any) (texts []string) {
	for _, value := range values {
		text := fmt.Sprint(value)
		if list, ok := value.([]any); ok {
			text = "[" + strings.Join(cells(list), ", ") + "]"
		} else if value == nil {
			text = "null"
		}
		texts = append(texts, text)
	}
	return texts
}
