package chord

import "context"

// IndexDegrees builds the index of degrees, which a small graph never does by itself.
func (g *Graph) IndexDegrees(ctx context.Context) error {
	return g.degreeIndex.Build(ctx, crossings{g}, nil)
}
