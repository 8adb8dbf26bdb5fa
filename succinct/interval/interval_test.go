package interval_test

import (
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/internal/familytest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interval"
)

var family = familytest.Family[graph.Reaches, *interval.Graph]{
	New:    interval.New,
	Decode: interval.Decode,
	List:   func(reach graph.Reaches) *graph.Adjacency { return graphtest.OfIntervals(reach) },
	All:    graphtest.AllReaches,
	Random: graphtest.RandomReaches,
	Draw: func(n int, length func(v int) int) graph.Reaches {
		reach := make(graph.Reaches, n)
		for v := range reach {
			reach[v] = int32(min(n-1, v+length(v)))
		}
		return reach
	},
	Shapes: familytest.Lengths(familytest.Spare(8), map[string]float64{
		"complete": 6, "equal lengths": 6, "path": 6, "no edges": 6, "degree 100": 16, "degree 10": 13, "many components": 10,
	}),
}

func TestGraph(t *testing.T) { family.Test(t) }

func TestALargeGraph(t *testing.T) { family.TestPrefetched(t) }

func BenchmarkGraph(b *testing.B) { family.Benchmark(b) }
