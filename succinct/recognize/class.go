package recognize

import (
	"fmt"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/local"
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
	contains func(*local.Quotient) bool
}{
	ClassInterval:             {"interval", hasModel(intervalModel)},
	ClassProperInterval:       {"proper-interval", hasModel(properIntervalModel)},
	ClassPermutation:          {"permutation", hasModel(permutationModel)},
	ClassBipartitePermutation: {"bipartite-permutation", hasModel(bipartitePermutationModel)},
	ClassCircularPermutation:  {"circular-permutation", hasModel(circularModel)},
	ClassCograph:              {"cograph", isCograph},
}

func hasModel[M any](find func(*local.Quotient) (M, []int32, bool)) func(*local.Quotient) bool {
	return func(q *local.Quotient) bool {
		_, _, ok := find(q)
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
func (c Class) Contains(g *graph.Adjacency) bool { return classes[c].contains(local.NewQuotient(g)) }

func (c Class) known() bool { return c >= 0 && int(c) < len(classes) }
