package wire

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"

	"google.golang.org/protobuf/encoding/protodelim"
	"google.golang.org/protobuf/proto"
)

// LargestMessage is the limit on a message, in bytes.
const LargestMessage = 1 << 30

// keptBuffer is the largest buffer that a Framer keeps between messages.
const keptBuffer = 1 << 20

// A Framer reads and writes length-delimited messages. One goroutine may read
// while another writes.
type Framer struct {
	in     *bufio.Reader
	out    io.Writer
	buffer []byte
}

// NewFramer returns a Framer on a connection.
func NewFramer(conn io.ReadWriter) *Framer {
	return &Framer{in: bufio.NewReaderSize(conn, 64<<10), out: conn}
}

// In returns the input, for a reader that treats messages over its limit in its own way.
func (f *Framer) In() *bufio.Reader { return f.in }

// Read reads the next message, of at most limit bytes, into m.
func (f *Framer) Read(m proto.Message, limit int64) error {
	err := protodelim.UnmarshalOptions{MaxSize: limit}.UnmarshalFrom(f.in, m)
	if large, ok := errors.AsType[*protodelim.SizeTooLargeError](err); ok {
		return Errorf(Code_LIMIT, "a message of %d bytes passes the limit of %d: split the arguments over several calls", large.Size, limit)
	}
	return err
}

// Write sends m in one write.
func (f *Framer) Write(m proto.Message) error {
	frame := binary.AppendUvarint(f.buffer[:0], uint64(proto.Size(m)))
	frame, err := proto.MarshalOptions{UseCachedSize: true}.MarshalAppend(frame, m)
	if err != nil {
		return err
	}
	if cap(frame) <= keptBuffer {
		f.buffer = frame
	}
	_, err = f.out.Write(frame)
	return err
}
