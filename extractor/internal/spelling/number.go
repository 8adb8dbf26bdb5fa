package spelling

import (
	"bytes"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// Integer returns the integer that prints as exactly text: not for 007, +7 or -0.
func Integer(text []byte) (n int64, ok bool) {
	digits := text
	if len(text) > 0 && text[0] == '-' {
		digits = text[1:]
	}
	if len(digits) == 0 || digits[0] == '0' && len(text) > 1 {
		return 0, false
	}
	for _, c := range digits {
		if c-'0' > 9 {
			return 0, false
		}
		n = 10*n + int64(c-'0')
	}
	if len(digits) > 18 {
		n, err := strconv.ParseInt(string(text), 10, 64)
		return n, err == nil
	}
	if len(digits) < len(text) {
		n = -n
	}
	return n, true
}

// number reads text with a given decimal mark, or returns null. Thousands may be
// set off by the other mark, a space or an apostrophe. Whole numbers stay exact.
func number(text []byte, decimal, thousands rune) wire.Value {
	plain := make([]byte, 0, 32)
	if sign, size := utf8.DecodeRune(text); sign == '-' || sign == '−' {
		plain, text = append(plain, '-'), text[size:]
	} else if sign == '+' {
		text = text[size:]
	}
	if bytes.EqualFold(text, []byte("inf")) || bytes.EqualFold(text, []byte("infinity")) {
		return wire.Value{Kind: wire.Kind_FLOAT, Float: math.Inf(-len(plain))}
	}
	count := leadingDigits(text)
	groupable := count >= 1 && count <= 3 && text[0] != '0'
	plain, text = append(plain, text[:count]...), text[count:]
	for groupable && len(text) > 0 {
		mark, size := utf8.DecodeRune(text)
		switch mark {
		case thousands, ' ', '\u00a0', '\u202f', '\u2009', '\'', '’':
			if leadingDigits(text[size:]) != 3 {
				return wire.Value{}
			}
			plain, text = append(plain, text[size:size+3]...), text[size+3:]
			if len(text) > 0 && text[0]|0x20 == 'e' {
				return wire.Value{}
			}
		default:
			groupable = false
		}
	}
	whole := count > 0
	if len(text) > 0 && rune(text[0]) == decimal {
		fraction := text[1 : 1+leadingDigits(text[1:])]
		if text = text[1+len(fraction):]; !whole || len(bytes.TrimRight(fraction, "0")) > 0 {
			plain, whole = append(append(plain, '.'), fraction...), false
		}
	}
	if len(text) == 0 && whole {
		if n, err := strconv.ParseInt(string(plain), 10, 64); err == nil {
			return wire.Value{Kind: wire.Kind_INTEGER, Int: n}
		}
	} else if len(text) == 0 || text[0]|0x20 == 'e' {
		if f, err := strconv.ParseFloat(string(append(plain, text...)), 64); err == nil {
			return wire.Value{Kind: wire.Kind_FLOAT, Float: f}
		}
	}
	return wire.Value{}
}

func leadingDigits(text []byte) (n int) {
	for n < len(text) && text[n]-'0' <= 9 {
		n++
	}
	return n
}
