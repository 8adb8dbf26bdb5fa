package suggest

import (
	"strings"
	"testing"
)

func TestNearest(t *testing.T) {
	known := []string{"start", "end", "groupBy", "Booking", "Bookings", "x", "größe"}
	for name, want := range map[string]string{
		"satrt": "start", "star": "start", "starts": "start", "edn": "end", "GROUP_BY": "groupBy",
		"booking": "Booking", "Bookngs": "Bookings", "X": "x", "grösse": "größe",
		"y": "", "": "", "weight": "", strings.Repeat("start", 100): "",
	} {
		if got := Nearest(name, known); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", name, got, want)
		}
	}
}

func TestHint(t *testing.T) {
	if got := Hint("lable", []string{"label"}); got != ` (did you mean "label"?)` {
		t.Errorf("got %q", got)
	}
	if got := Hint("lable", nil); got != "" {
		t.Errorf("got %q with nothing known", got)
	}
}
