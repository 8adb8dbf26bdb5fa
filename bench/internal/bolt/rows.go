package bolt

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/measure"
	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/workload"
)

var (
	quick = measure.Plan{Warm: 1500 * time.Millisecond, Slice: 100 * time.Millisecond, MinRounds: 4, Budget: 4 * time.Second}
	// thorough gives even a slow peer enough queries.
	thorough = measure.Plan{Warm: quick.Warm, Slice: quick.Slice, MinRounds: measure.EnoughQueries}
	// first warms the code that all queries share: the JVM compiles it only after thousands of them.
	first = measure.Plan{Warm: 15 * time.Second, Slice: 100 * time.Millisecond}
	// settle outlasts the collecting and compiling that a projection leaves the JVM to do.
	settle = measure.Plan{Warm: 4 * time.Second, Slice: 100 * time.Millisecond}
	// slow needs no warming up, since [subject.warm] has projected already.
	slow = measure.Plan{MinRounds: 2, Budget: 10 * time.Second}
)

// A question is asked of the workloads that it has a target for.
type question struct {
	name, peer string
	unit       measure.Unit
	targets    targets
	ask        func(*subject) (measure.Samples, error)
}

// targets are by workload. The key others stands for the rest of [workload.All].
type targets map[string]measure.Target

const others = ""

var shortPath = measure.AtMost(1.25)

var questions = []question{
	{"shortestPath-overhead", "the query without the call", measure.Seconds,
		targets{
			others: measure.AtMost(1.6), workload.Flights: shortPath, workload.City: shortPath, workload.Stays: shortPath,
			workload.Baseball: measure.AtMost(3), workload.Visits: measure.AtMost(3),
		}, pathAgainst(noCall)},
	{"shortestPath-neo4j", "Neo4j", measure.Seconds,
		targets{others: measure.AtLeast(1), workload.City: measure.AtLeast(10)}, pathAgainst(neo4jPath)},
	{"shortestPath-gds", "GDS", measure.Seconds,
		targets{others: measure.AtLeast(1), workload.Stays: measure.AtLeast(200), workload.Baseball: measure.AtLeast(1), workload.Visits: measure.AtLeast(1)}, pathAgainst(gdsPath)},
	{"distance", "a bare round trip", measure.Seconds,
		targets{workload.Flights: measure.AtMost(0.5), workload.Stays: measure.AtMost(0.5)}, (*subject).distanceByRow},
	{"distances", "Neo4j", measure.Seconds,
		targets{others: measure.AtLeast(200)}, (*subject).distances},
	{"distances-function", "distance for each pair", measure.Seconds,
		targets{workload.Stays: measure.AtLeast(1)}, (*subject).distancesAgainstFunction},
	{"bfs", "GDS", measure.Seconds,
		targets{others: measure.AtLeast(1), workload.Stays: measure.AtLeast(20), workload.Visits: measure.AtLeast(20)}, (*subject).bfs},
	{"overlapping", "range indexes", measure.Seconds,
		targets{workload.Hotel: measure.AtLeast(1)}, (*subject).overlapping},
	{"first-path", "a self-join into GDS", measure.Seconds,
		targets{workload.Baseball: measure.AtLeast(20)}, (*subject).firstPath},
	{"project-properties", "GDS", measure.Seconds,
		targets{workload.Stays: measure.AtLeast(10)}, projection((*subject).config)},
	{"project-relationships", "GDS", measure.Seconds,
		targets{workload.Stays: measure.AtMost(3)}, projection(fromRelationships)},
	{"size", "GDS", measure.Bytes,
		targets{workload.Stays: measure.AtLeast(60)}, (*subject).size},
	{"size", "", "B/interval",
		targets{workload.Visits: measure.AtMost(24)}, (*subject).sizeOfAnInterval},
}

// oneJarQuestion is asked last, since Neo4j has to start again for it.
var oneJarQuestion = question{"project-relationships-one-jar", "GDS", measure.Seconds,
	targets{workload.Stays: measure.AtMost(1)}, projection(fromRelationships)}

func fromRelationships(s *subject) object { return object{"relationshipType": s.label} }

// Rows returns the rows that are measured on s.
func (s *Server) Rows() (rows []measure.Row) {
	for k, q := range slices.Concat(questions, scoreQuestions, []question{oneJarQuestion}) {
		for i, w := range workload.Every(s.small) {
			target, asked := q.targets[w.Name]
			if !asked && i < len(workload.All(s.small)) {
				target, asked = q.targets[others]
			}
			if asked {
				rows = append(rows, measure.Row{ID: "bolt/" + q.name + "/" + w.Name, Peer: q.peer, Unit: q.unit, Target: target, Stored: w.Name,
					Measure: func(ctx context.Context) (measure.Samples, error) { return s.measure(ctx, q, w, k < len(questions)) }})
			}
		}
	}
	for _, class := range workload.Classes {
		rows = append(rows, measure.Row{ID: "bolt/size/1e6-" + string(class), Unit: "B/node", Target: measure.AtMost(16), Stored: scattered,
			Measure: func(ctx context.Context) (measure.Samples, error) { return s.scatteredSize(ctx, class) }})
	}
	return slices.Concat(rows, s.followRows(), s.crowdRows())
}

// measure asks a question. If its queries are short, it first warms the code that all queries share.
func (s *Server) measure(ctx context.Context, q question, w workload.Workload, short bool) (measure.Samples, error) {
	if err := s.useOneJar(q.name == oneJarQuestion.name); err != nil {
		return measure.Samples{}, err
	}
	if err := s.ensureStarted(ctx); err != nil {
		return measure.Samples{}, err
	}
	g, err := s.load(w.Name)
	if err != nil {
		return measure.Samples{}, err
	}
	subject := &subject{s, ctx, g, w.Class, label(w.Name)}
	cold, projected := len(s.warmed) == 0, s.warmed[subject.label]
	err = subject.warm()
	if err == nil && short && cold {
		_, err = subject.race(first, subject.path(ourPath), subject.pathPeers()...)
	}
	if err == nil && short && !projected {
		_, err = subject.race(settle, subject.path(ourPath), subject.path(noCall))
	}
	if err != nil {
		return measure.Samples{}, err
	}
	return q.ask(subject)
}

// pathPeers returns the other ways to ask for a path that the stored workload allows.
func (s *subject) pathPeers() (peers []measure.Side) {
	if s.inGDS() {
		if !s.hasOwners() { // it would walk through the groups
			peers = append(peers, s.path(neo4jPath))
		}
		peers = append(peers, s.path(gdsPath))
	}
	return append(peers, s.path(noCall))
}

func pathAgainst(peer string) func(*subject) (measure.Samples, error) {
	return func(s *subject) (measure.Samples, error) { return s.race(s.queries(), s.path(ourPath), s.path(peer)) }
}

func projection(config func(*subject) object) func(*subject) (measure.Samples, error) {
	return func(s *subject) (measure.Samples, error) {
		return s.race(slow, single(func() (time.Duration, error) { return s.project(config(s)) }), single(s.projectInGDS))
	}
}

// sizeInBytes returns that column of a call, as a single sample.
func (s *Server) sizeInBytes(ctx context.Context, call, name string, config object) ([]float64, error) {
	_, answer, err := s.ask(ctx, "CALL "+call+" YIELD sizeInBytes RETURN sizeInBytes AS answer", object{"g": name, "config": config})
	size, _ := answer.(int64)
	if err == nil && size <= 0 {
		err = fmt.Errorf("%s gives the size %v", call, answer)
	}
	return []float64{float64(size)}, err
}

const ourProjection = "succinct.graph.project($g, $config)"

func (s *subject) size() (samples measure.Samples, err error) {
	samples.Ours, err = s.sizeInBytes(s.ctx, ourProjection, s.label, complete(s.config(), s.label))
	if err == nil && !s.small {
		samples.Theirs, err = s.sizeInBytes(s.ctx, "gds.graph.list($g)", s.label, nil)
	}
	return samples, err
}

func (s *subject) sizeOfAnInterval() (measure.Samples, error) {
	size, err := s.sizeInBytes(s.ctx, ourProjection, s.label, complete(s.config(), s.label))
	return measure.Single(size[0] / float64(len(s.graph.Rows))), err
}

func (s *Server) scatteredSize(ctx context.Context, class workload.Class) (measure.Samples, error) {
	if err := s.ensureStarted(ctx); err != nil {
		return measure.Samples{}, err
	}
	size, err := s.sizeInBytes(ctx, ourProjection, scattered, complete(fromProperties(class), scattered))
	return measure.Single(size[0] / float64(s.scatteredNodes())), err
}
