package graph

import "context"

// A DegreeIndexer is a [Graph] that counts a vertex's neighbours if that takes O(log n)
// time. The first degree that would take longer builds an index of all degrees, in
// O(n log n) time, and from then on each takes constant time. The index stays in memory,
// in at most lg n + 1 bits a vertex, and is no part of the graph's layout. A call that
// comes while another builds the index does not wait, but counts.
type DegreeIndexer interface {
	// DegreeContext is [Graph.Degree], but stops building the index soon after ctx ends,
	// with its error. It asks reserve, unless that is nil, for the memory to build in.
	// If it is refused, it counts the neighbours however many they are.
	DegreeContext(ctx context.Context, v int, reserve Reserve) (int, error)
}

// Reserve asks for bytes of memory. If they are granted, the function that asked calls
// release when its work has ended.
type Reserve func(bytes int64) (release func(), granted bool)
