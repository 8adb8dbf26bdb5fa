package catalog

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"strings"
	"syscall"

	"github.com/neo4j-succinct/neo4j-succinct/internal/projection"
)

// A graph file is a header of 64 bytes and then a projection's layout. The
// header holds the magic, and as little-endian integers the format's version
// (4 bytes), the layout's CRC-32C (4) and its length (8); the rest is zero.
const (
	magic         = "SUCCINCT"
	formatVersion = 1
	headerBytes   = 64
	suffix        = ".graph"
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// fileName returns the file of a graph: a readable part, safe on any file
// system, and a hash that keeps different names apart.
func fileName(name string) string {
	readable := strings.Map(func(r rune) rune {
		if r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' {
			return r
		}
		return '_'
	}, name)
	hash := sha256.Sum256([]byte(name))
	return fmt.Sprintf("%.40s-%x%s", readable, hash[:16], suffix)
}

func header(checksum uint32, length int64) []byte {
	h := binary.LittleEndian.AppendUint32([]byte(magic), formatVersion)
	h = binary.LittleEndian.AppendUint32(h, checksum)
	h = binary.LittleEndian.AppendUint64(h, uint64(length))
	return append(h, make([]byte, headerBytes-len(h))...)
}

// write fills f with p and flushes it to the disk.
func write(f *os.File, p *projection.Projection) error {
	layout, err := p.Layout()
	if err != nil {
		return err
	}
	checksum := crc32.New(castagnoli)
	out := bufio.NewWriter(io.NewOffsetWriter(f, headerBytes))
	if _, err := layout.WriteTo(io.MultiWriter(out, checksum)); err != nil {
		return err
	}
	if err := out.Flush(); err != nil {
		return err
	}
	if _, err := f.WriteAt(header(checksum.Sum32(), layout.Size()), 0); err != nil {
		return err
	}
	return f.Sync()
}

// read maps a graph file, checks it and decodes it. The caller unmaps the memory.
func read(path string) (_ *projection.Projection, mapped []byte, err error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, nil, err
	}
	defer func() { err = errors.Join(err, f.Close()) }()
	info, err := f.Stat()
	if err != nil {
		return nil, nil, err
	}
	if info.Size() < headerBytes {
		return nil, nil, errors.New("it is cut short")
	}
	if mapped, err = syscall.Mmap(int(f.Fd()), 0, int(info.Size()), syscall.PROT_READ, syscall.MAP_SHARED); err != nil {
		return nil, nil, err
	}
	p, err := decode(mapped)
	if err != nil {
		return nil, nil, errors.Join(err, syscall.Munmap(mapped))
	}
	return p, mapped, nil
}

func decode(file []byte) (*projection.Projection, error) {
	layout := file[headerBytes:]
	switch version := binary.LittleEndian.Uint32(file[len(magic):]); {
	case string(file[:len(magic)]) != magic:
		return nil, errors.New("it is not a graph file")
	case version != formatVersion:
		return nil, fmt.Errorf("its format is version %d, and this release reads version %d", version, formatVersion)
	case string(file[:headerBytes]) != string(header(crc32.Checksum(layout, castagnoli), int64(len(layout)))):
		return nil, errors.New("its length or checksum is wrong")
	}
	p, err := projection.Decode(layout)
	if err == nil {
		p.Bytes = int64(len(file))
	}
	return p, err
}
