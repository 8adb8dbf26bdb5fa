//go:build !amd64 || purego

package bitvec

func rank(v *Vector, i int) int { return portableRank(v, i) }

func selectOne(v *Vector, k int) int { return portableSelect(v, k) }
