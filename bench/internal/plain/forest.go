// Package plain answers distances and searches on uncompressed arrays, as fast
// as we know how.
//
// Its oracles use the library's algorithm. But whatever that looks up for one
// vertex is worked out beforehand and kept in one record, so that a distance costs
// two independent memory reads.
package plain

import "slices"

// A place is where a node lies in a forest: its depth, and the end of its subtree in depth-first order.
type place struct{ depth, end int32 }

// hops returns the least number of steps up from to that end at from or before it.
// Both lie in one tree.
func hops(from, to place) int32 {
	count := to.depth - from.depth
	if to.end > from.end {
		count++
	}
	return max(count, 0)
}

// layOut returns the place and the root of each node of a forest whose parents
// never fall. A root is its own parent.
func layOut(parent []int32) (places []place, root []int32) {
	size := make([]int32, len(parent))
	for i, p := range slices.Backward(parent) {
		if size[i]++; int(p) != i {
			size[p] += size[i]
		}
	}
	places, root = make([]place, len(parent)), make([]int32, len(parent))
	for i, p := range parent {
		switch {
		case int(p) == i:
			places[i], root[i] = place{0, size[i]}, p
		case int(p) == i-1 || parent[i-1] != p: // a first child
			places[i], root[i] = place{places[p].depth + 1, places[p].end - size[p] + 1 + size[i]}, root[p]
		default:
			places[i], root[i] = place{places[p].depth + 1, places[i-1].end + size[i]}, root[p]
		}
	}
	return places, root
}

// stairs are some entries of an array, with rising positions and rising values.
type stairs struct{ vertices, values []int32 }

// maxima returns the entries above all before them.
func maxima(values []int32) (s stairs) {
	highest := int32(-1)
	for v, value := range values {
		if value > highest {
			s.vertices, s.values, highest = append(s.vertices, int32(v)), append(s.values, value), value
		}
	}
	return s
}

// minima returns the entries below all after them.
func minima(values []int32) (s stairs) {
	lowest := int32(len(values))
	for v, value := range slices.Backward(values) {
		if value < lowest {
			s.vertices, s.values, lowest = append(s.vertices, int32(v)), append(s.values, value), value
		}
	}
	slices.Reverse(s.vertices)
	slices.Reverse(s.values)
	return s
}

// below returns, for each x from 0 to n, how many of the rising numbers are below x.
// So the first from x on has the index below[x], and the last up to x has below[x+1]-1.
func below(rising []int32, n int) []int32 {
	counts := make([]int32, n+1)
	for _, x := range rising {
		counts[x+1] = 1
	}
	for x := range n {
		counts[x+1] += counts[x]
	}
	return counts
}
