package recognize

import "github.com/neo4j-succinct/neo4j-succinct/succinct/internal/local"

// isOrder reports whether p holds each number below its length.
func isOrder(p []int32) bool {
	seen := make([]bool, len(p))
	for _, v := range p {
		if uint(v) >= uint(len(p)) || seen[v] {
			return false
		}
		seen[v] = true
	}
	return true
}

// pick returns the values at the given indices.
func pick(values, indices []int32) []int32 {
	return pickInto(make([]int32, len(indices)), values, indices)
}

// pickInto is [pick] into a given array, which may be indices itself.
func pickInto(picked, values, indices []int32) []int32 {
	for i, index := range indices {
		picked[i] = values[index]
	}
	return picked
}

// places returns each vertex's place in an order of all vertices.
func places(order []int32) []int32 {
	place := make([]int32, len(order))
	for i, v := range order {
		place[v] = int32(i)
	}
	return place
}

// earlierNeighbors counts v's neighbours that have a lower place.
func earlierNeighbors(g *local.Graph, place []int32, v int) (count int32) {
	own := place[v]
	for _, w := range g.Neighbors(v) {
		count += int32(uint32(place[w]-own) >> 31) // the sign bit, as a branch would be mispredicted
	}
	return count
}

// sortByKeys sorts the indices of two arrays by the first, and ties by the second.
// All keys are below their number, so two counting sorts do. It also returns
// scratch space of the same length.
func sortByKeys(first, second []int32) (order, spare []int32) {
	n := len(first)
	order, spare, next := make([]int32, n), make([]int32, n), make([]int32, n+1)
	count := func(keys []int32) {
		clear(next)
		for _, k := range keys {
			next[k+1]++
		}
		for k := range n {
			next[k+1] += next[k]
		}
	}
	count(second)
	for i, k := range second {
		spare[next[k]] = int32(i)
		next[k]++
	}
	count(first)
	for _, i := range spare {
		order[next[first[i]]] = i
		next[first[i]]++
	}
	return order, spare
}
