package e2e

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/internal/shareddata"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graphtest"
)

// readWords returns the lines of a shared file, cut at spaces and commas.
func readWords(tb testing.TB, name string) (lines [][]string) {
	tb.Helper()
	text, err := os.ReadFile(shareddata.Path(tb, name))
	must(tb, err)
	for line := range strings.Lines(strings.ReplaceAll(string(text), ",", " ")) {
		if words := strings.Fields(line); len(words) > 0 {
			lines = append(lines, words)
		}
	}
	return lines
}

func atoi(tb testing.TB, text string) int {
	tb.Helper()
	n, err := strconv.Atoi(text)
	must(tb, err)
	return n
}

func TestGraphsOutsideTheClassesGetWitnessesAndPaths(t *testing.T) {
	for _, name := range []string{"zeroin.i.1.col", "mulsol.i.1.col", "karate.edges"} {
		t.Run(name, func(t *testing.T) {
			var pairs [][]int
			var edges graph.Builder
			n := 0
			for _, words := range readWords(t, name) {
				if words[0] == "e" || words[0] != "c" && len(words) == 2 {
					a, b := atoi(t, words[len(words)-2])-1, atoi(t, words[len(words)-1])-1
					pairs, n = append(pairs, []int{a, b}), max(n, a+1, b+1)
					edges.Add(a, b)
				}
			}
			r := related{label: createNodes(t, "[id IN range(0, $n - 1) | {id: id}]", object{"n": n})}
			for id := range n {
				r.ids = append(r.ids, id)
			}
			r.relationshipType = relate(t, r.label, pairs)
			g, _ := project(t, r.config())
			r.compareWithNeo4j(t, g, r.randomPairs(250, n-1))

			truth := edges.Build(n)
			rows := query(t, "CALL succinct.recognize($g) YIELD graphClass, member, obstruction, witness, minimal "+
				"RETURN graphClass, member, obstruction, [n IN witness | n.id] AS witness, minimal", object{"g": g})
			hasColumns(t, rows[0], object{"graphClass": "interval", "member": false})
			for _, row := range rows {
				if row["member"] == false {
					checkWitness(t, truth, row)
				}
			}
		})
	}
}

// tripleRules say, for a class, what any u, v and w must obey in some order of a member's vertices.
// Circular permutation graphs have the rule of all comparability graphs, so to break it is proof enough.
var tripleRules = map[any]func(uv, vw, uw bool) bool{
	"interval":              func(uv, _, uw bool) bool { return !uw || uv },
	"proper-interval":       func(uv, vw, uw bool) bool { return !uw || uv && vw },
	"permutation":           func(uv, vw, uw bool) bool { return uv != vw || uv == uw },
	"bipartite-permutation": func(uv, vw, uw bool) bool { return (!uv || !vw) && (uv || vw || !uw) },
	"circular-permutation":  func(uv, vw, uw bool) bool { return !uv || !vw || uw },
}

// checkWitness tries every order of a witness. The data must have no witness that is only a circular permutation's.
func checkWitness(t *testing.T, truth *graph.Adjacency, row object) {
	t.Helper()
	var witness []int32
	for _, id := range row["witness"].([]any) {
		witness = append(witness, int32(vertex(id)))
	}
	h, rule := graph.NewInducer(truth).Induce(witness), tripleRules[row["graphClass"]]
	if rule == nil {
		equal(t, "the cograph's witness, a path", []any{len(witness), h.EdgeCount(), h.Adjacent(0, 1) && h.Adjacent(1, 2) && h.Adjacent(2, 3)}, []any{4, int64(3), true})
		return
	}
	for order := range graphtest.AllRanks(len(witness)) {
		obeys := true
		for k := 2; k < len(order) && obeys; k++ {
			for j, v := range order[:k] {
				for _, u := range order[:j] {
					obeys = obeys && rule(h.Adjacent(int(u), int(v)), h.Adjacent(int(v), int(order[k])), h.Adjacent(int(u), int(order[k])))
				}
			}
		}
		if obeys {
			t.Errorf("%v proves nothing: its order %v obeys the rule", row, order)
			return
		}
	}
}

func TestGeneOrdersGiveTheCommonIntervalsOfBruteForce(t *testing.T) {
	const n = 105
	genes := make([]object, n)
	for i := range genes {
		genes[i] = object{"id": i + 1}
	}
	var names []string
	var first []int
	for _, words := range readWords(t, "campanulaceae13.txt") {
		if words[0][0] == '>' {
			names = append(names, fmt.Sprint("order", len(names)))
			continue
		}
		for place, word := range words {
			gene := atoi(t, strings.TrimPrefix(word, "-"))
			if genes[gene-1][names[len(names)-1]] = place; len(names) == 1 {
				first = append(first, gene)
			}
		}
	}
	equal(t, "orders", len(names), 13)
	var want []object
	for from := range n {
		for to := from + 2; to <= n; to++ {
			if !slices.ContainsFunc(names, func(name string) bool {
				low, high := n, 0
				for _, gene := range first[from:to] {
					place := genes[gene-1][name].(int)
					low, high = min(low, place), max(high, place)
				}
				return high-low >= to-from
			}) {
				want = append(want, object{"genes": integers(first[from:to]...)})
			}
		}
	}
	g, _ := project(t, object{"label": createNodes(t, "$genes", object{"genes": genes}), "key": "id", "orders": names})
	equal(t, "common intervals", query(t, "CALL succinct.commonIntervals($g) YIELD first, size, nodes "+
		"RETURN [n IN nodes | n.id] AS genes ORDER BY first.order0, size", object{"g": g}), want)
}

// ofArcs lists the graph of arcs that start within the first period, by trying shifts.
func ofArcs(arcs [][2]int, period int, closed bool) *graph.Adjacency {
	for i, arc := range arcs {
		if arc[1] < arc[0] {
			arcs[i][1] += period
		}
	}
	return graphtest.Naive(len(arcs), func(u, v int) bool {
		for shift := -period; shift <= period; shift += period {
			if gap := max(arcs[u][0]-arcs[v][1]-shift, arcs[v][0]+shift-arcs[u][1]); gap < 0 || closed && gap == 0 {
				return true
			}
		}
		return false
	})
}

func TestFeaturesOfACircularGenome(t *testing.T) {
	var arcs [][2]int
	for _, words := range readWords(t, "phiX174_features.csv")[1:] {
		arcs = append(arcs, [2]int{atoi(t, words[len(words)-2]), atoi(t, words[len(words)-1])})
	}
	label := createNodes(t, "[id IN range(0, size($arcs) - 1) | {id: id, start: $arcs[id][0], end: $arcs[id][1]}]", object{"arcs": rowsOf(arcs)})
	g, row := project(t, object{"label": label, "key": "id", "start": "start", "end": "end", "period": 5386, "bounds": "[]"})
	hasColumns(t, row, object{"graphClass": "circular-arc", "nodeCount": int64(13)})
	checkAnswers(t, g, ofArcs(arcs, 5386, true))
}

func rowsOf(arcs [][2]int) (rows [][]int) {
	for _, arc := range arcs {
		rows = append(rows, arc[:])
	}
	return rows
}

func TestSubwayTripsRoundTheClock(t *testing.T) {
	rows := readTable(t, "nyc_subway_trips.csv.gz")
	arcs := make([][2]int, len(rows))
	for id, row := range rows {
		rows[id] = []string{strconv.Itoa(id), row[5], row[6]}
		for side, clock := range row[5:] {
			arcs[id][side] = (atoi(t, clock[:2])*60+atoi(t, clock[3:5]))*60 + atoi(t, clock[6:])
		}
	}
	label := storeRows(t, rows, "{id: toInteger(r[0]), start: localtime(r[1]), end: localtime(r[2])}")
	truth := ofArcs(arcs, 24*60*60, false)
	g, row := project(t, object{"label": label, "key": "id", "start": "start", "end": "end", "period": "PT24H"})
	hasColumns(t, row, object{"graphClass": "circular-arc", "nodeCount": int64(15_911), "relationshipCount": truth.EdgeCount()})
	for _, source := range []int{0, slices.IndexFunc(arcs, func(arc [2]int) bool { return arc[1] > 24*60*60 })} {
		distances := graphtest.Distances(truth, source)
		visits := query(t, "CALL succinct.bfs($g, $a) YIELD node, depth RETURN node.id AS id, depth", object{"g": g, "a": source})
		all := queryRow(t, "CALL succinct.distanceMatrix($g, [$a], range(0, $n - 1)) YIELD distances RETURN distances, succinct.degree($g, $a) AS degree",
			object{"g": g, "a": source, "n": len(arcs)})
		equal(t, "visits and degree", []int{len(visits), vertex(all["degree"])}, []int{len(arcs), truth.Degree(source)})
		for _, visit := range visits {
			id := vertex(visit["id"])
			if want := int64(distances[id]); visit["depth"] != want || all["distances"].([]any)[id] != want {
				t.Fatalf("from %d: %v and the distance %v, want %d", source, visit, all["distances"].([]any)[id], want)
			}
		}
	}
}
