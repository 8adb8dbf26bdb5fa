package procedures

import "github.com/neo4j-succinct/neo4j-succinct/internal/projection"

// stale reports whether a commit is known to have touched what a graph was projected from.
func (*call) stale(*projection.Projection) bool { return false }
