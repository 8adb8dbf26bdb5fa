package host

import (
	"encoding/binary"
	"math/bits"
	"strconv"
)

// fourDigits has the digits of each number below 10,000, one in each byte, from the lowest byte on.
var fourDigits = func() (table [10_000]uint32) {
	for n := range uint32(len(table)) {
		table[n] = n/1000 | n/100%10<<8 | n/10%10<<16 | n%10<<24
	}
	return table
}()

// appendDecimal is [strconv.AppendInt] in base 10. It is quicker for up to eight digits, which it appends as one word.
func appendDecimal(text []byte, n int64) []byte {
	if n <= 0 || n >= 1e8 {
		return strconv.AppendInt(text, n, 10)
	}
	digits := uint64(fourDigits[uint32(n)/1e4]) | uint64(fourDigits[uint32(n)%1e4])<<32
	zeros := bits.TrailingZeros64(digits) / 8
	text = binary.LittleEndian.AppendUint64(text, (digits|0x30303030_30303030)>>(8*zeros))
	return text[:len(text)-zeros]
}
