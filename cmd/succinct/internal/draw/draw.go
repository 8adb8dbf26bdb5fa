// Package draw makes a self-contained SVG of a stored graph, from the answers of its procedures.
// A picture's size is bounded whatever the graph's: past what can be read, it summarises.
package draw

import (
	"context"
	"fmt"

	"github.com/neo4j-succinct/neo4j-succinct/host"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/encoding"
)

// Options choose a picture. The zero value is the graph's own, whole and plain.
type Options struct {
	// Tree asks for the modular decomposition, and PQTree for the tree of common intervals.
	Tree, PQTree bool
	// Visibility asks for the visibility drawing of a planar graph.
	Visibility bool
	// Path (two keys), Clique, Witness (a class) and Trace (its source) are highlights, of which one may be set.
	Path           []string
	Clique         bool
	Witness, Trace string
	// From and To bound a window on the axis, or a trace. Around centres a window on a node, or shows an owner with those it meets.
	From, To, Around string
}

// An OptionError says that the options do not suit the graph.
type OptionError string

func (e OptionError) Error() string { return string(e) }

func optionErrorf(format string, args ...any) error { return OptionError(fmt.Sprintf(format, args...)) }

// drawings is the table of how the model of each class is drawn. A class with nil is drawn as a tree.
var drawings = map[string]func(*picture, model) error{
	encoding.Interval:            (*picture).drawIntervals,
	encoding.CircularArc:         (*picture).drawArcs,
	encoding.Permutation:         func(p *picture, m model) error { return p.drawOrders(m, false) },
	encoding.CircularPermutation: func(p *picture, m model) error { return p.drawOrders(m, true) },
	encoding.MultiInterval:       (*picture).drawOwners,
	encoding.General:             nil,
}

// A picture is one drawing in progress.
type picture struct {
	canvas
	Options
	graph
	// drawModel is the class's entry in drawings.
	drawModel func(*picture, model) error
	marks     highlight
	// centre is the key that Around names, as procedures return it.
	centre string
	// intervals is the number of items in the model, once it is read.
	intervals int
}

// SVG draws the graph of a name.
func SVG(ctx context.Context, client *host.Client, name string, options Options) ([]byte, error) {
	p := &picture{Options: options, graph: graph{ctx: ctx, client: client, name: name}}
	if err := p.describe(); err != nil {
		return nil, err
	}
	manyOrders := len(p.config.Orders) > 2
	p.drawModel = drawings[p.class]
	if !p.Visibility {
		p.PQTree = p.PQTree || manyOrders
		p.Tree = p.Tree || p.PQTree || p.drawModel == nil || p.config.Directed
	}
	if err := p.checkOptions(); err != nil {
		return nil, err
	}
	if err := p.findMarks(); err != nil {
		return nil, err
	}
	if err := p.drawBody(); err != nil {
		return nil, err
	}
	if err := p.drawMarks(); err != nil {
		return nil, err
	}
	facts := count(p.nodes, "node") + " in " + count(len(p.config.Orders), "order")
	if !manyOrders {
		facts = p.facts()
	}
	return p.finish(name, facts), nil
}

func (p *picture) checkOptions() error {
	switch {
	case p.Visibility && (p.Tree || p.PQTree):
		return optionErrorf("a picture is a tree or a visibility drawing: choose --tree, --pq-tree or --visibility")
	case p.Visibility && (p.Trace != "" || p.windowed()):
		return optionErrorf("a visibility drawing has no axis for --trace, --from and --to: use --around NODE")
	case p.Trace != "" && (p.Tree || p.config.Start == "" || !p.config.KeepValues || p.config.Circular()):
		return optionErrorf("--trace needs a timeline of values: project graph %q with --start, --end and --keep-values and no --period, and draw it without --tree", p.name)
	case p.Trace != "" && p.Around != "":
		return optionErrorf("a trace is drawn around its source: choose --trace or --around")
	case p.Tree && p.windowed():
		return optionErrorf("graph %q is drawn as a tree, which has no axis for --from and --to: use --around NODE", p.name)
	case p.Around != "" && p.windowed() && (!p.config.HasOwners() || !p.config.KeepValues):
		return optionErrorf("a picture has one window: choose --around, or --from and --to")
	}
	return nil
}

// facts is the line under the title.
func (p *picture) facts() string {
	facts := p.class + " graph · " + count(p.nodes, "node")
	if p.config.HasOwners() && p.intervals > 0 {
		facts += " with " + count(p.intervals, "interval")
	}
	if p.counted {
		facts += " · " + count(p.edges, "relationship")
	}
	return facts
}

func (p *picture) drawBody() error {
	if p.nodes == 0 && p.Trace == "" {
		p.say("The graph has no nodes, so there is nothing to draw.")
		return nil
	}
	if p.Visibility {
		return p.drawVisibility()
	}
	if p.Tree {
		return p.drawTree()
	}
	m, err := p.model()
	switch p.intervals = len(m.items); {
	case err != nil:
		return err
	case p.Trace != "":
		return p.drawTrace(m)
	case p.intervals == 0:
		p.say("No node has an interval, so there is nothing to draw.")
		return nil
	}
	return p.drawModel(p, m)
}

func (o Options) windowed() bool { return o.From != "" || o.To != "" }

// spread returns at most limit of the items, evenly spaced from the first to the last.
func spread[T any](items []T, limit int) []T {
	if len(items) <= limit {
		return items
	}
	some := make([]T, limit)
	for i := range some {
		some[i] = items[i*(len(items)-1)/(limit-1)]
	}
	return some
}

// filter returns a copy of the items that keep accepts.
func filter[T any](items []T, keep func(T) bool) (kept []T) {
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}
