package draw

import (
	"fmt"
	"slices"
	"strings"

	"github.com/neo4j-succinct/neo4j-succinct/host"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/recognize"
)

// A role is why a node stands out.
type role uint8

const (
	plain role = iota
	marked
	centre
)

// String returns the role's class in the style sheet.
func (r role) String() string { return [...]string{"", "marked", "centre"}[r] }

func standsOut(it item) bool { return it.role != plain }

// byRole is the order to paint in, highlights on top.
func byRole(a, b item) int { return int(a.role) - int(b.role) }

// A highlight is a path, a clique or a witness.
type highlight struct {
	// name is for the legend, and sentence introduces the keys in the caption.
	name, sentence string
	keys           []string
	// place gives each key's position in keys.
	place map[string]int
	// witness is a witness's nodes as procedures take them.
	witness []any
	// meetings are the steps of a path, if the graph keeps its intervals.
	meetings []meeting
}

func (p *picture) findMarks() (err error) {
	switch {
	case p.Path != nil:
		err = p.findPath()
	case p.Clique:
		err = p.each("maxClique", func(row host.Row) {
			keys := keysOf(row.Get("nodes"))
			p.marks = highlight{name: "largest clique", keys: keys, sentence: "A largest clique has " + count(len(keys), "node")}
		})
	case p.Witness != "" || p.drawModel == nil && !p.config.Directed && !p.PQTree && !p.Visibility:
		err = p.findWitness()
	}
	p.marks.place = make(map[string]int, len(p.marks.keys))
	for i, key := range p.marks.keys {
		p.marks.place[key] = i
	}
	if err != nil || p.Around == "" {
		return err
	}
	if len(p.config.Orders) > 2 { // it has no paths, so the tree checks the key
		p.centre = p.Around
		return nil
	}
	return p.each("shortestPath", func(row host.Row) { p.centre = keysOf(row.Get("nodes"))[0] }, p.Around, p.Around)
}

func (p *picture) findPath() error {
	err := p.each("shortestPath", func(row host.Row) {
		keys := keysOf(row.Get("nodes"))
		p.marks = highlight{name: "shortest path", keys: keys, sentence: "The shortest path takes " + count(len(keys)-1, "step")}
		overlaps, _ := row.Get("overlaps").([]any)
		for i, overlap := range overlaps {
			step, _ := overlap.(map[string]any)
			p.marks.meetings = append(p.marks.meetings, meeting{keys[i], keys[i+1], groupOf(step["group"]), step["start"]})
		}
	}, p.Path[0], p.Path[1])
	if err == nil && p.marks.keys == nil {
		return fmt.Errorf("no path joins %q and %q in graph %q: choose two nodes of one component, as `succinct call components` lists them", p.Path[0], p.Path[1], p.name)
	}
	return err
}

// findWitness marks the witness that was asked for, or else the first there is.
func (p *picture) findWitness() error {
	var member any
	err := p.each("recognize", func(row host.Row) {
		class := row.Get("graphClass")
		if p.marks.witness != nil || p.Witness != "" && class != p.Witness {
			return
		}
		if member = row.Get("member"); member == false {
			p.marks = highlight{name: "witness", keys: keysOf(row.Get("witness")),
				sentence: fmt.Sprintf("The graph is not in the class %s, as this witness shows (%s)", class, row.Get("obstruction"))}
			p.marks.witness, _ = row.Get("witness").([]any)
		}
	})
	switch {
	case err != nil || p.Witness == "" || member == false:
		return err
	case member == nil:
		return fmt.Errorf("graph %q has too many relationships to test for the class %s: project a part of it, or draw it without --witness", p.name, p.Witness)
	}
	return fmt.Errorf("graph %q is in the class %s, so there is no witness against it: `succinct call recognize` shows the classes that have one", p.name, p.Witness)
}

// Classes lists the classes that can have a witness.
func Classes() (names []string) {
	for _, class := range recognize.Classes() {
		names = append(names, class.String())
	}
	return names
}

func (p *picture) roleOf(key string) role {
	if p.Around != "" && key == p.centre {
		return centre
	}
	if _, found := p.marks.place[key]; found {
		return marked
	}
	return plain
}

// drawMarks names the highlight in the caption and the legend, and draws a witness by itself.
func (p *picture) drawMarks() error {
	if p.Around != "" {
		p.explain("shape centre", "node "+short(p.centre))
	}
	if len(p.marks.keys) == 0 {
		return nil
	}
	const listed = 10
	keys, between := slices.Clone(p.marks.keys), ", "
	if len(keys) > listed {
		keys = slices.Concat(keys[:listed/2], []string{"…"}, keys[len(keys)-2:])
	}
	for i, key := range keys {
		keys[i] = short(key)
	}
	if p.Path != nil {
		between = " → "
	}
	p.finding = fmt.Sprintf("%s: %s.%s", p.marks.sentence, strings.Join(keys, between), p.finding)
	p.explain("shape marked", p.marks.name)
	return p.drawWitness()
}

// sayIfPartly owns up to a highlight of which only some nodes were drawn.
func (p *picture) sayIfPartly(drawn []item) {
	seen := map[string]bool{}
	for _, it := range drawn {
		if _, found := p.marks.place[it.key]; found {
			seen[it.key] = true
		}
	}
	if len(seen) < len(p.marks.keys) {
		p.finding += fmt.Sprintf(" The picture shows %s of these %s.", commas(len(seen)), count(len(p.marks.keys), "node"))
	}
}

// someGroups returns at most limit groups, in their order: those with a highlight first, and then the largest.
func (p *picture) someGroups(groups [][]item, limit int) [][]item {
	if len(groups) <= limit {
		return groups
	}
	weights, order := make([]int, len(groups)), make([]int, len(groups))
	for i, group := range groups {
		order[i], weights[i] = i, len(group)
		if slices.ContainsFunc(group, standsOut) {
			weights[i] += p.intervals
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return weights[j] - weights[i] })
	slices.Sort(order[:limit])
	some := make([][]item, limit)
	for i := range some {
		some[i] = groups[order[i]]
	}
	p.say("Of %s groups, %d are shown: the largest, and any with a highlight.", commas(len(groups)), limit)
	return some
}

// groupName names a group by its values, or by a member if the graph does not keep them.
func (p *picture) groupName(group []item) string {
	name, noun := fit(group[0].group, 240), "node"
	if name == "" {
		name = "Group of node " + short(group[0].key)
	}
	if p.config.HasOwners() {
		noun = "interval"
	}
	return name + " · " + count(len(group), noun)
}
