package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	codeBlock   = regexp.MustCompile("(?ms)^ *```.*?^ *```")
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
	// localLink matches the file and the anchor of a link that names no scheme.
	localLink = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)
)

// prose returns a page without its blocks of code.
func prose(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return codeBlock.ReplaceAllString(string(text), "")
}

// anchors returns the names that GitHub gives to a page's headings.
func anchors(text string) (names []string) {
	for _, match := range heading.FindAllStringSubmatch(text, -1) {
		names = append(names, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-"))
	}
	return names
}

func TestTheManualsLinksResolve(t *testing.T) {
	const readme = "../../README.md"
	pages, err := filepath.Glob("../../docs/*.md")
	if len(pages) == 0 {
		t.Fatalf("found no page: %v", err)
	}
	for _, from := range pages {
		if !strings.Contains(prose(t, readme), "](docs/"+filepath.Base(from)+")") {
			t.Errorf("the README does not list %s", from)
		}
	}
	for _, from := range append(pages, readme, "../../CONTRIBUTING.md") {
		for _, link := range localLink.FindAllStringSubmatch(prose(t, from), -1) {
			to, anchor := from, link[2]
			if link[1] != "" {
				to = filepath.Join(filepath.Dir(from), link[1])
			}
			if _, err := os.Stat(to); err != nil {
				t.Errorf("%s: %v", from, err)
			} else if anchor != "" && !slices.Contains(anchors(prose(t, to)), anchor) {
				t.Errorf("%s: %s has no heading for #%s", from, to, anchor)
			}
		}
	}
}
