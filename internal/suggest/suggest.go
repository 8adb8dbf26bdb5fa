// Package suggest finds the name that a user probably meant.
package suggest

import (
	"fmt"
	"strings"
)

// longestName bounds the quadratic comparison: nobody types a longer name.
const longestName = 256

// Nearest returns the known name nearest to name, or "" when none is near.
// Case, hyphens and underscores do not count, and one slip (a letter added,
// dropped, changed or swapped with the next) is allowed for every three letters.
// Of equally near names the first wins.
func Nearest(name string, known []string) string {
	if len(name) > longestName {
		return ""
	}
	typed := fold(name)
	nearest, least := "", longestName
	for _, candidate := range known {
		if len(candidate) > longestName {
			continue
		}
		letters := fold(candidate)
		if n := slips(typed, letters); n < least && 3*n <= max(len(typed), len(letters)) {
			nearest, least = candidate, n
		}
	}
	return nearest
}

// Hint returns ` (did you mean "x"?)` for the nearest known name, or "".
func Hint(name string, known []string) string {
	if nearest := Nearest(name, known); nearest != "" {
		return fmt.Sprintf(" (did you mean %q?)", nearest)
	}
	return ""
}

var separators = strings.NewReplacer("_", "", "-", "")

func fold(name string) []rune { return []rune(separators.Replace(strings.ToLower(name))) }

// slips returns the optimal string alignment distance between a and b.
func slips(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			change := old[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
