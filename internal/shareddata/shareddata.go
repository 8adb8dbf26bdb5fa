// Package shareddata finds the public data sets that tests and benchmarks read.
// They are kept outside the project, in shared/data beside the checkout.
package shareddata

import (
	"os"
	"path/filepath"
	"testing"
)

// Path returns the path of a data file. Where the file is absent it skips the
// test, or fails it when CI is set.
func Path(tb testing.TB, name string) string {
	tb.Helper()
	path, err := Find(name)
	if err != nil {
		if os.Getenv("CI") != "" {
			tb.Fatalf("CI needs the data sets: %v", err)
		}
		tb.Skipf("no data set: %v", err)
	}
	return path
}

// Find returns the path of a data file, from anywhere inside the checkout.
func Find(name string) (string, error) {
	dir, err := os.Getwd()
	if err != nil {
		return "", err
	}
	for dir != filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
		dir = filepath.Dir(dir)
	}
	path := filepath.Join(dir, "..", "shared", "data", name)
	_, err = os.Stat(path)
	return path, err
}
