// Package host runs the plugin, feeds it projections from Neo4j, and serves
// calls on a socket. Its [Client] makes those calls from Go, with no Neo4j in between.
package host

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/neo4j-succinct/neo4j-succinct/extractor"
	"github.com/neo4j-succinct/neo4j-succinct/internal/folderlock"
	"github.com/neo4j-succinct/neo4j-succinct/plugin"
)

// Options configure a Host.
type Options struct {
	// DataDir holds the graphs and the socket. The default is [DefaultDataDir].
	DataDir string
	// PluginPath is the succinct binary. By default the running program is
	// started again, and must call [plugin.ServeIfLaunched].
	PluginPath string
	// Neo4j is where projections read. Without a URI, only clients can supply data.
	Neo4j extractor.Connection
	// Logger takes the host's and the plugin's log. The default discards it.
	Logger hclog.Logger
	Limits Limits
}

// ErrFolderInUse is wrapped by the error of [Start] when another host has the data folder.
var ErrFolderInUse = folderlock.ErrHeld

// A Host owns a data folder and a plugin process until it is closed.
type Host struct {
	dataDir string
	log     hclog.Logger
	lock    io.Closer
	plugin  *supervisor
	neo4j   *loggedNeo4j
	limits  Limits
	metrics *metrics

	// ctx ends when the host closes, and with it all of running.
	ctx     context.Context
	stop    context.CancelFunc
	running sync.WaitGroup
	// listening ends before ctx when the host drains.
	listening     context.Context
	stopListening context.CancelFunc
}

// DefaultDataDir returns $SUCCINCT_DATA, or else succinct in the user's data folder.
func DefaultDataDir() string {
	if dir := os.Getenv("SUCCINCT_DATA"); dir != "" {
		return dir
	}
	if dir := os.Getenv("XDG_DATA_HOME"); dir != "" {
		return filepath.Join(dir, "succinct")
	}
	home, _ := os.UserHomeDir() // without one, the path is relative
	return filepath.Join(home, ".local", "share", "succinct")
}

func socketPath(dataDir string) string { return filepath.Join(dataDir, "host.sock") }

// Start locks the data folder, waiting for another host to leave it until ctx
// ends, and starts the plugin. The host takes calls from [Host.Client] at once,
// and from other processes after [Host.Listen].
func Start(ctx context.Context, options Options) (_ *Host, err error) {
	h := &Host{dataDir: options.DataDir, log: options.Logger}
	h.ctx, h.stop = context.WithCancel(context.Background())
	h.listening, h.stopListening = context.WithCancel(h.ctx)
	defer func() {
		if err != nil {
			err = errors.Join(err, h.Close())
		}
	}()
	if h.dataDir == "" {
		h.dataDir = DefaultDataDir()
	}
	if h.log == nil {
		h.log = hclog.NewNullLogger()
	}
	if h.limits, err = options.Limits.complete(); err != nil {
		return nil, err
	}
	if h.metrics, err = newMetrics(); err != nil {
		return nil, err
	}
	if options.PluginPath == "" {
		if options.PluginPath, err = os.Executable(); err != nil {
			return nil, err
		}
	}
	if options.Neo4j.URI != "" {
		server, err := extractor.Connect(options.Neo4j)
		if err != nil {
			return nil, err
		}
		h.neo4j = &loggedNeo4j{server, h.log}
	}
	if h.lock, err = folderlock.Acquire(ctx, h.dataDir); err != nil {
		return nil, fmt.Errorf("cannot use the data folder %s: %w; a folder serves one host, so stop the other or choose another with --data", h.dataDir, err)
	}
	settings := plugin.Settings{Dir: filepath.Join(h.dataDir, "graphs"), Limits: h.limits.ofPlugin()}
	settings.Direct = &plugin.Direct{ArgumentBytes: h.limits.ArgumentBytes, Procedures: h.metrics.procedures, Counts: h.metrics.directFile}
	h.plugin = &supervisor{path: options.PluginPath, settings: settings, calls: h.metrics.direct, hangTime: h.limits.HangTime, log: h.log}
	process, err := h.plugin.launch(h.ctx)
	if err != nil {
		return nil, err
	}
	h.running.Go(func() { h.plugin.supervise(h.ctx, process) })
	h.running.Go(h.follow)
	if h.neo4j != nil {
		h.running.Go(h.refreshStale)
	}
	return h, nil
}

// Client returns a client that calls h within this process.
func (h *Host) Client() *Client {
	return &Client{dial: func(context.Context) (net.Conn, error) {
		theirs, ours := net.Pipe()
		h.running.Go(func() { h.serve(ours, "") })
		return theirs, nil
	}}
}

// Drain stops listening, and waits until no call is in flight or ctx ends. [Host.Close] follows it.
func (h *Host) Drain(ctx context.Context) {
	h.stopListening()
	for (h.metrics.own.Busy() || h.metrics.direct.Busy()) && ctx.Err() == nil {
		time.Sleep(10 * time.Millisecond)
	}
}

// Close cancels all calls, stops the plugin and unlocks the data folder.
func (h *Host) Close() error {
	h.stop()
	h.running.Wait()
	var errs []error
	if h.neo4j != nil {
		errs = append(errs, h.neo4j.Close())
	}
	if h.metrics != nil {
		_ = h.metrics.directFile.Close() // it has no name, so nothing can be lost
	}
	if h.lock != nil {
		errs = append(errs, h.lock.Close())
	}
	return errors.Join(errs...)
}
