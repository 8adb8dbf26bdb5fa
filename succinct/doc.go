// Package succinct is the root of a library of graphs that take a few bytes a
// vertex, however many edges they have, and answer queries in that form.
//
// # Encodings
//
// Start with [github.com/neo4j-succinct/neo4j-succinct/succinct/interval] or
// [github.com/neo4j-succinct/neo4j-succinct/succinct/permutation]: Model turns
// columns of numbers into a model, and New encodes the model. Packages arc and
// chord do the same on a circle, package multi joins the owners of many
// intervals or arcs, and package general holds any graph. Every
// encoding implements [github.com/neo4j-succinct/neo4j-succinct/succinct/graph.Graph].
// Package encoding chooses among them, also from edges alone, and stores and
// reads back any of them.
//
// # Algorithms
//
//   - recognize finds a graph's model from its edges, or a witness that it has none.
//   - modular decomposes any graph, directed or not, and a model without its edges.
//   - common finds the common intervals of several orders, and their PQ-tree.
//   - search runs the textbook depth-first and priority breadth-first searches on a model, and lists all shortest paths.
//   - score finds PageRank, centralities, triangles, articulation points and bridges.
//   - timeline finds the intervals that meet a window, and multi traces paths in time.
//   - optimize finds cliques, colourings, covers and Hamiltonian paths on a model.
//   - planar tests planarity, and finds an embedding and a visibility drawing, or a Kuratowski witness.
//
// # Parts
//
// The encodings are made of bit vectors with rank and select (bitvec), packed
// integers (packed), range searches (extrema) and ordinal trees (tree). All of
// these are immutable once built, and can be read straight from mapped memory
// (flat). Package graph6 reads and writes that format, and package graphtest
// checks an encoding against a naive oracle.
//
// # Support for long computations
//
// The library shares four packages with the code that builds graphs from users' data:
//
//   - interrupt stops a computation when its context ends.
//   - parallel spreads a loop over the cores.
//   - radix sorts indices by integer keys.
//   - remodel turns a model of one class into a model of another, without listing edges.
//
// Unlike the rest of the library, their functions report the end of a context by a
// panic, which the caller turns into an error with interrupt.Run or interrupt.Catch.
//
// # Conventions
//
// A model is the geometry that defines a graph, such as its intervals or its two
// orders. A graph has n vertices and m edges, and lg is the logarithm to base 2.
// Positions count from 0 and ranges are half-open. Rank(i) counts the ones
// before i, and Select(k) finds the k-th one from 0.
package succinct
