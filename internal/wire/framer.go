package wire

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"

	"google.golang.org/protobuf/encoding/protodelim"
	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"
)

// LargestMessage is the limit on a message, in bytes.
const LargestMessage = 1 << 30

// keptBuffer is the largest buffer that a Framer keeps between messages.
const keptBuffer = 1 << 20

// A Framer reads and writes length-delimited messages. One goroutine may read
// while another writes.
type Framer struct {
	in        *bufio.Reader
	out       io.Writer
	buffer    []byte
	responses responseEncoder
}

// NewFramer returns a Framer on a connection.
func NewFramer(conn io.ReadWriter) *Framer {
	return &Framer{in: bufio.NewReaderSize(conn, 64<<10), out: conn}
}

// Buffered returns how many bytes have been taken from the connection and not yet read.
func (f *Framer) Buffered() int { return f.in.Buffered() }

// Read reads the next message, of at most limit bytes, into m, whose memory it may reuse.
func (f *Framer) Read(m proto.Message, limit int64) error {
	if response, ok := m.(*Response); ok {
		if body, err := f.takeLong(limit); err != nil {
			return err
		} else if body != nil {
			return decodeResponse(body, response)
		}
	}
	err := protodelim.UnmarshalOptions{MaxSize: limit}.UnmarshalFrom(f.in, m)
	if large, ok := errors.AsType[*protodelim.SizeTooLargeError](err); ok {
		return Errorf(Code_LIMIT, "a message of %d bytes passes the limit of %d: split the arguments over several calls", large.Size, limit)
	}
	return err
}

// takeLong takes the next message if it is long, and yet fits both the limit and the reader's buffer. Otherwise it returns nil.
func (f *Framer) takeLong(limit int64) ([]byte, error) {
	if _, err := f.in.Peek(1); err != nil {
		return nil, err
	}
	head, _ := f.in.Peek(min(f.in.Buffered(), binary.MaxVarintLen32)) // it is in the buffer
	size, n := binary.Uvarint(head)
	if size < manyIntegers || int64(size) > min(limit, int64(f.in.Size()-n)) {
		return nil, nil
	}
	frame, err := f.in.Peek(n + int(size))
	if errors.Is(err, io.EOF) {
		return nil, io.ErrUnexpectedEOF
	} else if err != nil {
		return nil, err
	}
	_, err = f.in.Discard(len(frame))
	return frame[n:], err
}

// callTag is the first byte of a request that holds a call: field 1, with a length.
const callTag = 1<<3 | 2

// ReadRequest reads a request. It passes over a call of more than limit bytes, without holding it, so
// that the client can finish writing and read the refusal. Only then is the error an [*Error].
func (f *Framer) ReadRequest(limit int64) (*Request, error) {
	request := new(Request)
	err := protodelim.UnmarshalOptions{MaxSize: limit}.UnmarshalFrom(f.in, request)
	large, ok := errors.AsType[*protodelim.SizeTooLargeError](err)
	if !ok {
		return request, err
	}
	tag, err := f.in.Peek(1)
	if err != nil {
		return nil, err
	}
	body := io.LimitReader(f.in, int64(large.Size))
	if tag[0] != callTag && large.Size <= LargestMessage { // a projection's data is no argument
		batch, err := io.ReadAll(body)
		if err != nil {
			return nil, err
		}
		return request, proto.Unmarshal(batch, request)
	}
	if _, err := io.Copy(io.Discard, body); err != nil {
		return nil, err
	}
	return nil, Errorf(Code_LIMIT, "the arguments take %d bytes, over the limit of %d: split them over several calls, or raise --max-argument-size", large.Size, limit)
}

// Write sends m in one write.
func (f *Framer) Write(m proto.Message) error {
	frame, err := f.frame(m)
	if err != nil {
		return err
	}
	if cap(frame) <= keptBuffer {
		f.buffer = frame
	}
	_, err = f.out.Write(frame)
	return err
}

// frame returns m's length and bytes. A very long response is left to package proto, which needs one buffer for it and not three.
func (f *Framer) frame(m proto.Message) ([]byte, error) {
	response, _ := m.(*Response)
	values := response.GetValues()
	if count := len(values.GetIntegers()); count >= manyIntegers && binary.MaxVarintLen64*(count+len(values.Floats))+len(values.Text) <= keptBuffer {
		body, err := f.responses.encode(response)
		return protowire.AppendBytes(f.buffer[:0], body), err
	}
	frame := binary.AppendUvarint(f.buffer[:0], uint64(proto.Size(m)))
	return proto.MarshalOptions{UseCachedSize: true}.MarshalAppend(frame, m)
}
