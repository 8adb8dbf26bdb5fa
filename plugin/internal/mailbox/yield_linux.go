package mailbox

import "syscall"

// yield lets another thread have this core. The system often runs the jar's on the same one, and it could not write meanwhile.
func yield() { _, _, _ = syscall.RawSyscall(syscall.SYS_SCHED_YIELD, 0, 0, 0) }
