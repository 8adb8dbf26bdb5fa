package succinct_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"slices"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/encoding"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interval"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/multi"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/optimize"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/permutation"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/planar"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/recognize"
)

func Example_intervals() {
	names := []string{"lunch", "standup", "design", "hiring"}
	starts, ends := []int64{1130, 900, 930, 1000}, []int64{1300, 1000, 1100, 1200}
	model, rowOf, err := interval.Model(starts, ends, nil, false) // no groups, half-open
	if err != nil {
		log.Fatal(err)
	}
	g, err := interval.New(model)
	if err != nil {
		log.Fatal(err)
	}
	vertexOf := map[string]int{}
	for v, row := range rowOf {
		vertexOf[names[row]] = v
	}
	for _, v := range g.Path(vertexOf["standup"], vertexOf["lunch"]) {
		fmt.Println(names[rowOf[v]])
	}
	// Output:
	// standup
	// design
	// hiring
	// lunch
}

func Example_degrees() {
	g, err := permutation.New(graph.Ranks{2, 0, 3, 1}) // the path 1, 0, 3, 2
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Degree(3), g.InDegree(3), g.OutDegree(3))
	// Output: 2 2 0
}

func Example_labels() {
	g, err := permutation.New(graph.Ranks{2, 0, 3, 1}) // the path 1, 0, 3, 2
	if err != nil {
		log.Fatal(err)
	}
	labeler, at, goal := g.Labeler(), g.AppendLabel(nil, 1), g.AppendLabel(nil, 2)
	for at != nil {
		v, _ := labeler.Vertex(at)
		fmt.Println(v)
		if at, err = labeler.NextHop(at, goal); err != nil {
			log.Fatal(err)
		}
	}
	// Output:
	// 1
	// 0
	// 3
	// 2
}

func Example_owners() {
	names := []string{"Ann", "Bo", "Cy"}
	who, starts, ends := []int32{0, 1, 1, 2}, []int64{1, 4, 8, 9}, []int64{5, 7, 10, 12}
	model, rowOf, err := interval.Model(starts, ends, nil, false)
	if err != nil {
		log.Fatal(err)
	}
	visits, err := interval.New(model)
	if err != nil {
		log.Fatal(err)
	}
	owners := make([]int32, len(rowOf))
	for v, row := range rowOf {
		owners[v] = who[row]
	}
	people, err := multi.New(context.Background(), visits, owners, len(names), 0)
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range people.Path(0, 2) {
		fmt.Println(names[v])
	}
	// Output:
	// Ann
	// Bo
	// Cy
}

func Example_algorithms() {
	started, finished := []int64{1, 2, 3, 4}, []int64{3, 4, 1, 2}
	model, _ := permutation.Model(started, finished, nil)
	fmt.Println("colours:", optimize.OfPermutation(model).Coloring())
	for module := range modular.OfPermutation(model).All() {
		if module.Kind != modular.Leaf {
			fmt.Println(module.Kind, "module of", module.Size)
		}
	}
	// Output:
	// colours: [0 0 1 1]
	// series module of 4
	// parallel module of 2
	// parallel module of 2
}

func Example_factorizing() {
	var b graph.Builder
	b.Add(0, 2)
	b.Add(1, 3)
	twoEdges, ctx := b.Build(4), context.Background()

	tree, err := modular.OfFactorizing(ctx, twoEdges, []int32{3, 1, 0, 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Module(1).Kind, slices.Collect(tree.Vertices(1)))

	_, err = modular.OfFactorizing(ctx, twoEdges, []int32{0, 1, 3, 2})
	var split *modular.NotFactorizingError
	if errors.As(err, &split) {
		fmt.Println(split.Between, "splits", split.Module)
	}
	// Output:
	// series [3 1]
	// 3 splits [0 2]
}

func Example_edges() {
	var b graph.Builder
	for v := range 4 {
		b.Add(v, (v+1)%4)
	}
	square := b.Build(4)

	ctx := context.Background()
	found, err := encoding.OfEdges(ctx, square, encoding.Auto)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(found.Class, "graph with", found.Graph.EdgeCount(), "edges")

	verdict, err := recognize.Decide(ctx, square, recognize.ClassInterval, time.Second)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("interval:", verdict.Member, "because of", len(verdict.Witness), "vertices")
	// Output:
	// permutation graph with 4 edges
	// interval: false because of 4 vertices
}

func Example_planar() {
	var b graph.Builder
	for v := range 5 {
		for u := range v {
			b.Add(u, v)
		}
	}
	ctx := context.Background()
	witness, err := planar.OfEdges(b.Build(5)).Witness(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(witness.Obstruction, "with", len(witness.Paths), "paths")

	triangle, err := interval.New(graph.Reaches{2, 2, 2})
	if err != nil {
		log.Fatal(err)
	}
	drawing, err := planar.Of(triangle).Draw(ctx)
	if err != nil {
		log.Fatal(err)
	}
	for v, bar := range drawing.Bars {
		fmt.Println("row", bar.Y, "columns", bar.XFrom, "to", bar.XTo, "below", drawing.Above(v))
	}
	// Output:
	// K5 with 10 paths
	// row 0 columns 0 to 1 below [{1 0} {2 1}]
	// row 1 columns 0 to 0 below [{2 0}]
	// row 2 columns 0 to 1 below []
}

func Example_storing() {
	g, err := interval.New(graph.Reaches{1, 2, 3, 3}) // a path
	if err != nil {
		log.Fatal(err)
	}
	var layout flat.Writer
	encoding.Encode(&layout, g)
	var file bytes.Buffer
	if _, err := layout.WriteTo(&file); err != nil {
		log.Fatal(err)
	}

	stored, err := encoding.Decode(flat.NewReader(file.Bytes()))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(encoding.Name(stored), stored.Distance(0, 3))
	// Output: proper-interval 3
}
