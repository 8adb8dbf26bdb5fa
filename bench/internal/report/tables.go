package report

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/neo4j-succinct/neo4j-succinct/bench/internal/measure"
)

// number gives three significant digits, with commas between thousands.
func number(x float64) string {
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.2e", x), 64) // it was just printed
	text := strconv.FormatFloat(rounded, 'f', -1, 64)
	for i := len(text) - 3; rounded >= 1000 && i > 0; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}

func quantity(x float64, unit measure.Unit) string {
	prefixes := []string{""}
	switch unit {
	case measure.Seconds:
		x, prefixes = x*1e9, []string{"n", "µ", "m", ""}
	case measure.Bytes:
		prefixes = []string{"", "k", "M", "G"}
	}
	step := min(int(math.Log10(max(x, 1))/3), len(prefixes)-1)
	return number(x/math.Pow10(3*step)) + " " + prefixes[step] + string(unit)
}

func met(row measure.Row, s measure.Samples) bool {
	return row.Target.Met(measure.Median(s.Figures(row.Target)))
}

// cells returns our figure, the peer's, the ratio, the target and the verdict.
func cells(row measure.Row, s measure.Samples) [5]string {
	ours, theirs, ratio, verdict := "", "", "", "not measured"
	target, words := "≤ "+number(row.Target.Bound), " as long"
	if row.Target.Floor {
		target, words = "≥ "+number(row.Target.Bound), " as fast"
	}
	if row.Unit == measure.Bytes {
		if words = " as large"; row.Target.Floor {
			words = " as small"
		}
	}
	if row.Peer != "" {
		target += "×"
	}
	if len(s.Ours) == 0 {
		return [5]string{ours, theirs, ratio, target, verdict}
	}
	figures, remarks := s.Figures(row.Target), ""
	if len(figures) > 1 {
		remarks = fmt.Sprintf(" (%s–%s in %d)", number(slices.Min(figures)), number(slices.Max(figures)), len(figures))
	}
	note := ""
	if s.Note != "" {
		note = " (" + s.Note + ")"
	}
	ours = quantity(measure.Median(s.Ours), row.Unit)
	switch {
	case row.Peer == "":
		ours += remarks + note
	case len(s.Theirs) == 0:
		return [5]string{ours, theirs, ratio, target, "no peer"}
	default:
		theirs = quantity(measure.Median(s.Theirs), row.Unit) + note
		ratio = number(measure.Median(figures)) + "×" + words + remarks
	}
	if verdict = "**missed**"; met(row, s) {
		verdict = "met"
	}
	return [5]string{ours, theirs, ratio, target, verdict}
}

// Line describes a row's samples for a terminal.
func Line(row measure.Row, s measure.Samples) string {
	c := cells(row, s)
	return fmt.Sprintf("%-48s %-7s %-9s %10s %10s  %s", row.ID, strings.Trim(c[4], "*"), c[3], c[0], c[1], c[2])
}

// parts splits a row's ID.
func parts(row measure.Row) (table, question, on string) {
	table, rest, _ := strings.Cut(row.ID, "/")
	question, on, _ = strings.Cut(rest, "/")
	return table, question, on
}

func (r Results) table(rows []measure.Row) string {
	withPeers := slices.ContainsFunc(rows, func(row measure.Row) bool { return row.Peer != "" })
	var text strings.Builder
	write := func(cells ...string) {
		if !withPeers {
			cells = slices.Delete(cells, 3, 6)
		}
		fmt.Fprintln(&text, "|", strings.Join(cells, " | "), "|")
	}
	write("Question", "On", "Ours", "Peer", "Peer's", "Ratio", "Target", "Result")
	write("---", "---", "--:", "---", "--:", "---", "---", "---")
	for _, row := range rows {
		_, question, on := parts(row)
		c := cells(row, r[row.ID].Samples)
		write(question, on, c[0], row.Peer, c[1], c[2], c[3], c[4])
	}
	return text.String()
}

// headlines shows the rows that have one, without their targets.
func (r Results) headlines(rows []measure.Row) string {
	text := "| Work | Ours | Peer | Peer's | Ratio |\n| --- | --: | --- | --: | --- |\n"
	for _, row := range rows {
		if c := cells(row, r[row.ID].Samples); row.Headline != "" {
			text += "| " + strings.Join([]string{row.Headline, c[0], row.Peer, c[1], c[2]}, " | ") + " |\n"
		}
	}
	return text
}

// summary counts the targets that were met, and says which runs measured them.
func (r Results) summary(rows []measure.Row) string {
	runs, measured, kept := map[string]int{}, 0, 0
	for _, row := range rows {
		if result, ok := r[row.ID]; ok {
			if measured++; met(row, result.Samples) {
				kept++
			}
			runs[fmt.Sprintf("started at %s, on %s", result.Run, result.Machine)]++
		}
	}
	text := fmt.Sprintf("Of %d targets, %d are met, %d missed and %d not measured.\n", len(rows), kept, measured-kept, len(rows)-measured)
	for _, run := range slices.Sorted(maps.Keys(runs)) {
		if len(runs) == 1 {
			return text + "All figures come from one run, which " + run + "."
		}
		text += fmt.Sprintf("\n- Rows from a run that %s: %d.", run, runs[run])
	}
	return text
}

// Rewrite replaces the generated parts of a page: the headlines, the summary, and a table for
// each first part of the rows' IDs. Each stands between <!-- name --> and <!-- /name -->.
func (r Results) Rewrite(page string, rows []measure.Row) (string, error) {
	tables := map[string][]measure.Row{}
	for _, row := range rows {
		name, _, _ := parts(row)
		tables[name] = append(tables[name], row)
	}
	generated := map[string]string{"headlines": r.headlines(rows), "summary": r.summary(rows)}
	for name, rows := range tables {
		generated[name] = r.table(rows)
	}
	for name, text := range generated {
		opening, closing := "<!-- "+name+" -->", "<!-- /"+name+" -->"
		before, rest, _ := strings.Cut(page, opening)
		_, after, found := strings.Cut(rest, closing)
		if !found {
			return "", fmt.Errorf("the page needs the lines %s and %s", opening, closing)
		}
		page = before + opening + "\n\n" + strings.TrimSpace(text) + "\n\n" + closing + after
	}
	return page, nil
}
