package extractor

import (
	"strings"
	"testing"
)

var queries = []struct{ query, version, body string }{
	{"RETURN 1", "", "RETURN 1"},
	{" RETURN 1 ;\n;", "", "RETURN 1"},
	{"// it's first\nRETURN /* ; */ 1; // it's last", "", "RETURN /* ; */ 1"},
	{"RETURN '//', \"\\\";\" AS `a\\`; /* ` */", "", "RETURN '//', \"\\\";\" AS `a\\`"},
	{"RETURN 1 /* open;", "", "RETURN 1 /* open;"},
	{"/**/ cypher 25 runtime = parallel\nRETURN 1;", "CYPHER 25 ", "RETURN 1"},
	{"CYPHER runtime=slotted MATCH p=() RETURN p", "", "MATCH p=() RETURN p"},
	{"; // nothing", "", ""},
}

func TestSplitQuery(t *testing.T) {
	for _, c := range queries {
		if version, body := splitQuery(c.query); version != c.version || body != c.body {
			t.Errorf("splitQuery(%q) = %q, %q, want %q, %q", c.query, version, body, c.version, c.body)
		}
	}
}

func FuzzSplitQuery(f *testing.F) {
	for _, c := range queries {
		f.Add(c.query)
	}
	f.Fuzz(func(t *testing.T, query string) {
		trimmed := trimQuery(query)
		if again := trimQuery(trimmed); again != trimmed {
			t.Errorf("%q is trimmed to %q, and then to %q", query, trimmed, again)
		}
		if _, body := splitQuery(query); !strings.Contains(query, body) {
			t.Errorf("%q is no part of %q", body, query)
		}
	})
}
