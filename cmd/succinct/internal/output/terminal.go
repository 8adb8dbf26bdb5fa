package output

import (
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"

	"golang.org/x/term"
)

// widthOf returns the width of the terminal that w is, or else 0.
func widthOf(w io.Writer) int {
	if p, ok := w.(preceded); ok {
		w = p.Writer
	}
	if file, ok := w.(*os.File); ok {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
			return width
		}
	}
	return 0
}

// IsTerminal reports whether a person is at the other end of file.
func IsTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// Harmless spells out the characters that would move a terminal's cursor or reorder its text.
func Harmless(text string) string {
	var safe strings.Builder
	for _, r := range text {
		if unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			safe.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}

// Size returns a number of bytes as people read it, such as "1.5 MiB".
func Size(bytes int64) string {
	if bytes < 1024 {
		return fmt.Sprintf("%d B", bytes)
	}
	size, unit := float64(bytes)/1024, 0
	for ; size >= 1023.95; unit++ {
		size /= 1024
	}
	return fmt.Sprintf("%.1f %ciB", size, "KMGTPE"[unit])
}

// Progress keeps status and the time taken on the last line of standard error,
// if that is a terminal and the work lasts. Stop wipes it, and may be called again.
func Progress(status func() string) (stop func()) {
	if !IsTerminal(os.Stderr) || os.Getenv("TERM") == "dumb" {
		return func() {}
	}
	const wipe = "\r\x1b[K"
	started, done := time.Now(), make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		for wait := 500 * time.Millisecond; ; wait = 200 * time.Millisecond {
			select {
			case <-done:
				fmt.Fprint(os.Stderr, wipe)
				return
			case <-time.After(wait):
				fmt.Fprintf(os.Stderr, "%s%s (%.0f s)", wipe, status(), time.Since(started).Seconds())
			}
		}
	})
	return sync.OnceFunc(func() {
		close(done)
		drawing.Wait()
	})
}

// Before returns w with a step before each write that may reach a terminal,
// such as the stop of a [Progress].
func Before(w io.Writer, step func()) io.Writer {
	if file, ok := w.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return w
		}
	}
	return preceded{w, step}
}

type preceded struct {
	io.Writer
	step func()
}

func (p preceded) Write(text []byte) (int, error) {
	p.step()
	return p.Writer.Write(text)
}
