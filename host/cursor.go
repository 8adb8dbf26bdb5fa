package host

import (
	"strconv"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/procedures"
)

// A Cursor reads the values of one row from left to right, where they lie in the
// host's message. Unlike a [Row], it allocates nothing for the common values.
type Cursor struct {
	columns []procedures.Field
	values  wire.Reader
	// column is the next to be read.
	column int
	// last is what Next last returned. A path repeats the list of nodes before it.
	last any
	// dates has the spelling of recent dates, by their day.
	dates *[1 << 10]spelledDate
}

type spelledDate struct {
	seconds int64
	text    [len(time.DateOnly)]byte
}

// A Form says what [Cursor.AppendNext] found.
type Form int

// The forms.
const (
	// Null has no text.
	Null Form = iota
	// Integer is in decimal digits.
	Integer
	// Float is as [strconv.FormatFloat] gives it, in the format 'g' with the fewest digits.
	Float
	// Date is a date of the form 2006-01-02.
	Date
	// Text is a string, or any other temporal value in ISO 8601.
	Text
	// Other is a value that was not read: call [Cursor.Next] for it.
	Other
)

// AppendNext reads the next value and appends its text, unless its form is [Other].
func (c *Cursor) AppendNext(text []byte) ([]byte, Form) {
	if c.columns[c.column].Type == procedures.Path {
		return text, Other
	}
	var form Form
	switch c.values.Peek() {
	case wire.Kind_NULL:
		c.values.Skip()
		c.last = nil
	case wire.Kind_INTEGER:
		text, form = appendDecimal(text, c.values.Int()), Integer
	case wire.Kind_DATE:
		text, form = c.appendDate(text, c.values.Date())
	case wire.Kind_FLOAT:
		text, form = strconv.AppendFloat(text, c.values.Next().Float, 'g', -1, 64), Float
	case wire.Kind_STRING:
		text, form = append(text, c.values.Text()...), Text
	case wire.Kind_LOCAL_DATE_TIME, wire.Kind_DATE_TIME, wire.Kind_NAMED_DATE_TIME, wire.Kind_LOCAL_TIME, wire.Kind_TIME, wire.Kind_DURATION:
		text, form = c.values.Next().AppendTemporal(text), Text
	default:
		return text, Other
	}
	c.column++
	return text, form
}

func (c *Cursor) appendDate(text []byte, seconds int64) ([]byte, Form) {
	const day = 24 * 60 * 60
	if c.dates == nil {
		c.dates = new([1 << 10]spelledDate)
	}
	known := &c.dates[uint64(seconds/day)%uint64(len(c.dates))]
	if known.seconds != seconds || known.text[0] == 0 {
		spelled := wire.Value{Kind: wire.Kind_DATE, Int: seconds}.String()
		if len(spelled) != len(known.text) { // the year has a sign, or more digits
			return append(text, spelled...), Text
		}
		known.seconds = seconds
		copy(known.text[:], spelled)
	}
	return append(text, known.text[:]...), Date
}

// Next reads the next value, as [Row.Values] would hold it.
func (c *Cursor) Next() any {
	if c.columns[c.column].Type != procedures.Path {
		c.last = plain(c.values.Any())
	}
	c.column++
	return c.last
}

// Err reports whether the values that were read were malformed.
func (c *Cursor) Err() error {
	if err := c.values.Err(); err != nil {
		return public(err)
	}
	return nil
}

// Row reads a row of which nothing has been read.
func (c *Cursor) Row() (Row, error) {
	row := Row{Columns: c.columns, Values: make([]any, len(c.columns))}
	for i := range row.Values {
		row.Values[i] = c.Next()
	}
	if err := c.Err(); err != nil {
		return Row{}, err
	}
	return row, nil
}

// yieldRows yields c at each of a response's rows, and reports whether more are wanted.
func (c *Cursor) yieldRows(response *wire.Response, yield func(*Cursor, error) bool) (more bool, err error) {
	c.values = response.GetValues().Reader()
	for range response.GetRows() {
		if c.column = 0; !yield(c, nil) {
			return false, nil
		}
		for c.column < len(c.columns) {
			c.Next()
		}
		if err := c.values.Err(); err != nil {
			return false, err
		}
	}
	return true, nil
}
