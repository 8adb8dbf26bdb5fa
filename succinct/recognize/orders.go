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
	picked := make([]int32, len(indices))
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

// sortByKey returns vertices stably sorted by key, whose values are below len(key).
func sortByKey(vertices, key []int32) []int32 {
	start := make([]int32, len(key)+1)
	for _, k := range key {
		start[k+1]++
	}
	for k := range key {
		start[k+1] += start[k]
	}
	sorted := make([]int32, len(vertices))
	for _, v := range vertices {
		sorted[start[key[v]]] = v
		start[key[v]]++
	}
	return sorted
}
