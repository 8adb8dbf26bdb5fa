package output

import (
	"io"
	"slices"
	"sync"
	"sync/atomic"
)

// Output is written in pieces of up to bufferBytes, of which queuedWrites may wait for their turn.
const (
	bufferBytes  = 64 << 10
	queuedWrites = 8
)

// A backgroundWriter writes on a goroutine of its own, so that the next rows are formatted meanwhile.
// It writes nothing after a failure, which a later Write or else Close returns.
type backgroundWriter struct {
	// Buffers go round from free to queued and back.
	free, queued chan []byte
	writing      sync.WaitGroup
	failure      atomic.Pointer[error]
}

func inBackground(w io.Writer) *backgroundWriter {
	b := &backgroundWriter{free: make(chan []byte, queuedWrites), queued: make(chan []byte, queuedWrites)}
	for range queuedWrites {
		b.free <- nil
	}
	b.writing.Go(func() {
		for text := range b.queued {
			if b.err() == nil {
				if _, err := w.Write(text); err != nil {
					b.failure.Store(&err)
				}
			}
			b.free <- text
		}
	})
	return b
}

func (b *backgroundWriter) err() error {
	if failure := b.failure.Load(); failure != nil {
		return *failure
	}
	return nil
}

func (b *backgroundWriter) Write(text []byte) (int, error) {
	if err := b.err(); err != nil {
		return 0, err
	}
	for piece := range slices.Chunk(text, bufferBytes) {
		b.queued <- append((<-b.free)[:0], piece...)
	}
	return len(text), nil
}

// Close waits until all is written.
func (b *backgroundWriter) Close() error {
	close(b.queued)
	b.writing.Wait()
	return b.err()
}
