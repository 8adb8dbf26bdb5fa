// Package graph6 reads and writes graph6, the text format of Brendan McKay's
// nauty. A graph is one line of characters from '?' to '~', each worth six
// bits: the number of vertices, then the upper triangle of the adjacency
// matrix, column by column.
package graph6

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

const (
	header = ">>graph6<<"
	// A character is its six bits plus bias.
	bias = '?'
	// The value escape announces a longer number of vertices.
	escape = 63
)

// The limits of a new [Reader].
const (
	DefaultMaxVertices = 1 << 20
	DefaultMaxEdges    = 100_000_000
)

// An Error reports a line that is not graph6, or is over a limit.
type Error struct {
	// Line counts from 1.
	Line   int
	Reason string
}

func (e *Error) Error() string { return fmt.Sprintf("graph6 line %d: %s", e.Line, e.Reason) }

// A Reader reads graphs one at a time, and never holds a whole line. It accepts
// the header >>graph6<<, blank lines, and CRLF line ends.
type Reader struct {
	// MaxVertices and MaxEdges bound each graph. Reading takes 16 bytes an edge.
	MaxVertices int
	MaxEdges    int64

	in   *bufio.Reader
	line int
	err  error
}

// NewReader returns a reader of in, with the default limits.
func NewReader(in io.Reader) *Reader {
	return &Reader{MaxVertices: DefaultMaxVertices, MaxEdges: DefaultMaxEdges, in: bufio.NewReader(in)}
}

// Parse returns the one graph in text.
func Parse(text string) (*graph.Adjacency, error) {
	r := NewReader(strings.NewReader(text))
	g, err := r.Read()
	if errors.Is(err, io.EOF) {
		return nil, &Error{1, `there is no graph; the graph without nodes is written "?"`}
	}
	if err != nil {
		return nil, err
	}
	if _, err := r.Read(); !errors.Is(err, io.EOF) {
		return nil, r.errorf("text follows the graph; give one graph only")
	}
	return g, nil
}

// Read returns the next graph, or [io.EOF] after the last. Bad input gives an
// [*Error]. After any error, later calls return the same one.
func (r *Reader) Read() (g *graph.Adjacency, err error) {
	if r.err == nil {
		g, r.err = r.read()
	}
	return g, r.err
}

func (r *Reader) read() (*graph.Adjacency, error) {
	if err := r.findGraph(); err != nil {
		return nil, err
	}
	n, err := r.readSize()
	if err != nil {
		return nil, err
	}
	if limit := min(r.MaxVertices, graph.MaxVertices); n > int64(limit) {
		return nil, r.errorf("the graph has %d nodes, over the limit of %d; split it or raise the limit", n, limit)
	}
	return r.readEdges(int(n))
}

// findGraph skips headers and blank lines.
func (r *Reader) findGraph() error {
	for {
		r.line++
		next, err := r.in.Peek(1)
		if err != nil {
			return err
		}
		if next[0] == header[0] {
			if err := r.skipHeader(); err != nil {
				return err
			}
		}
		if ended, err := r.skipLineEnd(); !ended {
			return err
		}
	}
}

func (r *Reader) skipHeader() error {
	next, err := r.in.Peek(len(header))
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	if string(next) != header {
		return r.errorf("the header is not %s; convert other formats with nauty's copyg -g", header)
	}
	_, err = r.in.Discard(len(header))
	return err
}

// skipLineEnd reports whether the line or the input ends here, and passes that end.
func (r *Reader) skipLineEnd() (bool, error) {
	c, err := r.in.ReadByte()
	if err == nil && c == '\r' {
		if c, err = r.in.ReadByte(); err == nil && c != '\n' {
			return false, r.errorf("a carriage return stands alone; end lines with LF or CRLF")
		}
	}
	switch {
	case errors.Is(err, io.EOF), err == nil && c == '\n':
		return true, nil
	case err != nil:
		return false, err
	}
	return false, r.in.UnreadByte()
}

// readBits returns the value of the next count characters.
func (r *Reader) readBits(count int) (value int64, err error) {
	for range count {
		c, err := r.in.ReadByte()
		switch {
		case err == nil && c >= bias && c <= bias+escape:
			value = value<<6 | int64(c-bias)
		case errors.Is(err, io.EOF), c == '\n', c == '\r':
			return 0, r.errorf("the line ends before the graph does; check that it was not cut or wrapped")
		case err != nil:
			return 0, err
		case c == ':', c == ';', c == '&':
			return 0, r.errorf("%q marks sparse6 or digraph6; give graph6, as nauty's copyg -g writes it", c)
		default:
			return 0, r.errorf("%q is not graph6, which uses only the characters from ? to ~", []byte{c})
		}
	}
	return value, nil
}

// readSize reads the number of vertices: 6 bits, or an escape and 18, or two
// escapes and 36.
func (r *Reader) readSize() (int64, error) {
	first, err := r.readBits(1)
	if err != nil || first != escape {
		return first, err
	}
	second, err := r.readBits(1)
	if err != nil {
		return 0, err
	}
	if second == escape {
		return r.readBits(6)
	}
	rest, err := r.readBits(2)
	return second<<12 | rest, err
}

func (r *Reader) readEdges(n int) (*graph.Adjacency, error) {
	var b graph.Builder
	var edges int64
	for u, v := 0, 1; v < n; {
		six, err := r.readBits(1)
		if err != nil {
			return nil, err
		}
		for bit := 5; bit >= 0; bit-- {
			if six>>bit&1 == 1 {
				if v >= n {
					return nil, r.errorf("the last character sets a bit beyond the %d nodes; check that the line is whole", n)
				}
				b.Add(u, v)
				edges++
			}
			if u++; u == v {
				u, v = 0, v+1
			}
		}
		if edges > r.MaxEdges {
			return nil, r.errorf("the graph has more than the limit of %d relationships; split it or raise the limit", r.MaxEdges)
		}
	}
	ended, err := r.skipLineEnd()
	if err != nil {
		return nil, err
	}
	if !ended {
		return nil, r.errorf("the line is too long for %d nodes; give one graph a line, with nothing after it", n)
	}
	return b.Build(n), nil
}

func (r *Reader) errorf(format string, args ...any) error {
	return &Error{r.line, fmt.Sprintf(format, args...)}
}
