package limits

import "golang.org/x/sys/unix"

// machineMemory returns 0 if the system does not tell.
func machineMemory() int64 {
	total, _ := unix.SysctlUint64("hw.memsize")
	return int64(total)
}
