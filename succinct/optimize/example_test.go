package optimize_test

import (
	"fmt"
	"log"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interval"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/optimize"
)

func ExampleOfIntervals() {
	starts, ends := []int64{9, 10, 11, 13, 14}, []int64{12, 14, 13, 15, 16}
	model, meeting, err := interval.Model(starts, ends, nil, false)
	if err != nil {
		log.Fatal(err)
	}
	s := optimize.OfIntervals(model)
	clique := s.MaxClique()
	fmt.Println(len(clique), "meetings at", starts[meeting[clique[len(clique)-1]]])
	fmt.Println("rooms:", s.Coloring())
	fmt.Println("one person can attend:", s.MaxIndependentSet())
	// Output:
	// 3 meetings at 11
	// rooms: [0 1 2 0 1]
	// one person can attend: [0 3]
}

func ExampleOfPermutation() {
	// Five wires run across a channel. Those that cross need different layers.
	s := optimize.OfPermutation(graph.Ranks{3, 1, 4, 0, 2})
	fmt.Println("layers:", s.Coloring())
	fmt.Println("all cross:", s.MaxClique())
	// Output:
	// layers: [0 1 0 2 1]
	// all cross: [0 1 3]
}

func ExamplePermutation_HamiltonianCycle() {
	s := optimize.OfPermutation(graph.Ranks{2, 3, 0, 1})
	fmt.Println(s.Bipartite(), s.HamiltonianPath(), s.HamiltonianCycle())
	// Output: true [0 2 1 3] [0 3 1 2]
}
