// Package measure states what a row of the benchmark is, and times two sides in turn.
package measure

import (
	"context"
	"slices"
)

// A Row is one figure with its target.
type Row struct {
	// ID is the row's table, question and case, joined by slashes.
	ID string
	// Peer names what we are set against. It is empty if the target bounds our own figure.
	Peer   string
	Unit   Unit
	Target Target
	// Headline says in a user's words what the row measures, if it is among those that the page leads with.
	Headline string
	// Stored names the workload that Neo4j must hold for the row, if there is one.
	Stored  string
	Measure func(ctx context.Context) (Samples, error)
}

// A Unit says what samples count. Any but these constants is printed as it is.
type Unit string

// The units that are printed with a fitting prefix.
const (
	Seconds Unit = "s"
	Bytes   Unit = "B"
)

// A Target bounds a row's figure. With a peer, that figure is the peer's cost
// over ours for a floor, and ours over the peer's for a ceiling.
type Target struct {
	Bound float64
	Floor bool
}

// AtLeast returns a floor.
func AtLeast(bound float64) Target { return Target{bound, true} }

// AtMost returns a ceiling.
func AtMost(bound float64) Target { return Target{bound, false} }

// Met reports whether a figure keeps to the target.
func (t Target) Met(figure float64) bool {
	if t.Floor {
		return figure >= t.Bound
	}
	return figure <= t.Bound
}

// Samples hold a figure for each round. Theirs is empty, or as long as Ours.
type Samples struct {
	Ours   []float64
	Theirs []float64 `json:",omitempty"`
	Note   string    `json:",omitempty"`
}

// Single returns the samples of a figure that does not vary.
func Single(ours float64) Samples { return Samples{Ours: []float64{ours}} }

// Figures returns, for each round, the figure that the target bounds.
func (s Samples) Figures(t Target) []float64 {
	figures := slices.Clone(s.Ours)
	for i, theirs := range s.Theirs {
		if figures[i] /= theirs; t.Floor {
			figures[i] = 1 / figures[i]
		}
	}
	return figures
}

// Median returns the middle of one or more values.
func Median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
