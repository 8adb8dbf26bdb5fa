package extractor

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"strconv"

	"github.com/neo4j-succinct/neo4j-succinct/extractor/internal/delimited"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// sendEdges sends the last of the nodes, and then the edges between their positions.
func sendEdges(nodes *nodeBatcher, edges iter.Seq2[int, int]) error {
	if err := nodes.flush(); err != nil {
		return err
	}
	batcher := edgeBatcher{sink: nodes.sink}
	for u, v := range edges {
		if err := batcher.add(fileID(u, 0), fileID(v, 0)); err != nil {
			return err
		}
	}
	return batcher.flush()
}

// sendNumbered sends a graph whose n nodes are named by number, from first.
func sendNumbered(sink Sink, first, n int, edges iter.Seq2[int, int]) error {
	nodes := newNodeBatcher(Spec{}, sink)
	for i := range n {
		nodes.columns[0].AddInt(int64(first + i))
		if err := nodes.finish(fileID(i, 0)); err != nil {
			return err
		}
	}
	return sendEdges(nodes, edges)
}

func (f *File) sendGraph6(sink Sink) error {
	if f.options.Graph6 == nil {
		return wire.Invalid("%s is graph6: set FileOptions.Graph6 to read it", f.text.Name)
	}
	n, edges, err := f.options.Graph6(f.text)
	if err != nil {
		return fmt.Errorf("%s: %w", f.text.Name, err)
	}
	return sendNumbered(sink, 0, n, edges)
}

func isDIMACSComment(line []byte) bool {
	line = delimited.Trim(line)
	return len(line) > 0 && (line[0] == 'c' && (len(line) == 1 || line[1] <= ' ') || line[0] == '#' || line[0] == '%')
}

// nodeBytes is what a node that is declared and not listed counts toward the limit on size.
const nodeBytes = 64

// sendDIMACS reads "p edge NODES EDGES", and then "e U V" or "a U V WEIGHT" for each edge.
func (f *File) sendDIMACS(sink Sink) error {
	records := &delimited.Records{Text: f.text, Delimiter: delimited.Spaces, Unquoted: true, Comment: isDIMACSComment}
	row, err := records.Next()
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	n, m := numberAt(row, 2), numberAt(row, 3)
	if n < 0 || m < 0 || string(row[0]) != "p" {
		return f.text.Errorf(max(records.Line, 1), "DIMACS starts with a line like \"p edge 34 78\", not %s: add it, or name another --input-format", quoteRow(row, ' '))
	}
	if most := min(f.text.MaxSize/nodeBytes, 1<<30); n > most {
		return wire.Errorf(wire.Code_LIMIT, "%s line %d declares %d nodes, over the limit of %d: raise it with --max-size, at %d bytes a node", f.text.Name, records.Line, n, most, nodeBytes)
	}
	declared, listed := records.Line, int64(0)
	sinkErr := sendNumbered(sink, 1, int(n), func(yield func(u, v int) bool) {
		for row, err = records.Next(); err == nil; row, err = records.Next() {
			u, v := numberAt(row, 1), numberAt(row, 2)
			switch kind := string(row[0]); {
			case kind == "n": // a node's weight
			case kind != "e" && kind != "a" || min(u, v) < 1 || max(u, v) > n:
				err = f.text.Errorf(records.Line, "%s is no relationship: write \"e\" and two nodes from 1 to %d", quoteRow(row, ' '), n)
				return
			default:
				if listed++; !yield(int(u-1), int(v-1)) {
					return
				}
			}
		}
	})
	if sinkErr != nil || !errors.Is(err, io.EOF) {
		return cmp.Or(sinkErr, err)
	}
	// Some files count each edge in both directions, and some list it so.
	if listed != m && 2*listed != m && listed != 2*m {
		return f.text.Errorf(declared, "%d relationships are declared, but %d follow: check that the file is whole, or correct the number", m, listed)
	}
	return nil
}

// numberAt returns the number in a cell, or -1.
func numberAt(row [][]byte, at int) int64 {
	if at < len(row) {
		if n, err := strconv.ParseInt(string(row[at]), 10, 64); err == nil {
			return n
		}
	}
	return -1
}
