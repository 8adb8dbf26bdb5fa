package procedures

import (
	"context"
	"errors"
	"math"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/internal/config"
	"github.com/neo4j-succinct/neo4j-succinct/internal/projection"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/encoding"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/score"
)

// A need is the most memory that a score takes, in bytes for each node and each interval: once, and on each core.
type need struct{ shared, perCore int }

// A footprint has a score's need on each kind of graph.
type footprint struct{ intervals, permutation, other need }

var (
	degreeBytes      = footprint{need{72, 0}, need{40, 0}, need{22, 12}}
	pageRankBytes    = footprint{need{104, 0}, need{56, 0}, need{38, 12}}
	distanceBytes    = footprint{need{52, 0}, need{90, 0}, need{28, 12}}
	betweennessBytes = footprint{need{80, 125}, need{80, 135}, need{44, 110}}
	triangleBytes    = footprint{need{80, 0}, need{56, 0}, need{32, 14}}
	cutBytes         = footprint{need{72, 0}, need{180, 0}, need{80, 0}}
)

// weightBytes is needed besides, where relationships are weighed by overlaps.
const weightBytes = 68

// on returns the bytes of the part of g that needs most.
func (f footprint) on(g graph.Graph, cores int) (bytes int) {
	for from := 0; from < g.VertexCount(); {
		part, _ := encoding.PartOf(g, from)
		n := f.other
		switch part.(type) {
		case graph.IntervalModel:
			n = f.intervals
		case graph.PermutationModel:
			n = f.permutation
		}
		bytes, from = max(bytes, n.shared+cores*n.perCore), from+part.VertexCount()
	}
	return bytes
}

// A scored is a call's graph in the form that is quickest to score.
type scored struct {
	*projection.View[graph.Graph]
	call *call
	// ctx is the call's, and reports progress to the caller.
	ctx context.Context
	// claimMore adds so many bytes for each node and interval to the call's claim.
	claimMore func(bytes int) error
}

// onScored wraps an answer, and claims its memory.
func onScored(bytes footprint, answer func(*call, scored) error) func(*call) error {
	return onGraph(func(c *call) error {
		claim, items, claimed := c.ledger.Open(), c.g.Items(), 0
		defer claim.Release()
		g := scored{View: c.g.AsProjected(c.ctx), call: c, ctx: score.WithProgress(c.ctx, c.progress()), claimMore: func(bytes int) error {
			claimed += bytes
			return claim.CoverBytes(0, int64(items)*int64(claimed))
		}}
		if err := g.claimMore(bytes.on(g.Model, score.Workers(items))); err != nil {
			return err
		}
		return answer(c, g)
	})
}

// progressEvery is how often a long call tells its caller how far it has come.
const progressEvery = 250 * time.Millisecond

// progress returns a function that reports to a caller who has asked for that.
func (c *call) progress() func(done, total int) {
	last := time.Now()
	return func(done, total int) {
		if c.request.GetWantsProgress() && time.Since(last) >= progressEvery {
			last = time.Now()
			_ = c.stream.Send(&wire.Response{Progress: float32(done) / float32(total)}) // a caller who has gone also ends the context
		}
	}
}

// sums returns the sums over neighbours under the option weight.
func (g scored) sums(weight any) (score.Sums, error) {
	c := g.call
	switch {
	case weight == nil, weight == "none", weight == "count" && !c.g.Config.HasOwners():
		return score.Unweighted(g.ctx, g.Model)
	case weight != "count" && weight != "length":
		return nil, config.WrongValue("weight", "'none', 'count' or 'length'", weight)
	}
	s := interrupt.Must(c.g.Schedule(c.ctx))
	if weight == "length" && !s.Kept() {
		return nil, wire.Invalid("the weight 'length' needs intervals with their values, which graph %q lacks: project it with start, end and keepValues: true", c.g.Name)
	}
	if err := g.claimMore(weightBytes); err != nil {
		return nil, err
	}
	sums, err := s.Weights(g.ctx, weight == "length")
	if errors.Is(err, score.ErrUnbounded) {
		return nil, wire.Invalid("two intervals of graph %q are open on the same side, so their overlap has no length: use the weight 'count', or give them an end such as today", c.g.Name)
	}
	return sums, err
}

func (g scored) degrees() []float64 {
	return interrupt.Must(score.Degrees(interrupt.Must(score.Unweighted(g.ctx, g.Model))))
}

// addRows appends a row for each vertex: its node, and then the columns that add appends.
func (g scored) addRows(add func(v int)) error {
	for v := range g.Model.VertexCount() {
		g.call.addNode(g.Vertex(v))
		add(v)
		if err := g.call.endRow(); err != nil {
			return err
		}
	}
	return nil
}

func (g scored) addScores(scores []float64, err error) error {
	if err != nil {
		return err
	}
	for v, x := range scores {
		if interrupt.Poll(g.ctx, v); math.IsNaN(x) || math.IsInf(x, 0) {
			return wire.Invalid("the overlaps of graph %q are too short or too long for a float to hold their scores: project the values in another unit", g.call.g.Name)
		}
	}
	return g.addRows(func(v int) { g.call.out.AddFloat(scores[v]) })
}
