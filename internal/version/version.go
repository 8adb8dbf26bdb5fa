// Package version names the release.
package version

// release is the one place that states the version; go generate copies it into the jar's stubs.
const release = "0.1.0"

// String returns the release, as in "1.2.3".
func String() string { return release }
