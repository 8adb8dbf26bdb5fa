package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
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

// pluginWorks reports whether the plugin uses the processor in the next moment.
func pluginWorks(t *testing.T) bool {
	pid := pluginPID(t)
	ticks := func() (total int) {
		stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
		must(t, err)
		var system int
		_, err = fmt.Sscan(strings.Join(strings.Fields(string(stat))[13:], " "), &total, &system)
		must(t, err)
		return total + system
	}
	before := ticks()
	time.Sleep(300 * time.Millisecond)
	return ticks()-before > 1
}
