// Package recognize decides from its edges whether a graph is in a class, and
// finds its model. For a graph that is not, [Decide] finds a few vertices that
// show why.
//
// Recognition takes O((n + m) log n) time, and 8 bytes an edge plus O(n) beside
// the input. No member is refused, and every model is checked against the edges
// before it is returned. With a model comes an order: order[v] is the vertex of
// the input that is vertex v of the model.
package recognize
