package refine

// OrientSwitchedNonEdges is [Quotient.OrientNonEdges] for the graph switched at
// the neighbours of a vertex of least degree, its twins aside: between those
// and all other vertices, edges and non-edges trade places. It also returns
// that vertex and those neighbours. The graph must have a vertex.
//
// The switched graph has at most three times the edges, and is never stored.
func (q *Quotient) OrientSwitchedNonEdges() (order []int32, center int32, switched []int32) {
	n, least := len(q.original), 0
	for v := range n {
		if len(q.neighbors(v)) < len(q.neighbors(least)) {
			least = v
		}
	}
	side := make([]uint8, n)
	for _, v := range q.neighbors(least) {
		side[v] = 1
	}
	var sides [2][]int32
	for v, s := range side {
		sides[s] = append(sides[s], int32(v))
	}

	var list []int32
	joined := make([]bool, n)
	neighbors := func(v int) []int32 {
		list = list[:0]
		for _, w := range q.neighbors(v) {
			if side[w] == side[v] {
				list = append(list, w)
			} else {
				joined[w] = true
			}
		}
		for _, w := range sides[1-side[v]] {
			if !joined[w] {
				list = append(list, w)
			}
			joined[w] = false
		}
		return list
	}
	return q.orient(neighbors, true), q.original[least], q.expand(sides[1])
}
