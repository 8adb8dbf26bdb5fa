package graph

// A Batcher is a [Graph] that finds many distances faster than one at a time.
type Batcher interface {
	// Distances sets out[i] to the distance of pairs[i], or to None. Out is at
	// least as long as pairs.
	Distances(out []int32, pairs [][2]int32)
}

// Distances is [Batcher.Distances] for any graph.
func Distances(g Graph, out []int32, pairs [][2]int32) {
	if b, ok := g.(Batcher); ok {
		b.Distances(out, pairs)
		return
	}
	for i, pair := range pairs {
		out[i] = int32(g.Distance(int(pair[0]), int(pair[1])))
	}
}
