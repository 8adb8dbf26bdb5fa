// Stubs writes the jar's Java stubs from the declarations of package procedures.
package main

//go:generate go run .

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
	"text/template"

	"github.com/neo4j-succinct/neo4j-succinct/internal/version"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/procedures"
)

// target is relative to this folder, where both go generate and go test run.
const target = "../../bridge/src/main/java/io/github/neo4jsuccinct/Procedures.java"

//go:embed Procedures.java.tmpl
var layout string

// javaTypes holds the Java type that Neo4j reads as each type. A node
// parameter may be a key, so the host checks it and Cypher does not.
var javaTypes = map[procedures.Type]struct{ param, column string }{
	procedures.Any:         {"Object", "Object"},
	procedures.Boolean:     {"Boolean", "Boolean"},
	procedures.Integer:     {"Long", "Long"},
	procedures.Float:       {column: "Double"},
	procedures.Number:      {column: "Number"},
	procedures.MapList:     {column: "List<Map<String, Object>>"},
	procedures.NodeOrList:  {param: "Object"},
	procedures.String:      {"String", "String"},
	procedures.Bytes:       {"byte[]", "byte[]"},
	procedures.Map:         {"Map<String, Object>", "Map<String, Object>"},
	procedures.IntegerList: {"List<Long>", "List<Long>"},
	procedures.Node:        {"Object", "Node"},
	procedures.NodeList:    {"List<Object>", "List<Node>"},
	procedures.NodePairs:   {"List<Object>", "List<List<Node>>"},
	procedures.Path:        {column: "PathValue"},
}

func main() {
	java, err := generate(procedures.All())
	if err == nil {
		err = os.WriteFile(target, java, 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func generate(all []*procedures.Procedure) ([]byte, error) {
	stubs, err := template.New("stubs").Funcs(template.FuncMap{
		"quote":      quote,
		"method":     method,
		"record":     func(name string) string { return capital(method(name)) + "Row" },
		"isPath":     func(f procedures.Field) bool { return f.Type == procedures.Path },
		"paramType":  paramType,
		"columnType": func(f procedures.Field) (string, error) { return known(javaTypes[f.Type].column, "column", f) },
	}).Parse(layout)
	if err != nil {
		return nil, err
	}
	var java bytes.Buffer
	err = stubs.Execute(&java, map[string]any{
		"Protocol": wire.Protocol, "Version": version.String(), "All": all,
		"Habits": procedures.Habits(), "HabitColumns": habitColumns(),
	})
	return java.Bytes(), err
}

// habitColumns returns the usual columns of GDS, and those of the procedures that take its place.
func habitColumns() []string {
	columns := strings.Fields(`nodeId nodeIds sourceNode targetNode path index totalCost costs score componentId componentCount
		componentDistribution color colorCount nodeCount nodePropertiesWritten relationshipsWritten computeMillis`)
	for _, habit := range procedures.Habits() {
		for _, column := range habit.Instead.Columns {
			columns = append(columns, column.Name)
		}
	}
	slices.Sort(columns)
	return slices.Compact(columns)
}

func paramType(f procedures.Field) (string, error) {
	if f.Type == procedures.String && f.Default == "null" {
		return "Object", nil // Neo4j would read a String's default as the text "null".
	}
	return known(javaTypes[f.Type].param, "parameter", f)
}

func known(javaType, role string, f procedures.Field) (string, error) {
	if javaType == "" {
		return "", fmt.Errorf("%s %s has type %s, which javaTypes lacks for a %[1]s", role, f.Name, f.Type)
	}
	return javaType, nil
}

// quote returns a Java string literal: JSON's escapes are all Java's too.
func quote(text string) (string, error) {
	var literal strings.Builder
	encoder := json.NewEncoder(&literal)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(text)
	return strings.TrimSpace(literal.String()), err
}

// method turns "graph.project" into "graphProject".
func method(name string) string {
	words := strings.Split(name, ".")
	for i := 1; i < len(words); i++ {
		words[i] = capital(words[i])
	}
	return strings.Join(words, "")
}

func capital(word string) string { return strings.ToUpper(word[:1]) + word[1:] }
