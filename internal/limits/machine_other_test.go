//go:build !darwin

package limits

import (
	"testing"
	"testing/fstest"
)

func TestTheLeastMemoryLimitCounts(t *testing.T) {
	for name, c := range map[string]struct {
		groups, file, limit string
		want                int64
	}{
		"no limit":         {"0::/\n", "memory.max", "max\n", 4 << 20},
		"a parent's limit": {"0::/a/b\n", "a/memory.max", "1000\n", 1000},
		"another's limit":  {"0::/a/b\n", "c/memory.max", "1000\n", 4 << 20},
		"version 1":        {"3:cpu:/\n2:memory:/a\n", "memory/memory.limit_in_bytes", "2000\n", 2000},
		"over the machine": {"2:memory:/\n", "memory/memory.limit_in_bytes", "9223372036854771712\n", 4 << 20},
	} {
		got := memoryIn(fstest.MapFS{
			"proc/meminfo":            {Data: []byte("MemTotal:       4096 kB\nMemFree: 1 kB\n")},
			"proc/self/cgroup":        {Data: []byte(c.groups)},
			"sys/fs/cgroup/" + c.file: {Data: []byte(c.limit)},
		})
		if got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}
