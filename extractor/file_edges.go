package extractor

import (
	"cmp"
	"errors"
	"io"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/extractor/internal/spelling"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// sendEdgeList sends nodes as their names turn up, and keeps the edges, in 8 bytes each, until all are sent.
func (f *File) sendEdgeList(sink Sink) error {
	next, err := f.edgeRows()
	if err != nil {
		return err
	}
	const chunkEdges = 1 << 16
	var chunks [][][2]int32
	names := nodeNames{byInteger: map[int64]int32{}, byText: map[string]int32{}, nodes: newNodeBatcher(Spec{}, sink)}
	columns, cells := [2]string{cmp.Or(f.options.Source, "the source"), cmp.Or(f.options.Target, "the target")}, make([]cell, 2)
	for {
		line, err := next(cells)
		if errors.Is(err, io.EOF) {
			break
		}
		var ends [2]wire.Value
		for i := 0; i < 2 && err == nil; i++ {
			ends[i], err = f.name(cells[i], columns[i], line, false)
		}
		if err != nil {
			return err
		}
		if bad := slices.IndexFunc(ends[:], func(v wire.Value) bool { return v.Kind == wire.Kind_NULL || v.Kind == wire.Kind_OTHER }); bad >= 0 {
			names.add(invalidValue(columns[bad]+" is "+cmp.Or(string(ends[bad].Text), "missing")), line)
		} else {
			if len(chunks) == 0 || len(chunks[len(chunks)-1]) == chunkEdges {
				chunks = append(chunks, make([][2]int32, 0, chunkEdges))
			}
			chunks[len(chunks)-1] = append(chunks[len(chunks)-1], [2]int32{names.find(ends[0]), names.find(ends[1])})
		}
		if names.err != nil {
			return names.err
		}
	}
	return sendEdges(names.nodes, func(yield func(u, v int) bool) {
		for i, chunk := range chunks {
			chunks[i] = nil
			for _, edge := range chunk {
				if !yield(int(edge[0]), int(edge[1])) {
					return
				}
			}
		}
	})
}

// nodeNames numbers nodes by their names, and sends each when it is first named.
type nodeNames struct {
	byInteger map[int64]int32
	byText    map[string]int32
	count     int32
	nodes     *nodeBatcher
	err       error
}

func (n *nodeNames) find(name wire.Value) int32 {
	integer, isInteger := name.Int, name.Kind == wire.Kind_INTEGER
	if !isInteger {
		integer, isInteger = spelling.Integer(name.Text) // JSON's "7" and 7 are one node
	}
	if isInteger {
		if i, known := n.byInteger[integer]; known {
			return i
		}
		n.byInteger[integer] = n.count
	} else {
		if i, known := n.byText[string(name.Text)]; known {
			return i
		}
		n.byText[string(name.Text)] = n.count
	}
	n.add(name, 0)
	return n.count - 1
}

func (n *nodeNames) add(name wire.Value, line int) {
	n.nodes.columns[0].Add(name)
	n.err = cmp.Or(n.err, n.nodes.finish(fileID(int(n.count), line)))
	n.count++
}
