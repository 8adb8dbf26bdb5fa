package permutation

import "context"

// IndexDegrees builds the index of degrees, which a small graph never does by itself.
func (g *Graph) IndexDegrees(ctx context.Context) error {
	return g.inDegrees.Build(ctx, inNeighbors{g}, nil)
}
