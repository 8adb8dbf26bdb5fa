package wire

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"time"
)

// A Value is one item of [Values]: a scalar, or the head of a list or map.
type Value struct {
	Kind Kind
	// Int is an integer, a node id, a count of items, or the seconds of a temporal value.
	Int int64
	// Nanos is the rest of a temporal value, from 0 to 999,999,999.
	Nanos int64
	// Offset is the zone of a DATE_TIME or TIME, in seconds east.
	Offset int64
	// Months and Days belong to a DURATION.
	Months, Days int64
	Float        float64
	// Text is the contents of a STRING, BYTES or OTHER, and may be the name of a DATE_TIME's
	// zone or a NODE's element id. It lies in the memory of its Values.
	Text []byte
}

// Instant returns t as a DATE_TIME. It keeps the name of a zone of the form
// Area/Place; Go's other names, such as Local, mean nothing to Neo4j.
func Instant(t time.Time) Value {
	_, offset := t.Zone()
	v := Value{Kind: Kind_DATE_TIME, Int: t.Unix(), Nanos: int64(t.Nanosecond()), Offset: int64(offset)}
	if name := t.Location().String(); strings.Index(name, "/") > 0 {
		v.Text = []byte(name)
	}
	return v
}

// WallClock returns what t's clock shows, whatever its zone, as a value of kind
// DATE, LOCAL_DATE_TIME, LOCAL_TIME or (keeping the zone) TIME.
func WallClock(kind Kind, t time.Time) Value {
	v := Instant(t)
	local := v.Int + v.Offset
	hour, minute, second := t.Clock()
	sinceMidnight := int64(hour*3600 + minute*60 + second)
	switch kind {
	case Kind_DATE:
		return Value{Kind: kind, Int: local - sinceMidnight}
	case Kind_LOCAL_TIME:
		return Value{Kind: kind, Int: sinceMidnight, Nanos: v.Nanos}
	case Kind_TIME:
		return Value{Kind: kind, Int: sinceMidnight - v.Offset, Nanos: v.Nanos, Offset: v.Offset}
	default:
		return Value{Kind: kind, Int: local, Nanos: v.Nanos}
	}
}

// Time returns a date, a datetime or a time of day in its zone, or else in UTC.
func (v Value) Time() time.Time {
	return time.Unix(v.Int, v.Nanos).In(time.FixedZone("", int(v.Offset)))
}

var isoLayouts = map[Kind]string{
	Kind_DATE:      time.DateOnly,
	Kind_DATE_TIME: time.RFC3339Nano,
	Kind_TIME:      "15:04:05.999999999Z07:00",
}

// quotedBytes is how much of a string a message shows.
const quotedBytes = 80

// String returns the value as a message shows it; temporal values in ISO 8601, with
// an offset and without a zone's name. Graph files hold keys in this spelling.
func (v Value) String() string {
	switch v.Kind {
	case Kind_NULL, Kind_FALSE, Kind_TRUE:
		return strings.ToLower(v.Kind.String())
	case Kind_INTEGER:
		return strconv.FormatInt(v.Int, 10)
	case Kind_FLOAT:
		return strconv.FormatFloat(v.Float, 'g', -1, 64)
	case Kind_STRING:
		if len(v.Text) > quotedBytes {
			return strconv.Quote(strings.ToValidUTF8(string(v.Text[:quotedBytes]), "")) + "..."
		}
		return strconv.Quote(string(v.Text))
	case Kind_BYTES:
		return "a byte array"
	case Kind_LIST:
		return fmt.Sprintf("a list of %d", v.Int)
	case Kind_MAP:
		return "a map"
	case Kind_NODE:
		return fmt.Sprintf("the node with Neo4j's internal id %d", v.Int)
	case Kind_OTHER:
		return string(v.Text)
	default:
		return string(v.AppendTemporal(nil))
	}
}

// AppendTemporal appends a temporal value as [Value.String] spells it.
func (v Value) AppendTemporal(text []byte) []byte {
	switch v.Kind {
	case Kind_DURATION:
		return append(text, v.isoDuration()...)
	case Kind_LOCAL_TIME: // a timetable's hours go on past 24
		return v.Time().AppendFormat(fmt.Appendf(text, "%02d", v.Int/3600), ":04:05.999999999")
	case Kind_LOCAL_DATE_TIME: // package time is far quicker at RFC 3339 than at other layouts
		return bytes.TrimSuffix(time.Unix(v.Int, v.Nanos).UTC().AppendFormat(text, time.RFC3339Nano), []byte("Z"))
	default:
		return v.Time().AppendFormat(text, isoLayouts[v.Kind])
	}
}

func (v Value) isoDuration() string {
	sign, seconds, nanos := "", v.Int, v.Nanos
	if seconds < 0 && nanos > 0 {
		sign, seconds, nanos = "-", -seconds-1, 1e9-nanos
	}
	fraction := strings.TrimRight(fmt.Sprintf(".%09d", nanos), "0.")
	months := ""
	if v.Months != 0 {
		months = fmt.Sprintf("%dM", v.Months)
	}
	return fmt.Sprintf("P%s%dDT%s%d%sS", months, v.Days, sign, seconds, fraction)
}
