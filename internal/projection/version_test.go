package projection_test

import (
	"bytes"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/internal/config"
	"github.com/neo4j-succinct/neo4j-succinct/internal/limits"
	"github.com/neo4j-succinct/neo4j-succinct/internal/projection"
	"github.com/neo4j-succinct/neo4j-succinct/internal/projection/axis"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/interrupt"
)

const historyIDs = 30

// A history is a database that changes at random.
type history struct {
	*testing.T
	config *config.Config
	rng    *rand.Rand
	nodes  map[int64]historyNode
	// One value in faultEvery is invalid, and as many keys are another node's. With 0 there are none.
	faultEvery int
	// dates says that new values are dates.
	dates bool
	// varied says that values often tie, and that they and the keys come in several forms.
	varied bool
}

// A historyNode has one row, or one for each of its relationships.
type historyNode struct {
	key  wire.Value
	rows []historyRow
}

type historyRow struct {
	group, owner int64
	values       [3]wire.Value
}

func (h *history) faulty() bool { return h.faultEvery > 0 && h.rng.IntN(h.faultEvery) == 0 }

func (h *history) newNode(id int64) historyNode {
	node, count := historyNode{key: integer(id + 100*h.rng.Int64N(2))}, 1
	if h.faulty() {
		node.key = []wire.Value{{}, integer(h.rng.Int64N(historyIDs))}[h.rng.IntN(2)]
	}
	if h.varied && node.key.Kind == wire.Kind_INTEGER {
		node.key = text([]string{"B%d", "%dth"}[h.rng.IntN(40)/39], int(node.key.Int))
	}
	if h.config.OnRelationships() {
		count = h.rng.IntN(3)
	}
	for range count {
		start := h.rng.Int64N(90)
		row := historyRow{h.rng.Int64N(3) * h.rng.Int64N(3), h.rng.Int64N(historyIDs), [3]wire.Value{integer(start), integer(start + h.rng.Int64N(9)), integer(h.rng.Int64N(90))}}
		if h.varied {
			start /= 15
			row.values[0], row.values[1] = integer(start), integer(start+h.rng.Int64N(3))
		}
		if h.config.Duration != "" {
			row.values[1].Int -= start
		}
		for i := range row.values {
			switch {
			case h.faulty():
				row.values[i] = []wire.Value{{}, integer(-1), {Kind: wire.Kind_DATE}}[h.rng.IntN(3)]
			case h.dates && h.faultEvery > 0 && i == 1 && start%16 == 0:
				row.values[i] = wire.Value{Kind: wire.Kind_FLOAT, Float: math.Inf(1)}
			case h.dates && h.varied:
				zone := []string{"", "", "Europe/London", "Atlantic/Canary"}[h.rng.IntN(4)]
				row.values[i] = wire.Value{Kind: wire.Kind_DATE_TIME, Int: row.values[i].Int / 2, Nanos: row.values[i].Int % 2, Text: []byte(zone)}
			case h.varied && h.rng.IntN(4) == 0:
				row.values[i] = wire.Value{Kind: wire.Kind_FLOAT, Float: float64(row.values[i].Int)}
			case h.dates:
				row.values[i] = wire.Value{Kind: wire.Kind_DATE, Int: 86400 * row.values[i].Int}
			}
		}
		node.rows = append(node.rows, row)
	}
	return node
}

// commit creates, changes or deletes a few nodes, and returns their ids, rising.
func (h *history) commit() (ids []int64) {
	for range 1 + h.rng.IntN(2) {
		id := h.rng.Int64N(historyIDs)
		if ids = append(ids, id); h.rng.IntN(4) == 0 {
			delete(h.nodes, id)
		} else if h.rng.IntN(8) > 0 { // otherwise it was rolled back
			h.nodes[id] = h.newNode(id)
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

func nodeValue(id int64) wire.Value {
	return wire.Value{Kind: wire.Kind_NODE, Int: id, Text: text("4:test:%d", int(id)).Text}
}

// read returns the batches that the extractor would send for some nodes.
func (h *history) read(ids []int64) []*wire.NodeBatch {
	c := h.config
	owners, rows := &wire.NodeBatch{Keys: new(wire.Values), Owners: new(wire.Values), OnlyOwners: true}, &wire.NodeBatch{Keys: new(wire.Values), Owners: new(wire.Values)}
	for range c.Values() {
		rows.Values = append(rows.Values, new(wire.Values))
	}
	for range c.Groups() {
		rows.Groups = append(rows.Groups, new(wire.Values))
	}
	for _, id := range ids {
		node, exists := h.nodes[id]
		if exists {
			owners.Ids = append(owners.Ids, id)
			owners.Keys.Add(node.key)
			owners.Owners.Add(nodeValue(id))
		}
		for _, row := range node.rows {
			key, owner, group := node.key, nodeValue(id), integer(row.group)
			if c.OwnerRelationship != "" {
				key, owner = integer(row.owner), nodeValue(1000+row.owner)
			} else if c.Owner != "" {
				key, owner = wire.Value{}, integer(row.owner)
			}
			if c.GroupIsNode() {
				group = nodeValue(2000 + row.group)
			}
			rows.Ids = append(rows.Ids, id)
			rows.Keys.Add(key)
			rows.Owners.Add(owner)
			for _, column := range rows.Groups {
				column.Add(group)
			}
			for i, column := range rows.Values {
				column.Add(row.values[i])
			}
		}
	}
	if c.OnRelationships() {
		return []*wire.NodeBatch{owners, rows}
	}
	return []*wire.NodeBatch{rows}
}

func (h *history) project() (*projection.Projection, error) {
	b := projection.NewBuilder(h.Context(), "g", h.config, &wire.Source{Database: "neo4j", Recipe: 1}, claim())
	for _, batch := range h.read(slices.Sorted(maps.Keys(h.nodes))) {
		h.must(b.Nodes(batch))
	}
	return b.Finish()
}

func (h *history) must(err error) {
	if h.Helper(); err != nil {
		h.Fatal(err)
	}
}

func (h *history) same(what string, got, want any) {
	if h.Helper(); fmt.Sprint(got) != fmt.Sprint(want) {
		h.Fatalf("%s: got %v, want %v", what, got, want)
	}
}

func (h *history) store(p *projection.Projection) *projection.Version {
	var file bytes.Buffer
	_, err := interrupt.Must(p.Layout()).WriteTo(&file)
	h.must(err)
	return interrupt.Must(projection.Decode(file.Bytes())).Latest()
}

// describeVertices spells each vertex with its node, its neighbours and, without owners, its values and its group. They keep
// their order unless rows are skipped, which in a new projection take part in numbering groups and owners.
func describeVertices(p *projection.Projection) (lines []string) {
	for v := range p.Nodes.Len() {
		var more []string
		if p.Graph == nil {
			more = append(more, fmt.Sprint(p.Values.At(2, v)))
		} else {
			for w := range p.Graph.Neighbors(v) {
				more = append(more, p.Nodes.Key(w).String())
			}
		}
		if slices.Sort(more); !p.Config.HasOwners() {
			more = append(more, fmt.Sprint(p.Values.At(0, v), p.Values.At(1, v), string(p.Values.At(0, v).Text), p.Nodes.ByKey(p.Nodes.Key(v)) == v, p.Nodes.ByID(p.Nodes.ID(v)) == v))
			if p.HasGroups {
				more = append(more, fmt.Sprint(p.Groups.Values(p.Groups.Of(v))))
			}
		}
		lines = append(lines, fmt.Sprint(p.Nodes.Key(v), p.Nodes.ID(v), more))
	}
	if p.Skipped > 0 {
		slices.Sort(lines)
	}
	return lines
}

// reached spells each node that a search from a node reaches.
func reached(p *projection.Projection, node wire.Value) (lines []string) {
	if source := p.Find(node); source != graph.None {
		for v := range p.Nodes.Len() {
			if hops := p.Graph.Distance(source, v); hops != graph.None {
				lines = append(lines, fmt.Sprint(p.Nodes.Key(v), p.Nodes.ID(v), hops))
			}
		}
	}
	return slices.Sorted(slices.Values(lines))
}

// meeting spells the intervals in some layers that are adjacent to a span.
func (h *history) meeting(span axis.Span, layers ...projection.Layer) (lines []string) {
	for _, layer := range layers {
		s := interrupt.Must(layer.Schedule(h.Context()))
		for i := range s.AdjacentTo(h.Context(), span, graph.None) {
			if layer.Hides == nil || !layer.Hides(s, i) {
				lines = append(lines, fmt.Sprint(layer.Nodes.Key(s.Owner(i)), layer.Nodes.ID(s.Owner(i)), s.Span(i)))
			}
		}
	}
	return slices.Sorted(slices.Values(lines))
}

// compare checks every way of answering from a version, and returns how many answers came from less than the whole graph.
func (h *history) compare(v *projection.Version, fresh *projection.Projection) (parts int) {
	ctx, ledger := h.Context(), &limits.Ledger{Limits: limits.Default}
	for i := 0; i < 6 && fresh.Graph != nil; i++ {
		nodes := []wire.Value{nodeValue(h.rng.Int64N(historyIDs)), integer(h.rng.Int64N(historyIDs))}[i%2:]
		part := interrupt.Must(v.Around(ctx, ledger, nodes))
		for _, node := range nodes {
			h.same(fmt.Sprint("around ", node), reached(part, node), reached(fresh, node))
		}
		if 2*part.Nodes.Len() < fresh.Nodes.Len() {
			parts++
		}
	}
	if start := h.rng.Int64N(80); h.config.Start != "" && !h.dates {
		span := axis.Span{Start: integer(start), End: integer(start + 9)}
		h.same("a window", h.meeting(span, interrupt.Must(v.Layers(ctx, ledger))...), h.meeting(span, projection.Layer{Projection: fresh}))
	}
	if h.rng.IntN(2) == 0 {
		whole := interrupt.Must(v.Whole(ctx, ledger))
		h.same("the facts", []any{whole.Class, whole.Encoding(), whole.Skipped, whole.EdgeCount()}, []any{fresh.Class, fresh.Encoding(), fresh.Skipped, fresh.EdgeCount()})
		if fresh.Skipped == 0 {
			h.same("the warning", whole.Warning, fresh.Warning)
		}
		h.same("the census counts too many values", whole.Census[0].Native > fresh.Census[0].Native, false)
		h.same("the vertices", describeVertices(whole), describeVertices(fresh))
	}
	return parts
}

// run follows some commits as the plugin does.
func (h *history) run(commits int) (parts int) {
	ledger := &limits.Ledger{Limits: limits.Default}
	var v *projection.Version
	for step := range commits {
		ids, again := h.commit(), projection.Rereads{}
		again.Expect(ids)
		for _, batch := range h.read(ids) {
			h.must(again.Add(h.config, batch))
		}
		if v != nil {
			v = interrupt.Must(v.With(h.Context(), ledger, projection.Header{Name: "g"}, again))
		}
		fresh, err := h.project()
		switch {
		case v == nil && err == nil:
			v = h.store(fresh)
		case v == nil:
		case err != nil && v.Invalid() == nil && h.config.Circular() && h.config.Start == "":
			_, err := v.Whole(h.Context(), ledger) // chords that cross twice show only when their group is built
			h.same("the whole graph is refused", err != nil, true)
		case err != nil || v.Invalid() != nil:
			h.same(fmt.Sprint("agreement of ", v.Invalid(), " and ", err), v.Invalid() != nil, err != nil)
		default:
			if parts += h.compare(v, fresh); step%5 == 0 {
				v = h.store(interrupt.Must(v.Whole(h.Context(), ledger)))
			}
		}
	}
	return parts
}

func TestAVersionAnswersAsANewProjection(t *testing.T) {
	for name, given := range map[string]props{
		"intervals":        {"start": "a", "end": "b"},
		"closed, open":     {"start": "a", "end": "b", "bounds": "[]", "openEnded": true},
		"groups":           {"start": "a", "end": "b", "groupBy": "g"},
		"a gap in groups":  {"start": "a", "end": "b", "gap": int64(2), "groupBy": "g"},
		"durations":        {"start": "a", "duration": "b", "minOverlap": int64(2), "groupRelationship": "AT"},
		"arcs":             {"start": "a", "end": "b", "period": int64(80)},
		"arcs in groups":   {"start": "a", "end": "b", "period": int64(40), "groupBy": "g"},
		"chords":           {"orders": []any{"a", "b"}, "period": int64(40), "groupBy": "g"},
		"two orders":       {"orders": []any{"a", "b"}, "groupBy": "g", "complement": true},
		"close orders":     {"orders": []any{"a", "b"}},
		"three orders":     {"orders": []any{"a", "b", "c"}},
		"another encoding": {"start": "a", "end": "b", "encoding": "circular-arc"},
		"owner values":     {"start": "a", "end": "b", "owner": "k", "groupBy": "g"},
		"owner nodes":      {"start": "a", "end": "b", "ownerRelationship": "MADE", "groupRelationship": "AT"},
		"relationships":    {"start": "a", "end": "b", "relationshipType": "AT"},
	} {
		t.Run(name, func(t *testing.T) {
			parts := 0
			for seed := range 6 {
				maps.Copy(given, props{"label": "L", "key": "k", "onChange": "follow", "onInvalid": []string{"error", "skip"}[seed%2]})
				c, err := config.Parse(given)
				h := &history{T: t, config: c, rng: rand.New(rand.NewPCG(uint64(seed), 0)), nodes: map[int64]historyNode{}, faultEvery: []int{0, 12, 100}[seed%3]}
				h.must(err)
				parts += h.run(120)
				if !c.Circular() && c.Duration == "" && given["gap"] == nil {
					h.dates = true
					h.run(60)
				}
				h.varied = true
				clear(h.nodes)
				h.dates = h.dates && seed >= 3
				h.run(120)
			}
			if parts == 0 && name != "three orders" && name != "another encoding" {
				t.Error("every answer came from the whole graph")
			}
		})
	}
}
