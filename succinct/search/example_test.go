package search_test

import (
	"fmt"
	"log"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interval"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/permutation"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/search"
)

func ExampleDFS() {
	// Interval 0 meets all the others, and 1 meets 2.
	g, err := interval.New(graph.Reaches{3, 2, 2, 3})
	if err != nil {
		log.Fatal(err)
	}
	for visit := range search.DFS(g, 0) {
		fmt.Printf("%+v\n", visit)
	}
	// Output:
	// {Vertex:0 Depth:0 Parent:-1}
	// {Vertex:1 Depth:1 Parent:0}
	// {Vertex:2 Depth:2 Parent:1}
	// {Vertex:3 Depth:1 Parent:0}
}

func ExamplePriorityBFS() {
	// The cycle 0, 2, 1, 3. Vertex 3 is more urgent than 2, so it finds 1.
	g, err := permutation.New(graph.Ranks{2, 3, 0, 1})
	if err != nil {
		log.Fatal(err)
	}
	for visit := range search.PriorityBFS(g, 0, []int32{3, 2, 1, 0}) {
		fmt.Printf("%+v\n", visit)
	}
	// Output:
	// {Vertex:0 Depth:0 Parent:-1}
	// {Vertex:3 Depth:1 Parent:0}
	// {Vertex:2 Depth:1 Parent:0}
	// {Vertex:1 Depth:2 Parent:3}
}
