// Package config declares the keys of a projection's config and checks their values.
package config

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/neo4j-succinct/neo4j-succinct/internal/suggest"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// A Config says what to project and how. [Keys] describes each field.
type Config struct {
	Label, NodeQuery                    string
	RelationshipType, RelationshipQuery string
	Parameters                          map[string]any
	Start, End, Bounds                  string
	Orders, GroupBy                     []string
	Key, OnInvalid                      string
	OpenEnded, Replace                  bool

	// Given is the map that the user wrote.
	Given map[string]any
}

// Parse reads a map in the forms of [wire.Reader.Any]. A null value is as good as none.
func Parse(given map[string]any) (*Config, error) {
	c := &Config{Given: given}
	names := make([]string, len(Keys))
	for i, key := range Keys {
		names[i] = key.Name
	}
	if err := OnlyKnown(given, names...); err != nil {
		return nil, err
	}
	for _, key := range Keys {
		if err := key.set(c, given[key.Name]); err != nil {
			return nil, err
		}
	}
	return c, c.checkCombination()
}

// OnlyKnown returns an error for the first key of a config map that is not among known.
func OnlyKnown(given map[string]any, known ...string) error {
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if !slices.Contains(known, name) {
			return wire.Invalid("unknown config key %q%s: the keys are %s", name, suggest.Hint(name, known), strings.Join(known, ", "))
		}
	}
	return nil
}

func (k Key) set(c *Config, value any) error {
	if value == nil {
		if k.Choices == nil {
			return nil
		}
		value = k.Choices[0]
	}
	var ok bool
	var want string
	switch field := k.field(c).(type) {
	case *string:
		*field, _ = value.(string)
		ok, want = *field != "", "a string that is not empty"
		if k.Choices != nil {
			ok, want = slices.Contains(k.Choices, *field), "'"+strings.Join(k.Choices, "' or '")+"'"
		}
	case *[]string:
		*field, ok = nameList(value)
		want = "a property name or a list of them"
	case *bool:
		*field, ok = value.(bool)
		want = "true or false"
	case *map[string]any:
		*field, ok = value.(map[string]any)
		want = "a map"
	}
	if !ok {
		return WrongValue(k.Name, want, value)
	}
	return nil
}

// WrongValue returns the error for a config key whose value is not what it wants.
func WrongValue(key, want string, value any) error {
	shown := fmt.Sprint(value)
	if text, ok := value.(string); ok {
		shown = fmt.Sprintf("%q", text)
	}
	return wire.Invalid("config key %s must be %s, not %.200s", key, want, shown)
}

func nameList(value any) ([]string, bool) {
	list, isList := value.([]any)
	if !isList {
		list = []any{value}
	}
	names := make([]string, len(list))
	for i, item := range list {
		if names[i], _ = item.(string); names[i] == "" {
			return nil, false
		}
	}
	return names, true
}

// FromRelationships reports whether the graph is given by its edges.
func (c *Config) FromRelationships() bool {
	return c.RelationshipType != "" || c.RelationshipQuery != ""
}

// Values returns the properties that make the model: start and end, or the orders.
func (c *Config) Values() []string {
	if c.Start != "" {
		return []string{c.Start, c.End}
	}
	return c.Orders
}

// ClosedBounds reports whether intervals that only touch are adjacent.
func (c *Config) ClosedBounds() bool { return c.Bounds == "[]" }

// SkipInvalid reports whether invalid nodes are left out instead of failing the projection.
func (c *Config) SkipInvalid() bool { return c.OnInvalid == "skip" }

func (c *Config) checkCombination() error {
	intervals, orders, edges := c.Start != "" || c.End != "", c.Orders != nil, c.FromRelationships()
	const ways = "give start and end for intervals, orders for a permutation, or relationshipType for stored relationships"
	for _, rule := range []struct {
		broken  bool
		message string
	}{
		{c.Label != "" && c.NodeQuery != "", "label and nodeQuery both select the nodes: give one of them"},
		{c.RelationshipType != "" && c.RelationshipQuery != "", "relationshipType and relationshipQuery both select the relationships: give one of them"},
		{!intervals && !orders && !edges, "the config does not say what makes nodes adjacent: " + ways},
		{intervals && orders || edges && (intervals || orders), "the config says in two ways what makes nodes adjacent: " + ways + ", and only one of these"},
		{intervals && (c.Start == "" || c.End == ""), "an interval needs two properties: give both start and end"},
		{orders && len(c.Orders) != 2, "orders must name two properties, as in ['scheduled', 'actual']"},
		{!intervals && (c.Given["bounds"] != nil || c.OpenEnded), "bounds and openEnded apply to intervals: remove them, or give start and end"},
		{len(c.Parameters) > 0 && c.NodeQuery == "" && c.RelationshipQuery == "", "no query uses parameters: remove them, or give nodeQuery or relationshipQuery"},
	} {
		if rule.broken {
			return wire.Invalid("%s", rule.message)
		}
	}
	return nil
}
