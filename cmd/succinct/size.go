package main

import (
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/neo4j-succinct/neo4j-succinct/cmd/succinct/internal/output"
	"github.com/neo4j-succinct/neo4j-succinct/internal/textfile"
)

func addSizeFlag(flags *pflag.FlagSet, size *int64) {
	flags.Var((*byteSize)(size), "max-size", "the largest file, once unpacked (default "+output.Size(textfile.DefaultMaxSize)+")")
}

// A byteSize is a flag such as 500, 64K or 1.5GiB.
type byteSize int64

func (s *byteSize) String() string { return strconv.FormatInt(int64(*s), 10) }

func (*byteSize) Type() string { return "size" }

func (s *byteSize) Set(text string) error {
	text = strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	unit := 1.0
	for i, letter := range "KMGT" {
		if number, ok := strings.CutSuffix(text, string(letter)); ok {
			text, unit = number, float64(int64(1)<<(10*(i+1)))
		}
	}
	n, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if n *= unit; err == nil && n >= 1 && n < 1<<62 {
		*s = byteSize(n)
		return nil
	}
	return errors.New("write a size such as 500, 64KiB or 8GiB")
}
