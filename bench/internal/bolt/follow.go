package bolt

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/measure"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
	"github.com/neo4j-succinct/neo4j-succinct/testenv"
)

const (
	// Starts are scattered over ten times as many units as there are nodes, and lengths go from 200 to 600. So about
	// 80 intervals overlap each, and all are connected. A group is a thousandth of that time.
	createBookings = `UNWIND range(0, $nodes - 1) AS i CALL (i) {
		WITH i, i * 2654435761 % (10 * $nodes) AS first
		CREATE (:Booking {id: i, first: first, second: first + 200 + i * 7919 % 400, group: first / 10000})
	} IN TRANSACTIONS OF 50000 ROWS`
	// moveBooking gives booking $a the place of booking $b, and finds another one of that group.
	moveBooking = `MATCH (a:Booking {id: $a}), (b:Booking {id: $b}) SET a.first = b.first, a.second = b.second, a.group = b.group
		WITH a, b MATCH (c:Booking {group: b.group}) WHERE c <> a AND c <> b RETURN c.id AS answer LIMIT 1`
	bookingPath = `MATCH (a:Booking {id: $a}), (c:Booking {id: $c})
		CALL succinct.shortestPath($g, a, c) YIELD path RETURN length(path) AS answer`
	// bookingsAtOnce lists the bookings that clash with booking $b.
	bookingsAtOnce = `MATCH (b:Booking {id: $b}) CALL succinct.overlapping($g, b.first, b.second) YIELD node RETURN $a IN collect(node.id) AS answer`
)

// bookings is a Neo4j of its own, whose intervals change.
type bookings struct {
	*Server
	ctx   context.Context
	nodes int
	// moves counts the writes, so that each is to another node.
	moves int
}

// followRows measure graphs with onChange: 'follow'.
func (s *Server) followRows() (rows []measure.Row) {
	for _, q := range []struct {
		id, peer string
		target   measure.Target
		ask      func(*bookings) (measure.Samples, error)
	}{
		{"path-after-write/1e3-groups", "a refresh", measure.AtLeast(200), afterWrite(true, (*bookings).path)},
		{"path-after-write/one-component", "a refresh", measure.AtLeast(10), afterWrite(false, (*bookings).path)},
		{"overlapping-after-write/one-component", "a refresh", measure.AtLeast(200), afterWrite(false, (*bookings).overlapping)},
		{"path-with-no-write/1e3-groups", "a snapshot", measure.AtMost(1.1), (*bookings).withNoWrite},
	} {
		rows = append(rows, measure.Row{ID: "bolt/" + q.id, Peer: q.peer, Unit: measure.Seconds, Target: q.target,
			Measure: func(ctx context.Context) (_ measure.Samples, err error) {
				if s.bookings == nil {
					if s.bookings, err = startBookings(ctx, s.small, false); err != nil {
						return measure.Samples{}, err
					}
				}
				s.bookings.ctx = ctx // it says how thorough this row is
				return q.ask(s.bookings)
			}})
	}
	return append(rows, measure.Row{
		ID: "bolt/writes-while-followed/1e3-groups", Peer: "Neo4j without the jar", Unit: measure.Seconds, Target: measure.AtLeast(0.9),
		Measure: func(ctx context.Context) (measure.Samples, error) { return writes(ctx, s.small) },
	})
}

func startBookings(ctx context.Context, small, bare bool) (*bookings, error) {
	b := &bookings{Server: NewServer(small), ctx: ctx, nodes: 1_000_000}
	if small {
		b.nodes = 2000
	}
	var err error
	if b.env, err = testenv.Start(ctx, testenv.Options{NoBridge: bare, QuickStart: small, Heap: "2g", PageCache: "1g"}); err != nil {
		return nil, err
	}
	for _, statement := range []string{
		createBookings, "CREATE CONSTRAINT FOR (b:Booking) REQUIRE b.id IS UNIQUE", "CREATE INDEX FOR (b:Booking) ON (b.group)", "CALL db.awaitIndexes()",
	} {
		if _, err := b.env.Query(ctx, statement, object{"nodes": b.nodes}); err != nil {
			return nil, errors.Join(err, b.Stop())
		}
	}
	return b, nil
}

// project makes the graphs "followed" and "snapshot", which hold the same.
func (b *bookings) project(grouped bool) error {
	return errors.Join(b.projectAs("followed", "follow", grouped), b.projectAs("snapshot", "keep", grouped))
}

func (b *bookings) projectAs(name, onChange string, grouped bool) error {
	config := complete(object{"start": "first", "end": "second", "keepValues": true, "onChange": onChange}, "Booking")
	if grouped {
		config["groupBy"] = "group"
	}
	_, _, err := b.ask(b.ctx, "CALL "+ourProjection+" YIELD nodeCount RETURN nodeCount AS answer", object{"g": name, "config": config})
	return err
}

// move makes one write, and returns the keys a, b and c of [moveBooking].
func (b *bookings) move() (keys object, err error) {
	b.moves++
	rng := graphtest.Seeded(uint64(b.moves))
	a := rng.IntN(b.nodes)
	keys = object{"g": "followed", "a": a, "b": (a + 1 + rng.IntN(b.nodes-1)) % b.nodes}
	_, keys["c"], err = b.ask(b.ctx, moveBooking, keys)
	return keys, err
}

// path times a path from the booking that has moved. It must be as long as that from the one whose place it took.
func (b *bookings) path(keys object) (time.Duration, error) {
	elapsed, got, err := b.ask(b.ctx, bookingPath, keys)
	if err != nil {
		return 0, err
	}
	_, want, err := b.ask(b.ctx, bookingPath, object{"g": keys["g"], "a": keys["b"], "c": keys["c"]})
	if err == nil && (got != want || got == nil) {
		err = fmt.Errorf("the paths from twins have the lengths %v and %v", got, want)
	}
	return elapsed, err
}

func (b *bookings) overlapping(keys object) (time.Duration, error) {
	elapsed, got, err := b.ask(b.ctx, bookingsAtOnce, keys)
	if found, _ := got.(bool); err == nil && !found {
		err = errors.New("overlapping does not find the booking that has moved")
	}
	return elapsed, err
}

// afterWrite sets the first call after each write against a refresh of the snapshot.
func afterWrite(grouped bool, call func(*bookings, object) (time.Duration, error)) func(*bookings) (measure.Samples, error) {
	return func(b *bookings) (measure.Samples, error) {
		if err := b.project(grouped); err != nil {
			return measure.Samples{}, err
		}
		ours := repeated(func() (time.Duration, error) {
			keys, err := b.move()
			if err != nil {
				return 0, err
			}
			return call(b, keys)
		})
		return b.raceIn(b.ctx, measure.Plan{Warm: 3 * time.Second, Slice: 200 * time.Millisecond, MinRounds: 7}, ours, single(func() (time.Duration, error) {
			elapsed, _, err := b.ask(b.ctx, "CALL succinct.graph.refresh('snapshot')", nil)
			return elapsed, err
		}))
	}
}

// withNoWrite asks for a path in a graph whose last change is still only in memory.
func (b *bookings) withNoWrite() (measure.Samples, error) {
	if err := b.project(true); err != nil {
		return measure.Samples{}, err
	}
	keys, err := b.move()
	if err == nil {
		_, _, err = b.ask(b.ctx, "CALL succinct.graph.refresh('snapshot')", nil)
	}
	if err != nil {
		return measure.Samples{}, err
	}
	side := func(g string) measure.Side {
		return repeated(func() (time.Duration, error) {
			return b.path(object{"g": g, "a": keys["a"], "b": keys["b"], "c": keys["c"]})
		})
	}
	return b.raceIn(b.ctx, thorough, side("followed"), side("snapshot"))
}

// writes has many clients commit one change at a time. The rounds outlast several of the graph's catch-ups and folds.
// Both servers are new, so that neither JVM is warmer than the other.
func writes(ctx context.Context, small bool) (_ measure.Samples, err error) {
	var sides []measure.Side
	for _, bare := range []bool{false, true} {
		b, failure := startBookings(ctx, small, bare)
		if failure != nil {
			return measure.Samples{}, failure
		}
		defer func() { err = errors.Join(err, b.Stop()) }()
		if !bare {
			if err := b.projectAs("followed", "follow", true); err != nil {
				return measure.Samples{}, err
			}
		}
		sides = append(sides, crowd(ctx, b.Server, fmt.Sprintf("WITH toInteger(rand() * %d) AS id MATCH (b:Booking {id: id}) "+
			"SET b.second = b.second + 1 RETURN 1 AS answer", b.nodes), 1))
		if small {
			return measure.Once.Race(ctx, sides[0])
		}
	}
	return measure.Plan{Warm: 30 * time.Second, Slice: 500 * time.Millisecond, MinRounds: 30}.Race(ctx, sides[0], sides[1])
}
