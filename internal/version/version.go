// Package version names the release.
package version

// release is the one place that states the version; the jar's build reads it from here.
const release = "0.1.0"

// String returns the release, as in "1.2.3".
func String() string { return release }
