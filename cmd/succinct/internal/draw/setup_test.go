package draw_test

import (
	"encoding/xml"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/cmd/succinct/internal/draw"
	"github.com/neo4j-succinct/neo4j-succinct/extractor"
	"github.com/neo4j-succinct/neo4j-succinct/host"
	"github.com/neo4j-succinct/neo4j-succinct/plugin"
)

// The test binary is its own plugin.
func TestMain(m *testing.M) {
	plugin.ServeIfLaunched()
	os.Exit(m.Run())
}

type props = map[string]any

// A studio is a host to project graphs in and draw them.
type studio struct {
	*testing.T
	client *host.Client
}

func newStudio(t *testing.T) studio {
	h, err := host.Start(t.Context(), host.Options{DataDir: t.TempDir()})
	s := studio{T: t}
	s.must(err)
	t.Cleanup(func() { s.must(h.Close()) })
	s.client = h.Client()
	return s
}

func (s studio) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

// project stores a graph, and returns its number of relationships.
func (s studio) project(name string, config props, nodes []props, edges ...[2]int) int {
	s.Helper()
	config["replace"] = true
	row, err := s.client.Project(s.Context(), name, config, extractor.Table{Nodes: nodes, Edges: edges})
	s.must(err)
	count, _ := row.Get("relationshipCount").(int64)
	return int(count)
}

// keys returns the column nodes of a procedure's first row, sorted, or nil if there is no row.
func (s studio) keys(procedure string, args ...any) (keys []string) {
	s.Helper()
	for row, err := range s.client.Call(s.Context(), procedure, args...) {
		s.must(err)
		for _, node := range row.Get("nodes").([]any) {
			keys = append(keys, fmt.Sprint(node))
		}
		break
	}
	slices.Sort(keys)
	return keys
}

// adjacent asks the graph named g.
func (s studio) adjacent(a, b element) bool {
	s.Helper()
	value, err := s.client.Value(s.Context(), "adjacent", "g", a.key(), b.key())
	s.must(err)
	return value == true
}

// An element is a part of a picture.
type element struct {
	XMLName  xml.Name
	Class    string    `xml:"class,attr"`
	X        float64   `xml:"x,attr"`
	Y        float64   `xml:"y,attr"`
	Width    float64   `xml:"width,attr"`
	Height   float64   `xml:"height,attr"`
	X1       float64   `xml:"x1,attr"`
	X2       float64   `xml:"x2,attr"`
	Y1       float64   `xml:"y1,attr"`
	Y2       float64   `xml:"y2,attr"`
	D        string    `xml:"d,attr"`
	Title    string    `xml:"title"`
	Caption  string    `xml:"desc"`
	Text     string    `xml:",chardata"`
	Children []element `xml:",any"`
}

// draw parses a picture, having checked what must hold for all.
func (s studio) draw(name string, options draw.Options) (root element) {
	s.Helper()
	svg, err := draw.SVG(s.Context(), s.client, name, options)
	s.must(err)
	s.must(xml.Unmarshal(svg, &root))
	for _, slip := range []string{"NaN", "Inf", "%!", `width="-`} {
		if i := strings.Index(string(svg), slip); i >= 0 {
			s.Errorf("%+v: the picture has %s", options, svg[max(i-60, 0):i+5])
		}
	}
	if len(svg) > 500_000 || root.Height > 4000 || root.Title == "" || root.Caption == "" {
		s.Errorf("%+v: %d bytes, %g pixels high, titled %q", options, len(svg), root.Height, root.Title)
	}
	return root
}

// all returns the elements below e that have all of some classes.
func (e element) all(classes ...string) (found []element) {
	for _, child := range e.Children {
		if !slices.ContainsFunc(classes, func(class string) bool { return !slices.Contains(strings.Fields(child.Class), class) }) {
			found = append(found, child)
		}
		found = append(found, child.all(classes...)...)
	}
	return found
}

func (e element) key() string {
	key, _, _ := strings.Cut(e.Title, ": ")
	return key
}

func keysOf(elements []element) (keys []string) {
	for _, e := range elements {
		keys = append(keys, e.key())
	}
	slices.Sort(keys)
	return keys
}

func textOf(elements []element) string {
	var words []string
	for _, e := range elements {
		words = append(words, e.Text)
	}
	return strings.Join(words, "|")
}
