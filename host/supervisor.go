package host

import (
	"context"
	"sync"

	"github.com/hashicorp/go-hclog"

	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
	"github.com/neo4j-succinct/neo4j-succinct/plugin"
)

// A supervisor keeps a plugin process running.
type supervisor struct {
	path     string
	settings plugin.Settings
	log      hclog.Logger

	mu      sync.Mutex
	process *plugin.Process
}

// running returns the process, starting another if it has ended.
func (s *supervisor) running() (_ *plugin.Process, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.process != nil && s.process.Exited() {
		s.log.Warn("the plugin has ended; starting another", "cleanup", s.process.Stop())
		s.process = nil
	}
	if s.process == nil {
		s.process, err = plugin.Launch(s.path, s.settings, s.log)
	}
	return s.process, err
}

// session opens a stream of calls to the plugin, which lasts until ctx ends.
func (s *supervisor) session(ctx context.Context) (stream, error) {
	process, err := s.running()
	if err != nil {
		return nil, pluginLost(err)
	}
	session, err := process.Session(ctx)
	if err != nil {
		return nil, pluginLost(err)
	}
	return pluginStream{session}, nil
}

func (s *supervisor) stop() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.process == nil {
		return nil
	}
	return s.process.Stop()
}

// A pluginStream explains the failure of a session.
type pluginStream struct{ wire.Plugin_SessionClient }

func (s pluginStream) Recv() (*wire.Response, error) {
	response, err := s.Plugin_SessionClient.Recv()
	if err != nil {
		return nil, pluginLost(err)
	}
	return response, nil
}

func pluginLost(cause error) error {
	return wire.Errorf(wire.Code_UNAVAILABLE, "the plugin process stopped (%v): try again, as the host restarts it; the host's log says why", cause)
}
