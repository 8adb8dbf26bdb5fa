package tree

import (
	"errors"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/tree/internal/parens"
)

// ErrUnbalanced reports calls to a [Builder] that do not describe one tree.
var ErrUnbalanced = errors.New("not one tree: each Open needs one later Close, and the first Open the last Close")

// A Builder records a depth-first walk of a tree. The zero value is ready to use.
type Builder struct {
	words      []uint64
	n, depth   int
	unbalanced bool
}

// Open enters a new node: the next child of the current one, or else the root.
func (b *Builder) Open() {
	if b.depth == 0 && b.n > 0 {
		b.unbalanced = true
	}
	for b.n>>6 >= len(b.words) {
		b.words = append(b.words, 0)
	}
	b.words[b.n>>6] |= 1 << (b.n & 63)
	b.n++
	b.depth++
}

// Close leaves the current node for its parent.
func (b *Builder) Close() {
	if b.depth == 0 {
		b.unbalanced = true
	}
	b.n++
	b.depth--
}

// Build returns the tree, which is empty if nothing was opened, or [ErrUnbalanced].
func (b *Builder) Build() (*Tree, error) {
	if b.unbalanced || b.depth != 0 {
		return nil, ErrUnbalanced
	}
	words := make([]uint64, parens.WordsFor(b.n))
	copy(words, b.words)
	return &Tree{parens.New(words, b.n)}, nil
}
