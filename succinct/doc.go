// Package succinct is the root of a library of graphs that take a few bytes a
// vertex, however many edges they have, and answer queries in that form.
//
// Start with [github.com/neo4j-succinct/neo4j-succinct/succinct/interval] or
// [github.com/neo4j-succinct/neo4j-succinct/succinct/permutation]: Model turns
// columns of numbers into a model, and New encodes the model. Every encoding
// implements [github.com/neo4j-succinct/neo4j-succinct/succinct/graph.Graph].
//
// The encodings are made of bit vectors with rank and select (bitvec), packed
// integers (packed) and range searches (extrema). All of these are immutable once
// built, and can be read straight from mapped memory (flat). Package graphtest
// checks an encoding against a naive oracle.
//
// Positions count from 0 and ranges are half-open. Rank(i) counts the ones
// before i, and Select(k) finds the k-th one from 0.
package succinct
