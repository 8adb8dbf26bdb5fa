package host

import (
	"context"
	"math"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/extractor"
	"github.com/neo4j-succinct/neo4j-succinct/internal/config"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

const (
	projectProcedure = "graph.project"
	refreshProcedure = "graph.refresh"
)

// project answers graph.project from the host's Neo4j.
func (h *Host) project(ctx context.Context, call *wire.Call, args []any) (*wire.Response, error) {
	return h.feedBesideWriters(ctx, call, func(ctx context.Context, session stream) (*wire.Response, error) {
		spec, err := parseSpec(args[1])
		if err != nil {
			return nil, err
		}
		return upload(ctx, session, call, h.neo4j.Database(call.GetCaller().GetDatabase()), spec)
	})
}

// feedBesideWriters is feed for a read that sets the Source of its call. A node that is deleted while it is read seems
// to lack its properties, or breaks off the read. So such a failure stands only if no commit came meanwhile, or if it repeats.
func (h *Host) feedBesideWriters(ctx context.Context, call *wire.Call, read func(context.Context, stream) (*wire.Response, error)) (*wire.Response, error) {
	const attempts, sameWay = 8, 3
	seen := map[string]int{}
	for attempt := 1; ; attempt++ {
		response, err := h.feed(ctx, read)
		if err == nil {
			return response, nil
		}
		failure := wire.Failure(err).GetError()
		seen[failure.GetMessage()]++
		mayPass := failure.GetCode() == wire.Code_INVALID || failure.GetCode() == wire.Code_UNAVAILABLE
		if !mayPass || attempt == attempts || seen[failure.GetMessage()] == sameWay || !h.committedSince(ctx, call.GetSource()) {
			return response, err
		}
		call.Source = nil
		select { // A short read would otherwise meet the same commit again.
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(time.Duration(attempt) * 100 * time.Millisecond):
		}
	}
}

// committedSince reports whether the jar knows of a commit that a read of source may have met.
func (h *Host) committedSince(ctx context.Context, source *wire.Source) bool {
	before := source.GetStamp()
	if before.GetEpoch() == "" {
		return false
	}
	touched, _ := h.neo4j.Touched(ctx, source.GetDatabase(), math.MaxInt64) // only its stamp is needed
	after := touched.GetStamp()
	return after.GetEpoch() == before.GetEpoch() && (after.GetCommitting() || after.GetSequence() > before.GetSequence())
}

// feed runs read, which sends Neo4j's data to the plugin, in a session of its own.
func (h *Host) feed(ctx context.Context, read func(context.Context, stream) (*wire.Response, error)) (*wire.Response, error) {
	if h.neo4j == nil {
		return nil, wire.Invalid("the host does not know where Neo4j is: start it with NEO4J_URI, NEO4J_USERNAME and NEO4J_PASSWORD set")
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	session, err := h.plugin.session(ctx)
	if err != nil {
		return nil, err
	}
	response, err := read(ctx, session)
	if err != nil {
		h.log.Info("a projection failed", "error", err)
	}
	return response, err
}

// upload makes a graph.project call with the data of source, and returns its
// one row. After an error the caller must close the stream.
func upload(ctx context.Context, to stream, call *wire.Call, source extractor.Source, spec *extractor.Spec) (_ *wire.Response, err error) {
	if call.Source, err = source.Open(ctx, *spec); err != nil {
		return nil, err
	}
	if call.Source == nil { // the host would read Neo4j in its place
		return nil, wire.Invalid("the source's Open returned no origin: return an extractor.Origin that names the data")
	}
	return send(ctx, to, call, source, spec)
}

// send makes a call that has its Source, and sends what the plugin then asks for.
func send(ctx context.Context, to stream, call *wire.Call, source extractor.Source, spec *extractor.Spec) (*wire.Response, error) {
	response, err := exchange(to, call)
	if err != nil || response.GetDone() {
		return response, err
	}

	// The plugin may refuse at any batch, which must stop the extraction.
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var result struct {
		response *wire.Response
		err      error
	}
	answered := make(chan struct{})
	go func() {
		result.response, result.err = receive(to)
		close(answered)
		cancel()
	}()
	sink := &batchSender{to: to}
	if err = source.Extract(ctx, *spec, sink); err == nil {
		err = sink.send(&wire.Request{Body: &wire.Request_End{End: endOfRead(ctx, call, source, spec)}})
	}
	if err != nil && !sink.broken && ctx.Err() == nil {
		return nil, err // the source's own failure
	}
	<-answered
	return result.response, result.err
}

// endOfRead takes a second stamp from a source that gave one. If that fails, the graph counts as stale.
func endOfRead(ctx context.Context, call *wire.Call, source extractor.Source, spec *extractor.Spec) *wire.End {
	if call.GetSource().GetStamp().GetEpoch() == "" {
		return new(wire.End)
	}
	reopened, err := source.Open(ctx, *spec)
	if err != nil {
		return new(wire.End)
	}
	return &wire.End{Stamp: reopened.GetStamp()}
}

// parseSpec returns what a config map asks to read.
func parseSpec(configMap any) (*extractor.Spec, error) {
	given, _ := configMap.(map[string]any)
	c, err := config.Parse(given)
	if err != nil {
		return nil, err
	}
	return specFor(c), nil
}

func specFor(c *config.Config) *extractor.Spec {
	spec := &extractor.Spec{
		NodeQuery: c.NodeQuery, RelationshipQuery: c.RelationshipQuery, Parameters: c.Parameters, Key: c.Key, Groups: c.GroupBy, Values: c.Values(),
		Owner: c.Owner, OwnerRelationship: c.OwnerRelationship, GroupRelationship: c.GroupRelationship,
		OnRelationships: c.OnRelationships(), Duration: c.Duration != "",
	}
	spec.Label, spec.MoreLabels = firstAndMore(c.Labels)
	spec.RelationshipType, spec.MoreRelationshipTypes = firstAndMore(c.RelationshipTypes)
	return spec
}

func firstAndMore(names []string) (first string, more []string) {
	if len(names) == 0 {
		return "", nil
	}
	return names[0], names[1:]
}

// A batchSender is an [extractor.Sink] on a stream.
type batchSender struct {
	to     stream
	broken bool
}

func (s *batchSender) Nodes(batch *wire.NodeBatch) error {
	return s.send(&wire.Request{Body: &wire.Request_Nodes{Nodes: batch}})
}

func (s *batchSender) Edges(batch *wire.EdgeBatch) error {
	return s.send(&wire.Request{Body: &wire.Request_Edges{Edges: batch}})
}

func (s *batchSender) send(request *wire.Request) error {
	err := s.to.Send(request)
	s.broken = s.broken || err != nil
	return err
}
