// Package procedures declares each Cypher procedure and function once, beside
// the code that answers it. The jar's stubs, the command line's help and the
// reference are made from these declarations.
package procedures

import (
	"fmt"
	"slices"
	"strings"

	"github.com/neo4j-succinct/neo4j-succinct/internal/suggest"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// A Type is the type of a parameter or column, spelled as Cypher spells it.
type Type string

// The types of parameters and columns. Null belongs to all of them.
const (
	Any     Type = "ANY"
	Boolean Type = "BOOLEAN"
	Integer Type = "INTEGER"
	Float   Type = "FLOAT"
	// Number is an integer or a float.
	Number      Type = "NUMBER"
	MapList     Type = "LIST<MAP>"
	String      Type = "STRING"
	Bytes       Type = "BYTEARRAY"
	Map         Type = "MAP"
	IntegerList Type = "LIST<INTEGER>"
	// Node is, as a parameter, a node or its key. As a column it is a real
	// node in Cypher and the node's key elsewhere.
	Node     Type = "NODE"
	NodeList Type = "LIST<NODE>"
	// NodeOrList is a parameter: one node, or a list of them.
	NodeOrList Type = "NODE | LIST<NODE>"
	// NodePairs is a list of lists of two nodes.
	NodePairs Type = "LIST<LIST<NODE>>"
	// Path is a column that is not sent: its reader makes it from the list of
	// nodes in the column before it, and the properties of the steps in the column after it.
	Path Type = "PATH"
)

// A Field is a parameter or a column.
type Field struct {
	Name string
	Type Type
	// Default is the Cypher literal that an omitted parameter stands for:
	// null, true, false or {}. It is empty for a required one.
	Default string
	Help    string
}

// A HostRole is the host's part in answering a procedure. Only the host can reach Neo4j.
type HostRole int

// The roles of the host.
const (
	// HostRelays passes the call to the plugin, which answers it alone.
	HostRelays HostRole = iota
	// HostReads feeds the plugin the data that the call's second argument, a config, selects.
	HostReads
	// HostRereads feeds the plugin the data that a stored graph's config selects.
	HostRereads
	// HostEstimates answers from Neo4j's counts, and the plugin has no part.
	HostEstimates
)

// A Procedure is a procedure or a function.
type Procedure struct {
	// Name lacks the prefix "succinct.".
	Name string
	Help string
	// Cost says what the procedure takes on each class of graphs, where that differs much.
	Cost string
	// Function marks a function. Its one column is named value.
	Function bool
	// Admin marks a procedure that changes the catalog or reads with the extractor's rights.
	Admin   bool
	Params  []Field
	Columns []Field
	// Host says whether the host relays a call, feeds it with data, or answers it.
	Host HostRole

	// answer is the plugin's part. It is nil if the host answers alone.
	answer func(*call) error
	// scope is the part of the graph that the answer depends on.
	scope scope
	// nodeColumns and pathColumns have bit i set if column i holds nodes, or a path.
	nodeColumns, pathColumns uint64
}

// Signature returns the name and parameters, as in "bfs(g, source, config = {})".
func (p *Procedure) Signature() string {
	params := make([]string, len(p.Params))
	for i, param := range p.Params {
		params[i] = param.Name
		if param.Default != "" {
			params[i] += " = " + param.Default
		}
	}
	return fmt.Sprintf("%s(%s)", p.Name, strings.Join(params, ", "))
}

// All returns every procedure and function, in the reference's order.
func All() []*Procedure {
	return slices.Concat(catalogProcedures, refreshProcedures, neighborProcedures, pathProcedures, searchProcedures,
		overlapProcedures, timeProcedures, scoreProcedures, moduleProcedures,
		orderProcedures, recognizeProcedures, modelProcedures, optimumProcedures, labelProcedures, planarProcedures)
}

// columnsOf returns a mask of the columns that have one of some types.
func (p *Procedure) columnsOf(types ...Type) (mask uint64) {
	for i, column := range p.Columns {
		if slices.Contains(types, column.Type) {
			mask |= 1 << i
		}
	}
	return mask
}

// graphParam is the first parameter of most procedures.
var graphParam = Field{Name: "g", Type: String, Help: "the graph's name"}

func nodeParam(name, help string) Field { return Field{Name: name, Type: Node, Help: help} }

// value is the column of a function.
func value(t Type) []Field { return []Field{{Name: "value", Type: t}} }

var byName = map[string]*Procedure{}

func init() {
	for _, p := range slices.Concat(All(), internalProcedures, followProcedures) {
		p.nodeColumns, p.pathColumns = p.columnsOf(Node, NodeList, NodePairs), p.columnsOf(Path)
		byName[p.Name] = p
	}
}

// Lookup returns the procedure or function of a name without "succinct.".
func Lookup(name string) (*Procedure, error) {
	if p := byName[name]; p != nil {
		return p, nil
	}
	for _, habit := range Habits() {
		if habit.Name == name {
			return nil, wire.Errorf(wire.Code_NOT_FOUND, "%s", habit.Advice())
		}
	}
	var names []string
	for _, p := range All() {
		names = append(names, p.Name)
	}
	return nil, wire.Errorf(wire.Code_NOT_FOUND, "there is no procedure %q%s: `succinct call --help` lists them", name, suggest.Hint(name, names))
}
