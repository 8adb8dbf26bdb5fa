package tree_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/flat"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/tree"
)

func parse(text string) (*tree.Tree, error) {
	var b tree.Builder
	for _, c := range text {
		if c == '(' {
			b.Open()
		} else {
			b.Close()
		}
	}
	return b.Build()
}

func encode(tb testing.TB, text string) []byte {
	tb.Helper()
	built, err := parse(text)
	if err != nil {
		tb.Fatal(err)
	}
	var w flat.Writer
	var out bytes.Buffer
	built.Encode(&w)
	if _, err := w.WriteTo(&out); err != nil {
		tb.Fatal(err)
	}
	return out.Bytes()
}

// plain is a node of the oracle, with every answer written down.
type plain struct {
	parent, depth, height, size, rank, post, leafRank, leafSize int
	children                                                    []int
}

func oracle(text string) (nodes []plain) {
	at, closed, leaves := graph.None, 0, 0
	for _, c := range text {
		if c == '(' {
			added := plain{parent: at, leafRank: leaves}
			if at != graph.None {
				added.depth, added.rank = nodes[at].depth+1, len(nodes[at].children)
				nodes[at].children = append(nodes[at].children, len(nodes))
			}
			at, nodes = len(nodes), append(nodes, added)
			continue
		}
		v := &nodes[at]
		if v.children == nil {
			leaves++
		}
		for _, child := range v.children {
			v.height = max(v.height, nodes[child].height+1)
		}
		v.size, v.post, v.leafSize = len(nodes)-at, closed, leaves-v.leafRank
		at, closed = v.parent, closed+1
	}
	return nodes
}

// check compares every query, on the tree as decoded, with the oracle.
func check(t *testing.T, rng *rand.Rand, text string) {
	t.Helper()
	r := flat.NewReader(encode(t, text))
	got, nodes := tree.Decode(r), oracle(text)
	visits := slices.Collect(got.All())
	if r.Err() != nil || got.Len() != len(nodes) || len(visits) != len(nodes) {
		t.Fatalf("%.80s: %d nodes, %d visits, error %v", text, got.Len(), len(visits), r.Err())
	}
	for v, want := range nodes {
		same := func(what string, got, want int) {
			if got != want {
				t.Fatalf("%.80s: node %d of %d: %s is %d, want %d", text, v, len(nodes), what, got, want)
			}
		}
		same("Parent", got.Parent(v), want.parent)
		same("Depth", got.Depth(v), want.depth)
		same("Height", got.Height(v), want.height)
		same("Size", got.Size(v), want.size)
		same("Degree", got.Degree(v), len(want.children))
		same("ChildRank", got.ChildRank(v), want.rank)
		same("PostRank", got.PostRank(v), want.post)
		same("PostSelect", got.PostSelect(want.post), v)
		same("LeafRank", got.LeafRank(v), want.leafRank)
		same("LeafSize", got.LeafSize(v), want.leafSize)
		same("Leaves", got.Leaves(), nodes[0].leafSize)
		same("visit", visits[v].Node, v)
		same("visited parent", visits[v].Parent, want.parent)
		same("visited leaf size", visits[v].LeafSize, want.leafSize)
		same("order of Children", slices.Compare(slices.Collect(got.Children(v)), want.children), 0)
		if want.children == nil {
			same("LeafSelect", got.LeafSelect(want.leafRank), v)
		}
		for k, child := range want.children {
			same("Child", got.Child(v, k), child)
		}
		for _, k := range []int{-1, len(want.children), len(want.children) + 1, len(nodes)} {
			same("a missing Child", got.Child(v, k), graph.None)
		}
		same("Ancestor beyond the root", got.Ancestor(v, want.depth+1), graph.None)

		others := []int{rng.IntN(len(nodes)), min(v+rng.IntN(1000), len(nodes)-1)}
		if len(nodes) < 10 {
			others = rng.Perm(len(nodes))
		}
		for _, u := range others {
			top := v
			for u < top || u >= top+nodes[top].size {
				top = nodes[top].parent
			}
			same("LCA", got.LCA(u, v), top)
			same("Distance", got.Distance(u, v), want.depth+nodes[u].depth-2*nodes[top].depth)
			same("Ancestor", got.Ancestor(v, want.depth-nodes[top].depth), top)
		}
	}
}

func TestAllSmallStrings(t *testing.T) {
	rng, trees := graphtest.Seeded(1), 0
	for length := range 17 {
		for code := range 1 << length {
			text := make([]byte, length)
			for i := range text {
				text[i] = "()"[code>>i&1]
			}
			if _, err := parse(string(text)); !errors.Is(err, tree.ErrUnbalanced) {
				trees++
				check(t, rng, string(text))
			}
		}
	}
	// The empty tree, and the Catalan numbers for 1 to 8 nodes.
	if want := 1 + 1 + 1 + 2 + 5 + 14 + 42 + 132 + 429; trees != want {
		t.Errorf("%d strings were accepted, want %d", trees, want)
	}
}

// random returns a tree of n nodes whose walk goes down with the given chance.
func random(rng *rand.Rand, n int, down float64) string {
	text := make([]byte, 0, 2*n)
	for depth := 0; n > 0 || depth > 0; {
		if n > 0 && (depth <= 1 || rng.Float64() < down) {
			text, n, depth = append(text, '('), n-1, depth+1
		} else {
			text, depth = append(text, ')'), depth-1
		}
	}
	return string(text)
}

func TestSeededTrees(t *testing.T) {
	rng := graphtest.Seeded(2)
	for _, n := range []int{31, 32, 33, 255, 256, 257, 512, 768, 1024, 1300, 4096, 9000} {
		for _, down := range []float64{0, 0.3, 0.48, 0.5, 0.55, 1} {
			check(t, rng, random(rng, n, down))
		}
	}
}

func TestSizeIsNearTwoBitsANode(t *testing.T) {
	const n = 1_000_000
	for _, down := range []float64{0, 0.5, 1} {
		bits := 8 * float64(len(encode(t, random(graphtest.Seeded(3), n, down)))) / n
		if t.Logf("going down with chance %v: %.3f bits a node", down, bits); bits > 2.3 {
			t.Error("that is over 2.3")
		}
	}
}

func TestDecodeRejectsTruncation(t *testing.T) {
	data := encode(t, random(graphtest.Seeded(4), 3000, 0.5))
	for size := 0; size < len(data); size += 8 {
		r := flat.NewReader(data[:size])
		if got := tree.Decode(r); !errors.Is(r.Err(), flat.ErrMalformed) || got.Len() != 0 {
			t.Fatalf("%d of %d bytes gave %d nodes and error %v", size, len(data), got.Len(), r.Err())
		}
	}
}

func BenchmarkQueries(b *testing.B) {
	const n = 1_000_000
	rng := graphtest.Seeded(5)
	t := tree.Decode(flat.NewReader(encode(b, random(rng, n, 0.5))))
	for name, query := range map[string]func(int) int{
		"Parent": t.Parent, "Height": t.Height, "LCA": func(v int) int { return t.LCA(v, rng.IntN(n)) },
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				query(rng.IntN(n))
			}
		})
	}
}

func Example() {
	var b tree.Builder
	b.Open() // 0
	for range 2 {
		b.Open() // 1, then 3
		b.Open() // 2, then 4
		b.Close()
		b.Close()
	}
	b.Close()
	t, err := b.Build()
	if err != nil {
		panic(err)
	}
	fmt.Println(t.Child(0, 1), t.LCA(2, 4), t.Distance(2, 4), t.Height(0))
	// Output: 3 0 4 2
}
