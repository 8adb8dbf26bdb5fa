package graph6

import (
	"bufio"
	"io"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/graph"
)

// Write writes g as one line, of about n²/12 bytes.
func Write(w io.Writer, g *graph.Adjacency) error {
	out := bitWriter{Writer: bufio.NewWriter(w)}
	n := uint64(g.VertexCount())
	switch {
	case n < escape:
		out.put(n, 6)
	case n < escape<<12:
		out.put(escape<<18|n, 24)
	default:
		out.put(escape<<42|escape<<36|n, 48)
	}
	for v := range g.VertexCount() {
		written := 0
		for _, u := range g.Neighbors(v) {
			if int(u) > v {
				break
			}
			out.put(1, int(u)+1-written)
			written = int(u) + 1
		}
		out.put(0, v-written)
	}
	out.put(0, (6-out.count)%6)
	if err := out.WriteByte('\n'); err != nil {
		return err
	}
	return out.Flush()
}

// A bitWriter packs bits into characters.
type bitWriter struct {
	*bufio.Writer
	pending byte
	count   int
}

// put writes value in width bits, the highest first.
func (w *bitWriter) put(value uint64, width int) {
	for bit := width - 1; bit >= 0; bit-- {
		w.pending = w.pending<<1 | byte(value>>bit&1)
		if w.count++; w.count == 6 {
			_ = w.WriteByte(w.pending + bias) // bufio repeats the error on the next write
			w.pending, w.count = 0, 0
		}
	}
}
