package local

// cached is a number of vertices below which their numbering hardly matters.
const cached = 4096

// A set holds vertices, in a bit each.
type set []uint64

func newSet(n int) set { return make(set, (n+63)/64) }

func (s set) has(v int32) bool { return s[v>>6]>>(v&63)&1 != 0 }
func (s set) add(v int32)      { s[v>>6] |= 1 << (v & 63) }

// nearby lists the count vertices that are not in seen, out of n, region by
// region and breadth first within each. It uses seen up, and gives up with nil
// when more than widest vertices are waiting.
//
// One search along a thin graph would wait for each list before it could ask
// for the next. So a large graph gets a new region, with a search of its own,
// whenever the queue is too short to fill a batch.
func nearby(n, count, widest int, seen set, sides ...Lists) []int32 {
	lanes := batch
	if n < cached {
		lanes = 1
	}
	queue, region := make([]int32, 0, count), make([]int32, 0, count)
	var lists [batch][]int32
	var root, regions int32
	for head := 0; len(queue) < count; {
		for ; len(queue)-head < lanes && len(queue) < count; root++ {
			if !seen.has(root) {
				seen.add(root)
				queue, region = append(queue, root), append(region, regions)
				regions++
			}
		}
		next := queue[head:min(head+batch, len(queue))]
		for _, side := range sides {
			for i, list := range side.fetch(&lists, next) {
				for _, w := range list {
					if !seen.has(w) {
						seen.add(w)
						queue, region = append(queue, w), append(region, region[head+i])
					}
				}
			}
		}
		if head += len(next); len(queue)-head > widest {
			return nil
		}
	}

	start := make([]int32, regions+1)
	for _, r := range region {
		start[r+1]++
	}
	for r := range regions {
		start[r+1] += start[r]
	}
	order := make([]int32, count)
	for i, r := range region {
		order[start[r]] = queue[i]
		start[r]++
	}
	return order
}
