package testenv

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFindJavaPrefersVariablesAndChecksTheRelease(t *testing.T) {
	install := func(version string) string {
		home := t.TempDir()
		if err := os.WriteFile(filepath.Join(home, "release"), []byte("OS=x\nJAVA_VERSION=\""+version+"\"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		return home
	}
	old, exact, later := install("17.0.15"), install("900"), install("901.0.2")
	for _, c := range []struct{ named, general, want, complaint string }{
		{named: exact, general: later, want: exact},
		{general: later, want: later},
		{named: old, general: later, complaint: old},
		{general: old, complaint: "JAVA900_HOME"},
	} {
		t.Setenv("JAVA900_HOME", c.named)
		t.Setenv("JAVA_HOME", c.general)
		got, err := findJava(900)
		if got != c.want || c.want == "" && (err == nil || !strings.Contains(err.Error(), c.complaint)) {
			t.Errorf("%+v: got %q, %v", c, got, err)
		}
	}
}
