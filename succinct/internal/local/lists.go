// Package local makes working copies of graphs, numbered so that neighbours lie
// close in memory. The cache misses of a badly numbered input are then paid
// once, and many at a time, instead of one by one in every pass over it.
package local

import (
	"iter"
	"runtime"
)

// Lists gives each vertex's neighbours in one direction.
type Lists func(v int) []int32

// batch is how many lists [Lists.Of] asks for at once.
const batch = 32

// Of yields the index and the list of each of the vertices. It reads the head of
// a batch of lists before it yields any, so that their cache misses overlap.
func (l Lists) Of(vertices []int32) iter.Seq2[int, []int32] {
	return func(yield func(int, []int32) bool) {
		var lists [batch][]int32
		for start := 0; start < len(vertices); start += batch {
			for i, list := range l.fetch(&lists, vertices[start:min(start+batch, len(vertices))]) {
				if !yield(start+i, list) {
					return
				}
			}
		}
	}
}

func (l Lists) fetch(lists *[batch][]int32, vertices []int32) [][]int32 {
	for i, v := range vertices {
		lists[i] = l(int(v))
	}
	var read int32
	for _, list := range lists[:len(vertices)] {
		if len(list) > 0 {
			read += list[0] + list[len(list)-1]
		}
	}
	runtime.KeepAlive(read)
	return lists[:len(vertices)]
}
