package modulartest

import (
	"math/bits"
	"slices"

	"github.com/neo4j-succinct/neo4j-succinct/succinct/modular"
)

// BruteForce is [Naive] straight from the definitions: it tries all 2^n sets of
// vertices, so it suits a dozen.
func BruteForce(n int, arc func(u, v int) bool) string {
	if n == 0 {
		return ""
	}
	m := newMatrix(n, arc)
	var modules []uint
	for set := uint(1); set < 1<<n; set++ {
		if m.isModule(set) {
			modules = append(modules, set)
		}
	}
	// A set comes after its subsets, so its children are the roots so far that lie in it.
	var roots []uint
	built := make(map[uint]subtree)
	for _, set := range modules {
		if slices.ContainsFunc(modules, func(o uint) bool { return o&set != 0 && o&^set != 0 && set&^o != 0 }) {
			continue
		}
		parts := slices.DeleteFunc(slices.Clone(roots), func(o uint) bool { return o&set == 0 })
		roots = append(slices.DeleteFunc(roots, func(o uint) bool { return o&set != 0 }), set)
		children := make([]subtree, len(parts))
		for i, part := range parts {
			children[i] = built[part]
		}
		if built[set] = leaf(bits.TrailingZeros(set)); len(parts) == 0 {
			continue
		}
		kind := modular.Prime
		for _, part := range parts[1:] {
			if m.isModule(parts[0] | part) {
				kind = min(m[children[0].least][built[part].least], modular.Linear)
			}
		}
		if kind == modular.Linear {
			slices.SortFunc(children, func(a, b subtree) int { return int(m[a.least][b.least]) - int(m[b.least][a.least]) })
		}
		built[set] = join(kind, children)
	}
	return built[1<<n-1].text
}

func (m matrix) isModule(set uint) bool {
	first := bits.TrailingZeros(set)
	for out, row := range m {
		for rest := set; set>>out&1 == 0 && rest != 0; rest &= rest - 1 {
			if row[bits.TrailingZeros(rest)] != row[first] {
				return false
			}
		}
	}
	return true
}
