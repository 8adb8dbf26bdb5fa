package bolt

import (
	"context"
	"fmt"
	"reflect"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/measure"
	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/workload"
)

// A subject is a stored workload during one row. Every answer that comes through
// Bolt, ours or a peer's, is checked against the same graph in this process.
type subject struct {
	*Server
	ctx   context.Context
	graph *workload.Graph
	class workload.Class
	// label also names the relationships' type and both projections.
	label string
}

// check times a query, which finds the graph's name in $g, and fails unless it gives the wanted answer.
func (s *subject) check(cypher string, parameters object, want any) (time.Duration, error) {
	parameters["g"] = s.label
	elapsed, got, err := s.ask(s.ctx, cypher, parameters)
	if err == nil && !reflect.DeepEqual(got, want) {
		err = fmt.Errorf("the answers differ: %s gave %.200s, and the library %.200s", cypher, fmt.Sprint(got), fmt.Sprint(want))
	}
	return elapsed, err
}

// repeated returns a side that does as many operations as fill a round, and adds up their times.
func repeated(run func() (time.Duration, error)) measure.Side {
	return measure.Side{Run: func(_, n int) (total time.Duration, _ []int64, _ error) {
		for range n {
			elapsed, err := run()
			if err != nil {
				return 0, nil, err
			}
			total += elapsed
		}
		return total, nil, nil
	}}
}

// single returns a side that does one operation a round.
func single(run func() (time.Duration, error)) measure.Side {
	side := repeated(run)
	side.Batch = 1
	return side
}

// fromProperties returns the config that projects the columns of a table as a class.
func fromProperties(class workload.Class) object {
	if class == workload.Interval {
		return object{"start": "first", "end": "second"}
	}
	return object{"orders": []string{"first", "second"}}
}

// config returns the config that projects the subject from its stored values.
func (s *subject) config() object {
	config := fromProperties(s.class)
	if s.hasOwners() {
		config["relationshipType"] = intervalType(s.label)
	}
	if s.graph.Table.Closed {
		config["bounds"] = "[]"
	}
	if s.label == workload.Hotel {
		config["keepValues"] = true
	}
	return config
}

func (s *subject) hasOwners() bool { return s.graph.Table.Owners != nil }

// inGDS reports whether GDS takes part, for which it needs stored relationships.
func (s *subject) inGDS() bool { return !s.small && workload.HasRelationships(s.label) }

func complete(config object, label string) object {
	config["label"], config["key"], config["replace"] = label, "id", true
	return config
}

func (s *subject) project(config object) (time.Duration, error) {
	// Adjacent owners are not counted beyond the limit on edges.
	return s.check("CALL succinct.graph.project($g, $config) YIELD nodeCount, relationshipCount "+
		"RETURN [nodeCount, coalesce(relationshipCount, $uncounted)] AS answer",
		object{"config": complete(config, s.label), "uncounted": s.uncounted()}, []any{int64(s.graph.VertexCount()), s.graph.EdgeCount()})
}

// uncounted returns what stands in for a null relationshipCount, which only the visits may give.
func (s *subject) uncounted() any {
	if s.label == workload.Visits {
		return s.graph.EdgeCount()
	}
	return nil
}

func (s *subject) dropInGDS() error {
	_, _, err := s.ask(s.ctx, "CALL gds.graph.drop($g, false) YIELD graphName RETURN graphName AS answer", object{"g": s.label})
	return err
}

func (s *subject) projectInGDS() (time.Duration, error) {
	if err := s.dropInGDS(); err != nil {
		return 0, err
	}
	// GDS counts a relationship once in each direction.
	return s.check("CALL gds.graph.project($g, $g, $types) YIELD nodeCount, relationshipCount RETURN [nodeCount, relationshipCount] AS answer",
		object{"types": object{s.label: object{"orientation": "UNDIRECTED"}}}, []any{int64(s.graph.VertexCount()), 2 * s.graph.EdgeCount()})
}

// warm makes both projections, once a run. That of GDS also reads every relationship into the page cache.
func (s *subject) warm() error {
	if s.warmed[s.label] {
		return nil
	}
	_, err := s.project(s.config())
	if err == nil && s.inGDS() {
		_, err = s.projectInGDS()
	}
	s.warmed[s.label] = err == nil
	return err
}

// queries returns the plan for a row whose unit is one query.
func (s *subject) queries() measure.Plan {
	if s.hasOwners() {
		return thorough
	}
	return quick
}

func (s *subject) race(plan measure.Plan, ours measure.Side, peers ...measure.Side) (measure.Samples, error) {
	return s.raceIn(s.ctx, plan, ours, peers...)
}
