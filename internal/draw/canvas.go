package draw

import (
	"bytes"
	"fmt"
	"html"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// The page, in pixels.
const (
	pageWidth = 960.0
	left      = 32.0
	right     = pageWidth - left
)

// The picture brings its own background, so it reads on any page, and follows a dark theme where the viewer has one.
const (
	baseStyle = `text{font-family:Helvetica,Arial,"Liberation Sans",sans-serif;font-size:12px}` +
		`.title{font-size:20px;font-weight:700}.caption{font-size:13px}.small{font-size:11px}.strong{font-weight:700}` +
		`.middle{text-anchor:middle}.end{text-anchor:end}.line,.grid,.rule,.link{fill:none}` +
		`.line{stroke-width:1.5;stroke-linecap:round}.line.marked,.line.centre{stroke-width:3}.link{stroke-width:1.5}.skip{stroke-dasharray:3 3}` +
		`.shade0{opacity:.3}.shade1{opacity:.5}.shade2{opacity:.75}`
	colourStyle = `.page{fill:%[1]s;stroke:%[4]s}text,.joint{fill:%[2]s}.muted{fill:%[3]s}.grid{stroke:%[4]s}.rule{stroke:%[3]s}.link{stroke:%[2]s}` +
		`.shape{fill:%[5]s}.load{fill:%[6]s}.line{stroke:%[6]s}.shape.marked,.load.marked{fill:%[7]s}.line.marked{stroke:%[7]s}` +
		`.shape.centre,.load.centre{fill:%[8]s}.line.centre{stroke:%[8]s}text.marked,text.centre{fill:#1b1f24}` +
		`.point{stroke:%[1]s}.leaf{fill:%[9]s}.series,.Q{fill:%[5]s}.parallel,.P{fill:%[10]s}.prime{fill:%[11]s}.linear{fill:%[12]s}`
)

var (
	light = []any{"#ffffff", "#1b1f24", "#59636e", "#dfe3e8", "#bcd6f2", "#4f8fd3", "#f5a03c", "#4cc9a4", "#eef1f4", "#c5e8cf", "#e0cdf5", "#f3e5a6"}
	dark  = []any{"#0d1117", "#e6edf3", "#9aa4af", "#2d343d", "#28507d", "#5a9be0", "#f5a03c", "#4cc9a4", "#222933", "#22573a", "#573d80", "#64561a"}
)

// A canvas collects a picture's body from the top down, and the words that go above it.
type canvas struct {
	body bytes.Buffer
	// y is where the next part of the body starts.
	y       float64
	caption []string
	// finding is the caption's second paragraph, on the highlight.
	finding string
	legend  []swatch
}

type swatch struct{ class, meaning string }

// say adds a sentence to the caption.
func (c *canvas) say(format string, args ...any) {
	c.caption = append(c.caption, fmt.Sprintf(format, args...))
}

// explain adds a colour to the legend, once.
func (c *canvas) explain(class, meaning string) {
	if s := (swatch{class, meaning}); !slices.Contains(c.legend, s) {
		c.legend = append(c.legend, s)
	}
}

// shape adds a path. The tip, if any, shows on hovering.
func (c *canvas) shape(class, tip, format string, args ...any) {
	c.element("path", class, tip, ` d="`+format+`"`, args...)
}

func (c *canvas) element(name, class, tip, attributes string, args ...any) {
	fmt.Fprintf(&c.body, `<%s class="%s"%s`, name, strings.TrimSpace(class), fmt.Sprintf(attributes, args...))
	if tip == "" {
		c.body.WriteString("/>\n")
		return
	}
	fmt.Fprintf(&c.body, "><title>%s</title></%s>\n", escape(tip), name)
}

func (c *canvas) rect(class, tip string, x, y, width, height float64) {
	c.element("rect", class, tip, ` x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="%.1f"`, x, y, width, height, min(4, width/3, height/3))
}

func (c *canvas) line(class, tip string, x1, y1, x2, y2 float64) {
	c.element("line", class, tip, ` x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f"`, x1, y1, x2, y2)
}

func (c *canvas) dot(class, tip string, x, y, radius float64) {
	c.element("circle", class, tip, ` cx="%.1f" cy="%.1f" r="%.1f"`, x, y, radius)
}

// text writes a line whose middle is at height y.
func (c *canvas) text(class string, x, y float64, words string) {
	fmt.Fprintf(&c.body, `<text class="%s" x="%.1f" y="%.1f">%s</text>`+"\n", strings.TrimSpace(class), x, y+4, escape(words))
}

// turnedText is text turned clockwise about (x, y).
func (c *canvas) turnedText(class string, x, y, degrees float64, words string) {
	fmt.Fprintf(&c.body, `<text class="%s" y="4" transform="translate(%.1f %.1f) rotate(%.1f)">%s</text>`+"\n",
		strings.TrimSpace(class), x, y, degrees, escape(words))
}

// heading starts a part of the body.
func (c *canvas) heading(words string) {
	c.text("strong", left, c.y+12, fit(words, (right-left)*0.92))
	c.y += 28
}

// finish puts the title, the caption and the legend above the body.
func (c *canvas) finish(title, facts string) []byte {
	title = fit(title, 480)
	caption := strings.Join(c.caption, " ")
	head := &canvas{y: 84}
	head.text("title", left, 38, title)
	head.text("muted caption", left, 61, facts)
	for _, line := range slices.Concat(wrap(caption), wrap(c.finding)) {
		head.text("caption", left, head.y+4, line)
		head.y += 19
	}
	x := left
	for _, s := range c.legend {
		head.rect("swatch "+s.class, "", x, head.y+6, 18, 12)
		head.text("muted", x+24, head.y+12, s.meaning)
		x += 44 + textWidth(s.meaning)
	}
	if len(c.legend) > 0 {
		head.y += 24
	}
	top := head.y + 12
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]g" height="%.0[2]f" viewBox="0 0 %[1]g %.0[2]f" role="img">
<title>%[3]s</title>
<desc>%s</desc>
<style>%s%s@media(prefers-color-scheme:dark){%s}</style>
<rect class="page" x="0.5" y="0.5" width="%g" height="%.0f" rx="10"/>
%s<g transform="translate(0 %.0f)">
%s</g>
</svg>
`, pageWidth, top+c.y+16, escape(title), escape(strings.TrimSpace(facts+". "+caption+" "+c.finding)), baseStyle, fmt.Sprintf(colourStyle, light...), fmt.Sprintf(colourStyle, dark...),
		pageWidth-1, top+c.y+15, head.body.Bytes(), top, c.body.Bytes())
}

// escape makes any string XML text. It drops what XML forbids, and the controls that would reorder the words around it.
func escape(s string) string {
	return html.EscapeString(strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r), r == 0xFFFE, r == 0xFFFF:
			return -1
		}
		return r
	}, s))
}

// runeWidth estimates a character's width at 12 pixels, since the font is the viewer's.
func runeWidth(r rune) float64 {
	switch {
	case strings.ContainsRune(" .,:;'|!ijltfrI()[]-/·", r):
		return 3.7
	case r >= 0x1100 || strings.ContainsRune("mwMW@%", r):
		return 12
	case unicode.IsUpper(r) || r == '&':
		return 8.6
	}
	return 6.8
}

func textWidth(s string) (width float64) {
	for _, r := range s {
		width += runeWidth(r)
	}
	return width
}

// fit cuts the middle out of a string that is wider than width: long keys often differ only at one end.
func fit(s string, width float64) string {
	if textWidth(s) <= width {
		return s
	}
	runes := []rune(s)
	from, to := 0, len(runes)
	for width -= runeWidth('…'); from < to; {
		atEnd, next := from > len(runes)-to, from
		if atEnd {
			next = to - 1
		}
		if width -= runeWidth(runes[next]); width < 0 {
			break
		}
		if atEnd {
			to--
		} else {
			from++
		}
	}
	return string(runes[:from]) + "…" + string(runes[to:])
}

// short cuts a key or a property's name for use in a sentence.
func short(s string) string { return fit(s, 150) }

// label returns a key as it fits in a width, or nothing if too little of it would.
func label(key string, width float64) string {
	if textWidth(key) > width && width < 56 {
		return ""
	}
	return fit(key, min(width, 260))
}

// wrap breaks a paragraph of the caption, whose type is 13 pixels, into lines.
func wrap(words string) (lines []string) {
	const width = (right - left) * 12 / 13
	for word := range strings.FieldsSeq(words) {
		if last := len(lines) - 1; last >= 0 && textWidth(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// commas writes an integer with its thousands apart.
func commas[T int | int64](n T) string {
	s := strconv.FormatInt(int64(n), 10)
	for i := len(s) - 3; i > 0 && s[i-1] != '-'; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return commas(n) + " " + noun
}
