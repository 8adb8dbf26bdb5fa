package install

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/testenv"
)

// section returns the text under a heading of the second level.
func section(t *testing.T, page, heading string) string {
	t.Helper()
	_, rest, found := strings.Cut(page, "\n## "+heading+"\n")
	if !found {
		t.Fatalf("there is no section %q", heading)
	}
	text, _, _ := strings.Cut(rest, "\n## ")
	return text
}

// blocks returns a text's code in one language, without its indentation. There must be some.
func blocks(t *testing.T, text, language string) (code []string) {
	t.Helper()
	for _, match := range regexp.MustCompile("(?ms)^( *)```"+language+"(\n.*?\n) *```").FindAllStringSubmatch(text, -1) {
		code = append(code, strings.ReplaceAll(match[2], "\n"+match[1], "\n")[1:])
	}
	if len(code) == 0 {
		t.Fatalf("found no block of %s", language)
	}
	return code
}

// runReadmeExample runs the README's example, and checks the row that it shows.
func runReadmeExample(t *testing.T, neo4j *testenv.Env) {
	t.Helper()
	example := section(t, read(t, checkout, "README.md"), "Try it")
	var rows []map[string]any
	for statement := range strings.SplitSeq(strings.TrimSuffix(blocks(t, example, "cypher")[0], ";\n"), ";\n") {
		var err error
		rows, err = neo4j.Query(t.Context(), statement, nil)
		must(t, err)
	}
	if len(rows) != 1 || !strings.Contains(strings.ReplaceAll(example, ",", ""), fmt.Sprintf("| %v | %v | %v |", rows[0]["path"], rows[0]["wards"], rows[0]["days"])) {
		t.Errorf("the example returns %v, which is not what the README says", rows)
	}
}

// Neo4j gets what the steps copy, and no setting. The first call is not retried.
func TestReadmeStepsRunTheMainJob(t *testing.T) {
	archive, home := release(t), scratch(t)
	steps := section(t, read(t, checkout, "README.md"), "Install")
	plugins := filepath.Join(home, "neo4j", "plugins")
	must(t, os.MkdirAll(plugins, 0o700))
	must(t, os.Symlink(archive, filepath.Join(home, filepath.Base(archive))))

	output(t, command(home, []string{"NEO4J_HOME=" + filepath.Dir(plugins)}, "sh", "-ec", blocks(t, steps, "sh")[0]))
	jars, err := filepath.Glob(filepath.Join(plugins, "*"))
	if len(jars) != 1 {
		t.Fatalf("the steps install %v (%v), want one jar", jars, err)
	}
	neo4j := startNeo4j(t, testenv.Options{Plugins: jars, Environ: []string{"HOME=" + home, "SUCCINCT_DATA="}})
	runReadmeExample(t, neo4j)

	asking := section(t, read(t, checkout, "docs", "command-line.md"), "Ask the graphs that Neo4j uses")
	typed, want, _ := strings.Cut(strings.TrimPrefix(blocks(t, asking, "console")[0], "$ "), "\n")
	if got := output(t, command(home, []string{"NEO4J_HOME=" + filepath.Dir(neo4j.Neo4jDataDir())}, "sh", "-c", typed)); got != want {
		t.Errorf("%s printed\n%s\nand the manual says\n%s", typed, got, want)
	}
}

// The jar and the host share a home of their own, where they meet by their defaults.
func TestTheThinJarRunsTheMainJob(t *testing.T) {
	home := unpack(t)
	user := []string{"HOME=" + home, "XDG_DATA_HOME=", "SUCCINCT_DATA="}
	neo4j := startNeo4j(t, testenv.Options{Plugins: []string{filepath.Join(home, "neo4j-succinct.jar")}, Environ: user})
	typed := blocks(t, section(t, read(t, checkout, "docs", "install.md"), "With the thin jar"), "sh")[0]
	serve(t, command(home, append(user, "NEO4J_URI="+neo4j.URI, "NEO4J_PASSWORD="+neo4j.Password), "sh", "-c", "exec "+typed))
	eventually(t, func() error {
		_, err := neo4j.Query(t.Context(), "CALL succinct.graph.list()", nil)
		return err
	})
	runReadmeExample(t, neo4j)
}
