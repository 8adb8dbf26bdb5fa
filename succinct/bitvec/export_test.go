package bitvec

// The twins of the assembly.
var (
	PortableRank   = portableRank
	PortableSelect = portableSelect
)
