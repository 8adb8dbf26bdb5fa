package recognize

import (
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/recognize/internal/refine"
)

// Permutation returns a permutation model of g, or false if there is none.
func Permutation(g *graph.Adjacency) (rank graph.Ranks, order []int32, ok bool) {
	// Transitive orientations of the edges and of the non-edges add up to the
	// first order, and with the edges reversed to the second.
	n := g.VertexCount()
	q := refine.NewQuotient(g)
	byEdges, byNonEdges := places(q.OrientEdges()), places(q.OrientNonEdges())
	first, second := make([]int32, n), make([]int32, n)
	for v := range n {
		before := byNonEdges[v] - earlierNeighbors(g, byNonEdges, v)
		incoming := earlierNeighbors(g, byEdges, v)
		first[v] = before + incoming
		second[v] = before + int32(g.Degree(v)) - incoming
	}
	if order, ok = invert(first); !ok {
		return nil, nil, false
	}
	rank = make(graph.Ranks, n)
	for v, original := range order {
		rank[v] = second[original]
	}
	if !isPermutationModel(g, rank, order) {
		return nil, nil, false
	}
	return rank, order, true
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

// isPermutationModel reports whether rank is a permutation in which every edge
// is an inversion, and which has no more inversions than g has edges.
func isPermutationModel(g *graph.Adjacency, rank graph.Ranks, order []int32) bool {
	if _, ok := invert(rank); !ok {
		return false
	}
	type point struct{ x, y int32 }
	points := make([]point, len(order))
	for v, original := range order {
		points[original] = point{int32(v), rank[v]}
	}
	for v, p := range points {
		for _, w := range g.Neighbors(v) {
			if (p.x-points[w].x)^(p.y-points[w].y) >= 0 {
				return false
			}
		}
	}
	return inversions(rank) == g.EdgeCount()
}

// inversions counts the falling pairs of a permutation, with a Fenwick tree.
func inversions(rank []int32) (count int64) {
	seen := make([]int32, len(rank)+1)
	for v, r := range rank {
		count += int64(v)
		for i := int(r); i > 0; i &= i - 1 {
			count -= int64(seen[i])
		}
		for i := int(r) + 1; i < len(seen); i += i & -i {
			seen[i]++
		}
	}
	return count
}
