package recognize

import (
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/local"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/recognize/internal/refine"
)

// Permutation returns a permutation model of g, or false if there is none.
func Permutation(g *graph.Adjacency) (rank graph.Ranks, order []int32, ok bool) {
	return permutationModel(local.NewQuotient(g))
}

func permutationModel(q *local.Quotient) (rank graph.Ranks, order []int32, ok bool) {
	g := q.Graph
	byEdges, byNonEdges := places(refine.OrientEdges(g)), places(refine.OrientNonEdges(g))
	rank, order, ok = combine(g.VertexCount(), func(v int) (before, incoming, degree int32) {
		return byNonEdges[v] - earlierNeighbors(g, byNonEdges, v), earlierNeighbors(g, byEdges, v), int32(len(g.Neighbors(v)))
	})
	if !ok || !isPermutationModel(g, rank, order) {
		return nil, nil, false
	}
	return withTwins(q, rank, order), q.Expand(nil, order), true
}

// withTwins turns the ranks or lifts of a model of q into those of the whole
// graph. Twins make a narrow bundle of chords, which all cross or are parallel.
func withTwins(q *local.Quotient, lift, order []int32) []int32 {
	k := int32(len(order))
	second := make([]int32, k)
	turn := func(y int32) (place, winding int32) {
		switch {
		case y < 0:
			return y + k, -1
		case y >= k:
			return y - k, 1
		}
		return y, 0
	}
	for x, y := range lift {
		place, _ := turn(y)
		second[place] = order[x]
	}
	runs, n := q.Runs(second), q.InputCount()
	all := make([]int32, 0, n)
	for x, v := range order {
		_, winding := turn(lift[x])
		for i := range runs[v].Size {
			all = append(all, winding*int32(n)+runs[v].Start+i)
		}
		if q.IsClique(int(v)) {
			slices.Reverse(all[len(all)-int(runs[v].Size):])
		}
	}
	return all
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
	return bipartitePermutationModel(local.NewQuotient(g))
}

func bipartitePermutationModel(q *local.Quotient) (rank graph.Ranks, order []int32, ok bool) {
	if rank, order, ok = permutationModel(q); !ok {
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

// isCograph reports whether q stands for a cograph: the graph of a permutation
// that collapses to one block by joining neighbouring blocks of consecutive ranks.
func isCograph(q *local.Quotient) bool {
	rank, _, ok := permutationModel(q)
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
func isPermutationModel(g *local.Graph, rank graph.Ranks, order []int32) bool {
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
