package procedures

import (
	"errors"

	"github.com/neo4j-succinct/neo4j-succinct/internal/limits"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/planar"
)

var planarProcedures = []*Procedure{
	{
		Name: "planarity", Params: []Field{graphParam}, answer: onGraph(planarity),
		Help: "Tests whether the graph can be drawn in the plane without crossings, and shows why not.",
		Cost: "O(n) for the test, and O(n log n) for a witness, however many relationships there are. A query that yields only planar is spared the witness.",
		Columns: []Field{
			{Name: "planar", Type: Boolean, Help: "whether it can"},
			{Name: "obstruction", Type: String, Help: "K5 or K3,3; null for a planar graph"},
			{Name: "witness", Type: NodePairs, Help: "the adjacent pairs that form a subdivision of the obstruction, path by path; null for a planar graph"},
		},
	},
	{
		Name: "visibility", Params: []Field{graphParam}, answer: onGraph(visibility),
		Help: "Draws a planar graph with each node as a horizontal bar, and each relationship as a vertical segment that touches only its own two bars.",
		Cost: "O(n).",
		Columns: []Field{
			{Name: "node", Type: Node, Help: "a node"},
			{Name: "y", Type: Integer, Help: "the row of its bar, from 0 at the bottom"},
			{Name: "xFrom", Type: Integer, Help: "the bar's first column, from 0"},
			{Name: "xTo", Type: Integer, Help: "its last column, which may be the first"},
			{Name: "above", Type: NodeList, Help: "the neighbours whose bars are higher, from left to right"},
			{Name: "x", Type: IntegerList, Help: "for each of them, the column of the segment to it"},
		},
	},
}

// witnessBytes is what finding a witness takes for each listed edge, beyond the usual claim for work on edges.
const witnessBytes = 56

// coverPlanar claims the memory for as many edges as a test of planarity lists, with so many more bytes for each.
func (c *call) coverPlanar(claim *limits.Claim, moreBytes int64) error {
	n, edges := c.g.Graph.VertexCount(), c.g.Graph.EdgeCount()
	if n > planar.MaxVertices {
		return wire.Errorf(wire.Code_LIMIT, "%s takes at most %d nodes, and graph %q has %d: project a part of it", c.procedure.Name, planar.MaxVertices, c.g.Name, n)
	}
	if most := planar.MaxEdges(n) + 1; edges == graph.None || edges > most {
		edges = most
	}
	return claim.Cover(n, edges, edges*moreBytes)
}

func planarity(c *call) error {
	const explanation = 1<<1 | 1<<2 // the columns obstruction and witness
	g, explained := planar.Of(c.g.Graph), c.unused&explanation != explanation
	if g.TooDense() && !explained {
		return c.addRow(false, nil, nil)
	}
	claim := c.ledger.Open()
	defer claim.Release()
	witness, err := g.NearbyWitness(c.ctx)
	if err != nil {
		return err
	}
	if witness == nil {
		if err := c.coverPlanar(claim, 0); err != nil {
			return err
		}
		if isPlanar, err := g.IsPlanar(c.ctx); err != nil {
			return err
		} else if isPlanar || !explained {
			return c.addRow(isPlanar, nil, nil)
		}
		if err := c.coverPlanar(claim, witnessBytes); err != nil {
			return err
		}
		if witness, err = g.Witness(c.ctx); err != nil {
			return err
		}
	}
	c.out.AddBool(false)
	c.out.AddString(witness.Obstruction)
	c.addWitness(witness)
	return c.endRow()
}

// addWitness appends a column that lists the edges of a witness.
func (c *call) addWitness(witness *planar.Witness) {
	if !c.takeNodeColumn() {
		return
	}
	count := 0
	for _, path := range witness.Paths {
		count += len(path) - 1
	}
	c.out.AddList(count)
	for u, v := range witness.Edges() {
		c.out.AddList(2)
		c.addVertex(u)
		c.addVertex(v)
	}
}

func visibility(c *call) error {
	g, claim := planar.Of(c.g.Graph), c.ledger.Open()
	defer claim.Release()
	if !g.TooDense() {
		if err := c.coverPlanar(claim, 0); err != nil {
			return err
		}
	}
	drawing, err := g.Draw(c.ctx)
	if errors.Is(err, planar.ErrNotPlanar) {
		return wire.Invalid("graph %q is not planar, so it has no visibility drawing: call planarity to see which relationships are in the way", c.g.Name)
	} else if err != nil {
		return err
	}
	for v, bar := range drawing.Bars {
		above := drawing.Above(v)
		c.addNode(v)
		c.addInt(int(bar.Y))
		c.addInt(int(bar.XFrom))
		c.addInt(int(bar.XTo))
		c.addNodesAt(len(above), func(i int) int { return int(above[i].To) })
		c.out.AddList(len(above))
		for _, segment := range above {
			c.addInt(int(segment.X))
		}
		if err := c.endRow(); err != nil {
			return err
		}
	}
	return nil
}
