package extractor

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/bits"
	"slices"
	"sync"

	"github.com/neo4j-succinct/neo4j-succinct/extractor/internal/batch"
)

// rowTargets is how many targets make a Bolt row full. A node with more has a row to itself.
const rowTargets = 4 * listLength

// An idSet holds node ids as bits: id is bit id%64 of the word at id/64.
type idSet map[int64]uint64

func (s idSet) add(ids []any) {
	for _, id := range typed[int64](ids) {
		s[id/64] |= 1 << (id % 64)
	}
}

// pages returns the places of the words in rising order, about listLength ids to a page.
func (s idSet) pages() (pages [][]int64) {
	room := 0
	for _, place := range slices.Sorted(maps.Keys(s)) {
		if room <= 0 {
			pages, room = append(pages, nil), listLength
		}
		pages[len(pages)-1] = append(pages[len(pages)-1], place)
		room -= bits.OnesCount64(s[place])
	}
	return pages
}

func (s idSet) list(page []int64) (ids []int64) {
	for _, place := range page {
		for word := s[place]; word != 0; word &= word - 1 {
			ids = append(ids, 64*place+int64(bits.TrailingZeros64(word)))
		}
	}
	return ids
}

// A typeReader reads the relationships of some types that leave given nodes.
type typeReader struct {
	database
	types []string
	// arrow is the Cypher from a source to a target.
	arrow string
	mutex sync.Mutex
	edges *batch.Edges
}

// readTypes sends the relationships of some types that leave the nodes in ids,
// several pages of nodes at a time. The jar lists them if it can, and Cypher otherwise.
func (d database) readTypes(ctx context.Context, types []string, ids idSet, edges *batch.Edges) error {
	r := &typeReader{database: d, types: types, arrow: "-[" + anyOf(types) + "]->", edges: edges}
	pages, fromJar := ids.pages(), r.jarListsTargets(ctx)
	return inParallel(ctx, len(pages), func(ctx context.Context, i int) error {
		if fromJar {
			return r.readFromJar(ctx, ids.list(pages[i]))
		}
		groups, hubs, err := r.groupByDegree(ctx, ids.list(pages[i]))
		if err != nil {
			return err
		}
		for _, hub := range hubs {
			if err := r.readHub(ctx, hub); err != nil {
				return err
			}
		}
		return r.readGroups(ctx, groups)
	})
}

// groupByDegree packs nodes into groups whose targets fill a row. Hubs have too
// many for Neo4j to hold as a list; nodes with none are left out.
func (r *typeReader) groupByDegree(ctx context.Context, ids []int64) (groups [][]int64, hubs []int64, err error) {
	text := fmt.Sprintf(`UNWIND $ids AS at MATCH (source) WHERE id(source) = at
		WITH at, COUNT { (source)%s() } AS degree WHERE degree > 0
		RETURN collect(at), collect(degree)`, r.arrow)
	_, err = r.read(ctx, statement{text: text, parameters: map[string]any{"ids": ids}}, func(row []any) error {
		columns, room := lists(row), int64(0)
		for i, id := range typed[int64](columns[0]) {
			degree := columns[1][i].(int64)
			if degree > maxCollected {
				hubs = append(hubs, id)
				continue
			}
			if degree > room {
				groups, room = append(groups, nil), rowTargets
			}
			groups[len(groups)-1] = append(groups[len(groups)-1], id)
			room -= degree
		}
		return nil
	})
	return groups, hubs, err
}

func (r *typeReader) readGroups(ctx context.Context, groups [][]int64) error {
	if len(groups) == 0 {
		return nil
	}
	text := fmt.Sprintf(`UNWIND $groups AS ids
		CALL (ids) {
			UNWIND ids AS at MATCH (source) WHERE id(source) = at
			WITH at, [(source)%s(target) | id(target)] AS targets
			RETURN collect(at) AS sources, collect(targets) AS lists
		}
		RETURN sources, lists`, r.arrow)
	_, err := r.read(ctx, statement{text: text, parameters: map[string]any{"groups": groups}, unboxed: true}, func(row []any) error {
		for i, source := range integers(row[0]) {
			if err := r.send(source, integers(row[1].([]any)[i])); err != nil {
				return err
			}
		}
		return nil
	})
	return err
}

func (r *typeReader) readHub(ctx context.Context, hub int64) error {
	match := "MATCH (source)" + r.arrow + "(target) WHERE id(source) = $hub"
	targets := table{statement{text: match, parameters: map[string]any{"hub": hub}}, []string{"id(target)"}}
	return r.readRows(ctx, targets, func(columns [][]any) error { return r.send(hub, typed[int64](columns[0])) })
}

func (r *typeReader) send(source int64, targets []int64) error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for _, target := range targets {
		if err := r.edges.Add(source, target); err != nil {
			return err
		}
	}
	return nil
}

// addPairs adds the relationships of a relationshipQuery, given as a list of
// sources and a list of targets.
func addPairs(edges *batch.Edges, ends [][]any) error {
	const origin = "relationshipQuery"
	if err := cmp.Or(requireNodes(ends[0], origin, "source"), requireNodes(ends[1], origin, "target")); err != nil {
		return err
	}
	for i, source := range ends[0] {
		if err := edges.Add(source.(int64), ends[1][i].(int64)); err != nil {
			return err
		}
	}
	return nil
}
