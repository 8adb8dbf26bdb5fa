package extractor

import (
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

const (
	// batchBytes is where a batch is cut, well under the 4 MiB of a gRPC message.
	batchBytes = 1 << 20
	// numberBytes is the most that a number takes in a message.
	numberBytes = 10
)

// A nodeBatcher gathers nodes into batches. For each node, append one value to
// each column and then call finish.
type nodeBatcher struct {
	// columns are those of batch: keys, groups and values.
	columns []*wire.Values
	batch   wire.NodeBatch
	sink    Sink
}

func newNodeBatcher(spec Spec, sink Sink) *nodeBatcher {
	b := &nodeBatcher{columns: make([]*wire.Values, 1+len(spec.Groups)+len(spec.Values)), sink: sink}
	for i := range b.columns {
		b.columns[i] = new(wire.Values)
	}
	firstValue := 1 + len(spec.Groups)
	b.batch.Keys, b.batch.Groups, b.batch.Values = b.columns[0], slices.Clip(b.columns[1:firstValue]), b.columns[firstValue:]
	return b
}

func (b *nodeBatcher) finish(id int64) error {
	b.batch.Ids = append(b.batch.Ids, id)
	size := numberBytes * len(b.batch.Ids)
	for _, column := range b.columns {
		size += len(column.Kinds) + numberBytes*(len(column.Integers)+len(column.Floats)) + len(column.Text)
	}
	if size < batchBytes {
		return nil
	}
	return b.flush()
}

func (b *nodeBatcher) flush() error {
	if len(b.batch.Ids) == 0 {
		return nil
	}
	err := b.sink.Nodes(&b.batch)
	b.batch.Ids = b.batch.Ids[:0]
	for _, column := range b.columns {
		column.Clear()
	}
	return err
}

// An edgeBatcher gathers edges into batches. Consecutive edges from one source
// share a list, and a long list goes on in the next batch.
type edgeBatcher struct {
	batch wire.EdgeBatch
	sink  Sink
	// err is the sink's first error, after which it is left alone.
	err error
}

func (b *edgeBatcher) add(source, target int64) error {
	e := &b.batch
	if n := len(e.Sources); n == 0 || e.Sources[n-1] != source {
		e.Sources, e.Counts = append(e.Sources, source), append(e.Counts, 0)
	}
	e.Counts[len(e.Counts)-1]++
	e.Targets = append(e.Targets, target)
	if numberBytes*(2*len(e.Sources)+len(e.Targets)) < batchBytes {
		return nil
	}
	return b.flush()
}

func (b *edgeBatcher) flush() error {
	e := &b.batch
	if b.err == nil && len(e.Sources) > 0 {
		b.err = b.sink.Edges(e)
	}
	e.Sources, e.Counts, e.Targets = e.Sources[:0], e.Counts[:0], e.Targets[:0]
	return b.err
}
