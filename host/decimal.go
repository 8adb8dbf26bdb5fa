package host

import (
	"encoding/binary"
	"math/bits"
	"strconv"
)

// appendDecimal is [strconv.AppendInt] in base 10. It is several times as quick for up to
// eight digits, which it works out side by side, one in each byte of a word.
func appendDecimal(text []byte, n int64) []byte {
	if n <= 0 || n >= 1e8 {
		return strconv.AppendInt(text, n, 10)
	}
	// Each step halves the lanes, with the quotient in the lower half and the remainder in the upper.
	// Below 10,000, x/100 is x*10486>>20, and below 100, x/10 is x*103>>10.
	fours := uint64(n)/1e4 | uint64(n)%1e4<<32
	hundreds := fours * 10486 >> 20 & 0x0000007f_0000007f
	twos := hundreds | (fours-100*hundreds)<<16
	tens := twos * 103 >> 10 & 0x000f_000f_000f_000f
	digits := tens | (twos-10*tens)<<8
	zeros := bits.TrailingZeros64(digits) / 8
	text = binary.LittleEndian.AppendUint64(text, (digits|0x30303030_30303030)>>(8*zeros))
	return text[:len(text)-zeros]
}
