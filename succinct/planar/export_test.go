package planar

import (
	"context"
	"slices"
)

// DrawWithOuterFace is Draw, with the face to the left of the edge from u to v as the outer one.
func (g Graph) DrawWithOuterFace(ctx context.Context, u, v int32) (*Drawing, error) {
	p, err := g.embed(ctx, true)
	if err != nil {
		return nil, err
	}
	for d := range p.around(int32(slices.Index(p.original, u))) {
		if p.original[p.head[d]] == v {
			return p.draw(d), nil
		}
	}
	panic("the vertices are not adjacent")
}
