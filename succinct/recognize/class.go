package recognize

import (
	"fmt"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

// A Class is a set of graphs that holds every induced subgraph of its members.
type Class int

// The classes that [Decide] knows.
const (
	ClassInterval Class = iota
	ClassProperInterval
	ClassPermutation
	ClassBipartitePermutation
	ClassCircularPermutation
	ClassCograph
)

var classes = [...]struct {
	name     string
	contains func(*graph.Adjacency) bool
}{
	ClassInterval:             {"interval", hasModel(Interval)},
	ClassProperInterval:       {"proper-interval", hasModel(ProperInterval)},
	ClassPermutation:          {"permutation", hasModel(Permutation)},
	ClassBipartitePermutation: {"bipartite-permutation", hasModel(BipartitePermutation)},
	ClassCircularPermutation:  {"circular-permutation", hasModel(CircularPermutation)},
	ClassCograph:              {"cograph", isCograph},
}

func hasModel[M any](find func(*graph.Adjacency) (M, []int32, bool)) func(*graph.Adjacency) bool {
	return func(g *graph.Adjacency) bool {
		_, _, ok := find(g)
		return ok
	}
}

// Classes returns every class, in the order of the constants.
func Classes() []Class {
	all := make([]Class, len(classes))
	for c := range all {
		all[c] = Class(c)
	}
	return all
}

// String returns the class's name, such as "proper-interval".
func (c Class) String() string {
	if !c.known() {
		return fmt.Sprintf("Class(%d)", int(c))
	}
	return classes[c].name
}

// Contains reports whether g is a member, without looking for a witness. The
// class must be one of [Classes].
func (c Class) Contains(g *graph.Adjacency) bool { return classes[c].contains(g) }

func (c Class) known() bool { return c >= 0 && int(c) < len(classes) }
