package factor

import "github.com/neo4j-succinct/neo4j-succinct/succinct/internal/local"

// Undirected returns a factorizing permutation of g.
func Undirected(g local.View) []int32 {
	p := newPartition(len(g.Original), g.Sides...)
	p.rounds(3, func(module int32) {
		center := p.begin(module)
		if !g.Has(0, center, p.order[p.start+1]) {
			// The centre belongs between its non-neighbours and its neighbours.
			strangers := p.partAt(p.start + 1)
			strangers.start--
			strangers.end--
			p.center = strangers.end
			last := p.order[p.center]
			p.order[p.start], p.order[p.center] = last, center
			p.cells[last].place, p.cells[center].place = p.start, p.center
		}
		p.refine()
	})
	return p.order
}
