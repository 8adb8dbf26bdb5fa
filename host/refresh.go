package host

import (
	"context"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// refresh answers graph.refresh from the host's Neo4j.
func (h *Host) refresh(ctx context.Context, call *wire.Call, _ []any) (*wire.Response, error) {
	return h.feedBesideWriters(ctx, call, func(ctx context.Context, session stream) (*wire.Response, error) {
		return h.refreshIn(ctx, session, call)
	})
}

// refreshIn asks the plugin how a graph was projected, and reads its data again.
func (h *Host) refreshIn(ctx context.Context, session stream, call *wire.Call) (*wire.Response, error) {
	recipe, err := exchange(session, &wire.Call{Procedure: "internal.recipe", Arguments: call.GetArguments(), Caller: call.GetCaller()})
	if err != nil || recipe.GetRows() == 0 {
		return recipe, err
	}
	r := recipe.GetValues().Reader()
	database, fingerprint, build := string(r.Next().Text), r.Next().Int, r.Next().Int
	given, _ := r.Any().(map[string]any)
	response, err := h.readAgain(ctx, session, call, database, fingerprint, given)
	if err != nil && ctx.Err() == nil {
		h.noteFailure(ctx, call, build, err)
	}
	return response, err
}

// noteFailure tells the plugin why a refresh failed, for staleReason. It takes
// a new session, as the refresh's own may be in the middle of its data.
func (h *Host) noteFailure(ctx context.Context, refresh *wire.Call, build int64, cause error) {
	var arguments wire.Values
	name := refresh.GetArguments().Reader()
	arguments.Add(name.Next())
	arguments.AddInt(build)
	arguments.AddString(wire.Failure(cause).GetError().GetMessage())
	h.tell(ctx, "internal.failed", &arguments)
}

// tell makes a call that has no answer, in a new session. If that fails the plugin is gone, and no one is left to be told.
func (h *Host) tell(ctx context.Context, procedure string, arguments *wire.Values) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	session, err := h.plugin.session(ctx)
	if err == nil {
		_, err = exchange(session, &wire.Call{Procedure: procedure, Arguments: arguments})
	}
	if err != nil {
		h.log.Debug("cannot tell the plugin", "procedure", procedure, "error", err)
	}
}

func (h *Host) readAgain(ctx context.Context, session stream, call *wire.Call, database string, fingerprint int64, given map[string]any) (*wire.Response, error) {
	spec, err := parseSpec(given)
	if err != nil {
		return nil, err
	}
	spec.Refresh = true
	source := h.neo4j.Database(database)
	if call.Source, err = source.Open(ctx, *spec); err != nil {
		return nil, err
	}
	call.Source.Recipe = fingerprint
	return send(ctx, session, call, source, spec)
}

const (
	// refreshPoll is how often the host looks for graphs that want a refresh.
	refreshPoll = 250 * time.Millisecond
	// longestRest is the most that failures put off a graph's next refresh.
	longestRest = time.Minute
)

// A rest keeps a graph from being refreshed again too soon.
type rest struct {
	length time.Duration
	until  time.Time
}

// refreshStale refreshes the graphs whose onChange is 'refresh' as they turn
// stale, one at a time, until the host closes. A graph rests as long as its
// refresh took, so that steady writes cannot keep Neo4j reading all the time.
func (h *Host) refreshStale() {
	rests := map[string]rest{}
	for {
		select {
		case <-h.ctx.Done():
			return
		case <-time.After(refreshPoll):
		}
		next := map[string]rest{}
		for _, name := range h.dueGraphs() {
			if next[name] = rests[name]; time.Now().After(rests[name].until) {
				next[name] = h.refreshDue(name, rests[name])
			}
		}
		rests = next
	}
}

func (h *Host) refreshDue(name string, last rest) rest {
	var arguments wire.Values
	arguments.AddString(name)
	started := time.Now()
	failure := h.answer(h.ctx, &wire.Call{Procedure: refreshProcedure, Arguments: &arguments}).GetError()
	length := time.Since(started)
	if failure != nil && h.ctx.Err() == nil {
		length = max(length, min(2*last.length+time.Second, longestRest))
		h.log.Warn("cannot refresh a stale graph; it answers as before", "graph", name, "error", failure, "retry", length.String())
	}
	return rest{length, time.Now().Add(length)}
}

// dueGraphs returns the graphs that want a refresh; none while the plugin is down.
func (h *Host) dueGraphs() (names []string) {
	ctx, cancel := context.WithCancel(h.ctx)
	defer cancel()
	session, err := h.plugin.session(ctx)
	if err != nil {
		return nil
	}
	response, err := exchange(session, &wire.Call{Procedure: "internal.due"})
	for ; err == nil; response, err = receive(session) {
		for r := response.GetValues().Reader(); r.More(); {
			names = append(names, string(r.Next().Text))
		}
		if response.GetDone() {
			break
		}
	}
	return names
}
