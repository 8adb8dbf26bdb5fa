package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// pluginPID waits for the host's one living child, on Linux.
func pluginPID(tb testing.TB) (pid int) {
	tb.Helper()
	eventually(tb, "the host has a plugin process", func() bool {
		paths, err := filepath.Glob("/proc/[0-9]*/status")
		must(tb, err)
		for _, path := range paths {
			status, _ := os.ReadFile(path) // a process may have ended since the listing
			if text := string(status); strings.Contains(text, fmt.Sprintf("\nPPid:\t%d\n", env.HostPID())) && strings.Contains(text, "VmRSS") {
				_, err := fmt.Sscanf(path, "/proc/%d/status", &pid)
				return err == nil
			}
		}
		return false
	})
	return pid
}

// memoryOf returns a field of a process's status, such as VmRSS, in bytes.
func memoryOf(tb testing.TB, pid int, field string) float64 {
	tb.Helper()
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	must(tb, err)
	_, rest, _ := strings.Cut(string(status), field+":")
	var kibibytes float64
	_, err = fmt.Sscan(rest, &kibibytes)
	must(tb, err)
	return 1024 * kibibytes
}
