// Package projection builds a named graph from users' nodes and relationships,
// and keeps it together with the map from its vertices back to those nodes.
package projection

import (
	"encoding/json"
	"fmt"

	"google.golang.org/protobuf/proto"

	"github.com/neo4j-succinct/neo4j-succinct/internal/config"
	"github.com/neo4j-succinct/neo4j-succinct/internal/nodemap"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interval"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/permutation"
)

// The classes of graphs.
const (
	Interval    = "interval"
	Permutation = "permutation"
)

// A Header holds the facts about a projection that its graph does not tell.
type Header struct {
	Name     string `json:"name"`
	Class    string `json:"class"`
	Encoding string `json:"encoding"`
	// Database is the Neo4j database of the nodes, or empty for a file.
	Database string `json:"database"`
	// Skipped counts the invalid nodes that were left out.
	Skipped int `json:"skipped"`
	// Millis is how long the projection took.
	Millis int64 `json:"millis"`
}

// A Projection is immutable and safe for concurrent use.
type Projection struct {
	Header
	Config *config.Config
	Graph  graph.Graph
	Nodes  *nodemap.Map

	// StructureBytes is the size of Graph, and Bytes that of everything. Decode sets them.
	StructureBytes, Bytes int64
}

// Layout returns p laid out for storage.
func (p *Projection) Layout() (*flat.Writer, error) {
	header, err := json.Marshal(p.Header)
	if err != nil {
		return nil, err
	}
	given, err := wire.Of(p.Config.Given)
	if err != nil {
		return nil, err
	}
	configuration, err := proto.Marshal(given)
	if err != nil {
		return nil, err
	}
	w := new(flat.Writer)
	w.Bytes(header)
	w.Bytes(configuration)
	p.Graph.Encode(w)
	p.Nodes.Encode(w)
	return w, nil
}

// Decode returns a view of a projection that was laid out in data.
func Decode(data []byte) (*Projection, error) {
	r := flat.NewReader(data)
	p := &Projection{Bytes: int64(len(data))}
	if err := json.Unmarshal(r.Bytes(), &p.Header); err != nil {
		return nil, fmt.Errorf("its header: %w", err)
	}
	var err error
	if p.Config, err = decodeConfig(r.Bytes()); err != nil {
		return nil, fmt.Errorf("its config: %w", err)
	}
	switch p.Encoding {
	case Interval:
		p.Graph, err = interval.Decode(r)
	case Permutation:
		p.Graph, err = permutation.Decode(r)
	default:
		err = fmt.Errorf("unknown encoding %q", p.Encoding)
	}
	if err != nil {
		return nil, err
	}
	p.StructureBytes = flat.Size(p.Graph)
	p.Nodes = nodemap.Decode(r)
	return p, r.Err()
}

func decodeConfig(data []byte) (*config.Config, error) {
	var values wire.Values
	if err := proto.Unmarshal(data, &values); err != nil {
		return nil, err
	}
	r := values.Reader()
	given, _ := r.Any().(map[string]any)
	if r.Err() != nil {
		return nil, r.Err()
	}
	return config.Parse(given)
}

// NameTaken returns the error for projecting under a name that a graph has.
func NameTaken(name string) error {
	return wire.Invalid("graph %q already exists: drop it, choose another name, or set replace to true", name)
}
