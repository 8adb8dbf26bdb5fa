//go:build !darwin

package limits

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"strings"
)

// machineMemory returns 0 if the system does not tell.
func machineMemory() int64 { return memoryIn(os.DirFS("/")) }

// memoryIn returns the least of Linux's total and the limits of this process's
// control groups, of either version, and of the groups above them.
func memoryIn(root fs.FS) (least int64) {
	consider := func(file, format string, unit int64) {
		text, _ := fs.ReadFile(root, file) // a missing file sets no limit, and nor does "max"
		var n int64
		if _, err := fmt.Sscanf(string(text), format, &n); err == nil && n > 0 && (least == 0 || n*unit < least) {
			least = n * unit
		}
	}
	consider("proc/meminfo", "MemTotal: %d kB", 1<<10)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 || fields[1] != "" && fields[1] != "memory" {
			continue
		}
		for group := path.Join("/", fields[2]); ; group = path.Dir(group) {
			consider(path.Join("sys/fs/cgroup", group, "memory.max"), "%d", 1)
			consider(path.Join("sys/fs/cgroup/memory", group, "memory.limit_in_bytes"), "%d", 1)
			if group == "/" {
				break
			}
		}
	}
	return least
}
