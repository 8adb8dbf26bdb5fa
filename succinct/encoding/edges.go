package encoding

import (
	"context"
	"fmt"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/arc"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/chord"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/general"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
	"github.com/neo4j-succinct/neo4j-succinct/succinct/recognize"
)

// classes lists those that are tried on edges, in order. The last holds every graph.
var classes = []string{Interval, Permutation, CircularPermutation, General}

// A model is what recognition finds. Its vertex v is vertex order[v] of the
// input, and has the reach, rank or lift values[v]. A general graph has no values.
type model struct {
	class         string
	values, order []int32
	circles       graph.CircleEnds
}

// recognizeAs returns g's model in a class, or false if it has none.
func recognizeAs(g *graph.Adjacency, class string) (m model, ok bool) {
	m.class = class
	switch class {
	case Interval, CircularArc:
		m.values, m.order, ok = recognize.Interval(g)
	case Permutation:
		m.values, m.order, ok = recognize.Permutation(g)
	case CircularPermutation:
		m.values, m.order, ok = recognize.CircularPermutation(g)
	default:
		m.order, ok = slices.Concat(slices.Collect(graph.ConnectedComponents(g))...), true
	}
	m.circles = oneCircle(len(m.order))
	return m, ok
}

// classify returns g's model in the first of classes that holds it.
func classify(ctx context.Context, g *graph.Adjacency) (model, error) {
	for i := 0; ctx.Err() == nil; i++ {
		if m, ok := recognizeAs(g, classes[i]); ok {
			return m, nil
		}
	}
	return model{}, ctx.Err()
}

// extend appends the model of a component, whose vertex i is vertices[i] of the input.
func (m *model) extend(component model, vertices []int32) {
	first := int32(len(m.order))
	for _, value := range component.values {
		m.values = append(m.values, first+value)
	}
	for _, v := range component.order {
		m.order = append(m.order, vertices[v])
	}
	m.circles = append(m.circles, int32(len(m.order)))
}

func (m *model) encode(input *graph.Adjacency, name string) (graph.Graph, error) {
	switch m.class {
	case Interval:
		return OfIntervals(m.values, name)
	case Permutation:
		return OfPermutation(m.values, name)
	case CircularArc:
		return asGraph(arc.New(graph.Arcs{CircleEnds: m.circles, Reaches: m.values}))
	case CircularPermutation:
		return asGraph(chord.New(graph.Chords{CircleEnds: m.circles, Lifts: m.values}))
	default:
		return general.New(graph.NewInducer(input).Induce(m.order)), nil
	}
}

// A Recognized is the encoding of a graph that was given by its edges.
type Recognized struct {
	Graph graph.Graph
	// Order[v] is the vertex of the input that is vertex v of Graph.
	Order []int32
	// Class is the first of Interval, Permutation, CircularPermutation and
	// General that holds the whole graph.
	Class string
}

// OfEdges recognises g and encodes it as named. With [Auto], a general graph is
// classified by component, so that one odd component does not cost the others
// their encoding. The context is looked at between recognitions.
func OfEdges(ctx context.Context, g *graph.Adjacency, name string) (Recognized, error) {
	m, err := classify(ctx, g)
	if err != nil {
		return Recognized{}, err
	}
	result := Recognized{Class: m.class}
	switch class := ClassOf(name); {
	case name == Auto && m.class == General:
		result.Graph, result.Order, err = byComponent(ctx, g, m)
		return result, err
	case name == Auto, class == m.class:
	case class == "":
		return result, fmt.Errorf("there is no encoding %q", name)
	default:
		var ok bool
		if class == CircularPermutation && m.class == General {
			m, ok = onOwnCircles(g)
		} else {
			m, ok = recognizeAs(g, class)
		}
		if !ok {
			return result, fmt.Errorf("no %s model of the graph was found", class)
		}
	}
	result.Order = m.order
	result.Graph, err = m.encode(g, name)
	return result, err
}

// onOwnCircles returns a circular permutation model of g with a circle for each component, or false if it has none.
func onOwnCircles(g *graph.Adjacency) (model, bool) {
	m, inducer := model{class: CircularPermutation}, graph.NewInducer(g)
	for vertices := range graph.ConnectedComponents(g) {
		component, ok := recognizeAs(inducer.Induce(vertices), m.class)
		if !ok {
			return m, false
		}
		m.extend(component, vertices)
	}
	return m, true
}

// byComponent encodes a graph that is in no class, given its general model.
func byComponent(ctx context.Context, g *graph.Adjacency, whole model) (_ graph.Graph, order []int32, _ error) {
	models := make([]model, len(classes))
	inducer := graph.NewInducer(g)
	for vertices := range graph.ConnectedComponents(g) {
		if len(vertices) == g.VertexCount() {
			models[len(classes)-1] = whole
			break
		}
		m, err := classify(ctx, inducer.Induce(vertices))
		if err != nil {
			return nil, nil, err
		}
		models[slices.Index(classes, m.class)].extend(m, vertices)
	}
	var parts union
	for i, m := range models {
		if m.class = classes[i]; len(m.order) == 0 {
			continue
		}
		part, err := m.encode(g, Auto)
		if err != nil {
			return nil, nil, err
		}
		parts, order = append(parts, part), append(order, m.order...)
	}
	if len(parts) == 1 {
		return parts[0], order, nil
	}
	return parts, order, nil
}
