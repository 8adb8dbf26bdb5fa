package e2e

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

func follow(tb testing.TB, config object) string {
	tb.Helper()
	g, _ := project(tb, with(config, object{"onChange": "follow"}))
	return g
}

// followedQuestions start with those that rebuild least, since a graph that has been built whole answers the rest.
var followedQuestions = []string{
	"CALL succinct.overlapping($g, 5, 15) YIELD node, start, end, group RETURN node.id, start, end, group",
	"UNWIND range(0, 39) AS k WITH k WHERE succinct.contains($g, k) CALL succinct.bfs($g, k) YIELD node, depth RETURN k, node.id, depth",
	"CALL succinct.relationships($g) YIELD source, target, count, length RETURN source.id + target.id, source.id * target.id, count, length",
	"CALL succinct.graph.list($g) YIELD graphClass, nodeCount, relationshipCount, skippedCount, stale RETURN *",
}

func sortedAnswer(t *testing.T, cypher, g string) (lines []string) {
	t.Helper()
	for _, row := range query(t, cypher, object{"g": g}) {
		lines = append(lines, fmt.Sprint(row))
	}
	return slices.Sorted(slices.Values(lines))
}

// In these, L is the label of a config, and P that of the four owners or places, which have the ids 0 to 3.
var (
	nodeWrites = []string{
		"CREATE (:L {id: $id, start: $a, end: $a + $b, room: $p, guest: $q})",
		"MATCH (n:L {id: $old}) SET n.start = $a, n.end = $a + $b",
		"MATCH (n:L {id: $old}) SET n.room = $p, n.guest = $q",
		"MATCH (n:L {id: $old}) SET n.id = $id",
		"MATCH (n:L {id: $old}) REMOVE n.end",
		"MATCH (n:L {id: $old}) DETACH DELETE n",
		"MATCH (n:L {id: $old}) REMOVE n:L",
	}
	linkWrites = slices.Concat([]string{
		"MATCH (p:P {id: $p}), (q:P {id: $q}) CREATE (p)-[:MADE]->(:L {id: $id, start: $a, end: $a + $b})-[:AT]->(q)",
		"MATCH (n:L {id: $old})-[r:AT]->(), (q:P {id: $q}) DELETE r CREATE (n)-[:AT]->(q)",
		"MATCH (n:L {id: $old}), (p:P {id: $p}) CREATE (p)-[:MADE]->(n)",
	}, nodeWrites[1:])
	visitWrites = []string{
		"MATCH (p:P {id: $p}) CREATE (:L {id: $id})-[:AT {start: $a, end: $a + $b}]->(p)",
		"MATCH (n:L {id: $old}), (p:P {id: $p}) CREATE (n)<-[:AT {start: $a, end: $a + $b}]-(p)",
		"MATCH (:L {id: $old})-[r:AT]-() SET r.end = $a",
		"MATCH (:L {id: $old})-[r:AT]-() WITH r LIMIT 1 DELETE r",
		nodeWrites[3], nodeWrites[5],
	}
)

func TestAFollowedGraphAnswersAsANewProjection(t *testing.T) {
	intervals := object{"key": "id", "start": "start", "end": "end"}
	for name, model := range map[string]struct {
		config object
		writes []string
	}{
		"intervals":     {with(intervals, object{"groupBy": "room", "gap": 1}), nodeWrites},
		"arcs":          {with(intervals, object{"period": 24}), nodeWrites},
		"orders":        {object{"key": "id", "orders": []string{"start", "end"}, "groupBy": "room"}, nodeWrites},
		"owner values":  {with(intervals, object{"key": nil, "owner": "guest"}), nodeWrites},
		"owner nodes":   {with(intervals, object{"ownerRelationship": "MADE", "groupRelationship": "AT"}), linkWrites},
		"relationships": {with(intervals, object{"relationshipType": "AT"}), visitWrites},
	} {
		t.Run(name, func(t *testing.T) {
			label, rng, id := fresh("Label"), rand.New(rand.NewPCG(1, 2)), 0
			labels := strings.NewReplacer(":L", ":"+label, ":P", ":"+createNodes(t, "[i IN range(0, 3) | {id: i}]", nil))
			next := func() object {
				id++
				return object{"id": id, "old": 1 + rng.IntN(min(id, 14)), "a": rng.IntN(20), "b": 1 + rng.IntN(9), "p": rng.IntN(2), "q": rng.IntN(4)}
			}
			for range 12 {
				query(t, labels.Replace(model.writes[0]), next())
			}
			config := with(model.config, object{"label": label, "onInvalid": "skip", "keepValues": true, "replace": true})
			g := follow(t, config)
			snapshot, _ := project(t, config)
			questions := followedQuestions
			if config["orders"] != nil {
				questions = questions[1:]
			}
			for step := range 2 * len(model.writes) {
				cypher := labels.Replace(model.writes[step%len(model.writes)])
				query(t, cypher, next())
				if step%5 == 0 {
					queryFails(t, labels.Replace(model.writes[0])+" RETURN 1 / ($a - $a)", next(), "zero")
				}
				refresh(t, snapshot)
				for _, question := range questions {
					equal(t, question+" after "+cypher, sortedAnswer(t, question, g), sortedAnswer(t, question, snapshot))
				}
			}
		})
	}
}

func TestFollowShowsTheConfigThatItTakes(t *testing.T) {
	config := object{"nodeQuery": "MATCH (node) RETURN node", "start": "start", "end": "end", "onChange": "follow"}
	queryFails(t, projectCall, object{"g": fresh("graph"), "config": config}, "without a query", "label: 'Booking'")
}

func TestAFollowedGraphRecoversFromAnInvalidNode(t *testing.T) {
	config := chain(t)
	g := follow(t, config)
	for change, words := range map[string]string{"n.end = 0": "is before start", "n.id = 1": "not unique", "n.end = date()": "does not compare"} {
		write(t, config, "MATCH (n:L {start: 20}) SET "+change)
		queryFails(t, "RETURN succinct.distance($g, 2, 4)", object{"g": g}, words)
		equal(t, "stale after "+change, stale(t, g), true)
		write(t, config, "MATCH (n:L {start: 20}) SET n.id = 5, n.end = 21")
		equal(t, "once it is corrected", distance(t, g, 2, 4), int64(2))
	}
}

func TestAFollowedGraphLastsThroughBulkLoadsAndRestarts(t *testing.T) {
	config := chain(t)
	g, client := follow(t, config), dial(t)
	write(t, config, "MATCH (n:L {id: 4}) SET n.end = 21")
	eventually(t, "a Go client sees the commit", func() bool {
		hops, err := client.Value(t.Context(), "distance", g, 1, 5)
		must(t, err)
		return hops == int64(4)
	})
	// The first load is stored in a new file. The second has more nodes than the jar notes.
	for _, span := range [][2]int{{10, 3000}, {3001, 40_000}} {
		write(t, config, fmt.Sprintf("UNWIND range(%d, %d) AS i CREATE (:L {id: i, start: 2 * i, end: 2 * i + 3})", span[0], span[1]))
		equal(t, "after a load", distance(t, g, 10, span[1]), int64(span[1]-10))
		eventually(t, "the file holds the load", func() bool { return storedBytes(t, g) > int64(span[1]) })
	}
	thinJar(t)
	slow(t)
	write(t, config, "MATCH (n:L {id: 1}) SET n.end = 7")
	equal(t, "before a restart", distance(t, g, 1, 5), int64(3))
	must(t, env.RestartHost(t.Context()))
	equal(t, "after the host's restart", distance(t, g, 1, 5), int64(3))
	write(t, config, "MATCH (n:L {id: 1}) SET n.end = 9")
	env.ShutDownNeo4j()
	must(t, env.StartNeo4j(t.Context()))
	equal(t, "after Neo4j's restart", distance(t, g, 1, 5), int64(2))
}

// Without a second attempt, about one of these reads in fifteen meets a node that is being deleted, and finds it invalid.
func TestAReadOutlastsDeletions(t *testing.T) {
	slow(t)
	config := chain(t)
	g, label := follow(t, config), config["label"].(string)
	var stopped atomic.Bool
	var churn sync.WaitGroup
	defer churn.Wait()
	defer stopped.Store(true)
	churn.Go(func() {
		for !stopped.Load() {
			made, err := env.Query(t.Context(), "UNWIND range(1, 3000) AS i CREATE (n:"+label+" {id: -i, start: -i, end: -i}) RETURN collect(id(n)) AS ids", nil)
			if err == nil {
				_, err = env.Query(t.Context(), "UNWIND $ids AS at MATCH (n) WHERE id(n) = at DELETE n", made[0])
			}
			if err != nil {
				t.Error(err)
				return
			}
		}
	})
	for range 30 {
		query(t, "CALL succinct.graph.refresh($g)", object{"g": g})
		query(t, "CALL succinct.graph.project($g, $config)", object{"g": g, "config": with(config, object{"replace": true, "onChange": "follow"})})
	}
	equal(t, "the distance", distance(t, g, 1, 4), int64(3))
}

// storedBytes returns the size of a graph's file, or 0 while it is being replaced.
func storedBytes(t *testing.T, g string) int64 {
	paths, err := filepath.Glob(filepath.Join(env.DataDir, "graphs", g+"-*.graph"))
	must(t, err)
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			return info.Size()
		}
	}
	return 0
}

func TestACallDoesNotSeeItsOwnTransactionsWrites(t *testing.T) {
	config := chain(t)
	g := follow(t, config)
	create := fmt.Sprintf("CREATE (n:%s {id: 6, start: 0, end: 1}) RETURN succinct.contains($g, n)", config["label"])
	equal(t, "in its transaction", queryValue(t, create, object{"g": g}), false)
	equal(t, "after the commit", queryValue(t, "RETURN succinct.contains($g, 6)", object{"g": g}), true)
}

func TestANodeThatIsDeletedDuringACallIsYieldedEmpty(t *testing.T) {
	// The query waits for the deleting transaction's lock after the call has answered, and before it returns the row.
	for column, call := range map[string]string{
		"node":  "CALL succinct.neighbors($g, 1) YIELD node",
		"nodes": "CALL succinct.shortestPath($g, 1, 2) YIELD nodes",
		"path":  "CALL succinct.shortestPath($g, 1, 2) YIELD path",
	} {
		config := chain(t)
		g, session := follow(t, config), env.Driver.NewSession(t.Context(), neo4j.SessionConfig{DatabaseName: env.Database})
		deleting, err := session.BeginTransaction(t.Context())
		must(t, err)
		result, err := deleting.Run(t.Context(), fmt.Sprintf("MATCH (n:%s {id: 2}), (gate:%[1]s {id: 5}) SET gate.x = 1 DELETE n", config["label"]), nil)
		must(t, err)
		_, err = result.Consume(t.Context())
		must(t, err)
		var rows []object
		answered := make(chan error)
		go func() {
			var err error
			rows, err = env.Query(t.Context(), fmt.Sprintf("%s MATCH (gate:%s {id: 5}) SET gate.x = 2 RETURN %s", call, config["label"], column), object{"g": g})
			answered <- err
		}()
		eventually(t, "the query waits", func() bool {
			return len(query(t, "SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked' RETURN status", nil)) > 0
		})
		must(t, errors.Join(deleting.Commit(t.Context()), session.Close(t.Context())))
		if err := <-answered; err != nil {
			t.Errorf("%s: %v", column, err)
			continue
		}
		got := rows[0][column]
		switch value := got.(type) {
		case []any:
			got = value[1]
		case neo4j.Path:
			got = value.Nodes[1]
		}
		equal(t, "the properties in "+column, len(got.(neo4j.Node).Props), 0)
	}
	config := chain(t)
	own := fmt.Sprintf("MATCH (n:%s {id: 2}) DELETE n WITH 1 AS one CALL succinct.shortestPath($g, 1, 3) YIELD nodes RETURN size(nodes)", config["label"])
	equal(t, "a path through a node that is gone already", queryValue(t, own, object{"g": follow(t, config)}), int64(3))
}

func TestALockedRoomIsNeverBookedTwice(t *testing.T) {
	const slots = 10
	config, rooms := chain(t), createNodes(t, "[{name: 'A'}]", nil)
	write(t, config, "MATCH (n:L) SET n.room = 'B'")
	g := follow(t, with(config, object{"groupBy": "room"}))
	book := fmt.Sprintf(`MATCH (room:%s {name: 'A'}) SET room.lock = true REMOVE room.lock WITH room
		CALL (room) { CALL succinct.overlapping($g, $from, $from + 1, {group: room.name}) YIELD node RETURN count(node) AS clashes }
		WITH room WHERE clashes = 0 CREATE (:%s {id: $id, room: room.name, start: $from, end: $from + 1})`, rooms, config["label"])
	var writers sync.WaitGroup
	for writer := range 8 {
		writers.Go(func() {
			for slot := range slots {
				if _, err := env.Query(t.Context(), book, object{"g": g, "from": slot, "id": 100*(writer+1) + slot}); err != nil {
					t.Error(err)
				}
			}
		})
	}
	writers.Wait()
	equal(t, "bookings", queryValue(t, fmt.Sprintf("MATCH (n:%s {room: 'A'}) RETURN count(n)", config["label"]), nil), int64(slots))
}
