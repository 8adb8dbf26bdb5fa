package recognize

import (
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/recognize/internal/refine"
)

// Permutation returns a permutation model of g, or false if there is none.
func Permutation(g *graph.Adjacency) (rank graph.Ranks, order []int32, ok bool) {
	q := refine.NewQuotient(g)
	byEdges, byNonEdges := places(q.OrientEdges()), places(q.OrientNonEdges())
	rank, order, ok = combine(g.VertexCount(), func(v int) (before, incoming, degree int32) {
		return byNonEdges[v] - earlierNeighbors(g, byNonEdges, v), earlierNeighbors(g, byEdges, v), int32(g.Degree(v))
	})
	if !ok || !isPermutationModel(g, rank, order) {
		return nil, nil, false
	}
	return rank, order, true
}

// combine adds transitive orientations of the non-edges and the edges up to the
// first order, and with the edges reversed to the second. Of each vertex it
// needs how many non-edges and edges point to it, and its degree. It returns
// false if the sums are not two orders.
func combine(n int, count func(v int) (before, incoming, degree int32)) (rank graph.Ranks, order []int32, ok bool) {
	first, second := make([]int32, n), make([]int32, n)
	for v := range n {
		before, incoming, degree := count(v)
		first[v], second[v] = before+incoming, before+degree-incoming
	}
	if !isOrder(first) || !isOrder(second) {
		return nil, nil, false
	}
	order = places(first)
	return pick(second, order), order, true
}

// BipartitePermutation returns a permutation model of g in which no three
// ranks fall, or false if there is none.
func BipartitePermutation(g *graph.Adjacency) (rank graph.Ranks, order []int32, ok bool) {
	if rank, order, ok = Permutation(g); !ok {
		return nil, nil, false
	}
	// Ranks below an earlier one must rise among themselves.
	highest, highestBelow := int32(-1), int32(-1)
	for _, r := range rank {
		switch {
		case r > highest:
			highest = r
		case r > highestBelow:
			highestBelow = r
		default:
			return nil, nil, false
		}
	}
	return rank, order, true
}

// isCograph reports whether g is a cograph, which is the graph of a permutation
// that collapses to one block by joining neighbouring blocks of consecutive ranks.
func isCograph(g *graph.Adjacency) bool {
	rank, _, ok := Permutation(g)
	type block struct{ start, end int32 }
	var stack []block
	for _, r := range rank {
		b := block{r, r + 1}
		for len(stack) > 0 {
			top := stack[len(stack)-1]
			if top.end != b.start && top.start != b.end {
				break
			}
			b, stack = block{min(top.start, b.start), max(top.end, b.end)}, stack[:len(stack)-1]
		}
		stack = append(stack, b)
	}
	return ok && len(stack) <= 1
}

// A chord joins x in the first order to y in the second.
type chord struct{ x, y int32 }

// chordsOf returns the chord of each vertex of the input.
func chordsOf(second, order []int32) []chord {
	chords := make([]chord, len(order))
	for v, original := range order {
		chords[original] = chord{int32(v), second[v]}
	}
	return chords
}

// isPermutationModel reports whether every edge is an inversion of rank, and
// there are no more inversions than edges.
func isPermutationModel(g *graph.Adjacency, rank graph.Ranks, order []int32) bool {
	chords := chordsOf(rank, order)
	for v, p := range chords {
		for _, w := range g.Neighbors(v) {
			if (p.x-chords[w].x)^(p.y-chords[w].y) >= 0 {
				return false
			}
		}
	}
	return inversions(rank, 0, len(rank)) == g.EdgeCount()
}

// inversions counts the falling pairs among distinct values from start to end,
// with a Fenwick tree.
func inversions(values []int32, start, end int) (count int64) {
	seen := make([]int32, end-start+1)
	for v, value := range values {
		r := int(value) - start
		count += int64(v)
		for i := r; i > 0; i &= i - 1 {
			count -= int64(seen[i])
		}
		for i := r + 1; i < len(seen); i += i & -i {
			seen[i]++
		}
	}
	return count
}
