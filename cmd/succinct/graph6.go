package main

import (
	"errors"
	"io"
	"iter"

	"golang.org/x/text/runes"
	"golang.org/x/text/transform"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph6"
)

// readGraph6 is [extractor.FileOptions.Graph6].
func readGraph6(text io.Reader) (int, iter.Seq2[int, int], error) {
	graphs := newGraph6Reader(text)
	g, err := graphs.Read()
	if errors.Is(err, io.EOF) {
		return 0, nil, errors.New("there is no graph: check that the file is whole")
	}
	if err != nil {
		return 0, nil, err
	}
	if _, err := graphs.Read(); err == nil {
		return 0, nil, errors.New("there is more than one graph: pick one line, or run succinct recognize on them all")
	} else if !errors.Is(err, io.EOF) {
		return 0, nil, err
	}
	return g.VertexCount(), func(yield func(u, v int) bool) {
		for u := range g.VertexCount() {
			for _, v := range g.Neighbors(u) {
				if u < int(v) && !yield(u, int(v)) {
					return
				}
			}
		}
	}, nil
}

// newGraph6Reader passes over the spaces that editors leave, which graph6 never uses.
func newGraph6Reader(text io.Reader) *graph6.Reader {
	return graph6.NewReader(transform.NewReader(text, runes.Remove(runes.Predicate(func(r rune) bool { return r == ' ' || r == '\t' }))))
}
