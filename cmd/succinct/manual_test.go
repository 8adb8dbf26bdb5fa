package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// shellExample matches a block of sh or a console session.
var shellExample = regexp.MustCompile("(?ms)^```(sh|console)\n(.*?)^```")

// Each page has a folder of its own. A block of sh runs if it makes its own
// files, and a session of succinct commands must print what the page shows.
func TestTheManualsCommands(t *testing.T) {
	pages, err := filepath.Glob("../../docs/*.md")
	newShell(t).must(err)
	compared := 0
	for _, page := range pages {
		t.Run(filepath.Base(page), func(t *testing.T) {
			s := newShell(t)
			text, err := os.ReadFile(page)
			s.must(err)
			for _, example := range shellExample.FindAllStringSubmatch(string(text), -1) {
				language, code := example[1], example[2]
				if language == "sh" && strings.Contains(code, "<<'EOF'") {
					s.script(code)
				}
				if language == "console" && strings.HasPrefix(code, "$ succinct ") {
					for step := range strings.SplitSeq(code[len("$ "):], "\n$ ") {
						typed, shown, _ := strings.Cut(step, "\n")
						s.equal(typed, strings.TrimSpace(s.script(typed)), strings.TrimSpace(shown))
						compared++
					}
				}
			}
		})
	}
	if compared == 0 {
		t.Error("found no example")
	}
}

// script returns the output of sh, which finds the command on its PATH and must succeed.
func (s shell) script(code string) string {
	s.Helper()
	var errs strings.Builder
	cmd := exec.CommandContext(s.Context(), "sh", "-ec", code)
	cmd.Dir, cmd.Env, cmd.Stderr = s.dir, s.command().Env, &errs
	cmd.Env = append(cmd.Env, "PATH="+filepath.Dir(binary)+":"+os.Getenv("PATH"))
	out, err := cmd.Output()
	if err != nil {
		s.Fatalf("%s: %v: %s", code, err, &errs)
	}
	return string(out)
}
