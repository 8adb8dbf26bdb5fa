package limits

// DefaultMemory returns half of the memory of the machine, or of this process's
// control group if that is less. The other half is for Neo4j and mapped graphs.
func DefaultMemory() int64 {
	if total := machineMemory(); total > 0 {
		return total / 2
	}
	return Default.Memory
}
