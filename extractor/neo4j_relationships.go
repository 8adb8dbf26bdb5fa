package extractor

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"sync"
)

// rowTargets is how many targets make a Bolt row full. A node with more has a row to itself.
const rowTargets = 4 * listLength

// idPages remembers node ids as the varints of their differences, listLength to a page.
type idPages struct {
	pages [][]byte
	count int
	last  int64
}

func (p *idPages) add(ids []any) {
	for _, id := range typed[int64](ids) {
		if p.count%listLength == 0 {
			p.pages, p.last = append(p.pages, nil), 0
		}
		open := &p.pages[len(p.pages)-1]
		*open = binary.AppendVarint(*open, id-p.last)
		p.count, p.last = p.count+1, id
	}
}

func (p *idPages) page(i int) []int64 {
	ids := make([]int64, 0, listLength)
	id := int64(0)
	for rest := p.pages[i]; len(rest) > 0; {
		step, size := binary.Varint(rest)
		id, rest = id+step, rest[size:]
		ids = append(ids, id)
	}
	return ids
}

// A typeReader reads the relationships of one type that leave given nodes.
type typeReader struct {
	database
	// arrow is the Cypher from a source to a target.
	arrow string
	mutex sync.Mutex
	edges *edgeBatcher
}

// readType sends the relationships of a type that leave the nodes in ids,
// several pages of nodes at a time.
func (d database) readType(ctx context.Context, name string, ids *idPages, edges *edgeBatcher) error {
	r := &typeReader{database: d, arrow: "-[:" + quote(name) + "]->", edges: edges}
	return inParallel(ctx, len(ids.pages), func(ctx context.Context, i int) error {
		groups, hubs, err := r.groupByDegree(ctx, ids.page(i))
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
	_, err := r.read(ctx, statement{text: text, parameters: map[string]any{"groups": groups}}, func(row []any) error {
		columns := lists(row)
		for i, targets := range lists(columns[1]) {
			if err := r.send(columns[0][i].(int64), targets); err != nil {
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
	return r.readRows(ctx, targets, func(columns [][]any) error { return r.send(hub, columns[0]) })
}

func (r *typeReader) send(source int64, targets []any) error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for _, target := range targets {
		if err := r.edges.add(source, target.(int64)); err != nil {
			return err
		}
	}
	return nil
}

// addPairs adds the relationships of a relationshipQuery, given as a list of
// sources and a list of targets.
func addPairs(edges *edgeBatcher, ends [][]any) error {
	const origin = "relationshipQuery"
	if err := cmp.Or(requireNodes(ends[0], origin, "source"), requireNodes(ends[1], origin, "target")); err != nil {
		return err
	}
	for i, source := range ends[0] {
		if err := edges.add(source.(int64), ends[1][i].(int64)); err != nil {
			return err
		}
	}
	return nil
}
