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
}

// ErrFolderInUse is wrapped by the error of [Start] when another host has the data folder.
var ErrFolderInUse = folderlock.ErrHeld

// A Host owns a data folder and a plugin process until it is closed.
type Host struct {
	dataDir string
	log     hclog.Logger
	lock    io.Closer
	plugin  *supervisor
	neo4j   *extractor.Neo4j

	// ctx ends when the host closes, and with it all of running.
	ctx     context.Context
	stop    context.CancelFunc
	running sync.WaitGroup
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
	if options.PluginPath == "" {
		if options.PluginPath, err = os.Executable(); err != nil {
			return nil, err
		}
	}
	if options.Neo4j.URI != "" {
		if h.neo4j, err = extractor.Connect(options.Neo4j); err != nil {
			return nil, err
		}
	}
	if h.lock, err = folderlock.Acquire(ctx, h.dataDir); err != nil {
		return nil, fmt.Errorf("cannot use the data folder %s: %w; a folder serves one host, so stop the other or choose another with --data", h.dataDir, err)
	}
	h.plugin = &supervisor{path: options.PluginPath, settings: plugin.Settings{Dir: filepath.Join(h.dataDir, "graphs")}, log: h.log}
	if _, err := h.plugin.running(); err != nil {
		return nil, err
	}
	return h, nil
}

// Listen starts to serve on the data folder's socket, which only this user may open.
func (h *Host) Listen() error {
	path := socketPath(h.dataDir)
	if err := os.Remove(path); err != nil && !errors.Is(err, os.ErrNotExist) {
		return err
	}
	listener, err := net.Listen("unix", path)
	if err != nil {
		return fmt.Errorf("%w: the data folder must be writable, and its path under 90 bytes", err)
	}
	if err := os.Chmod(path, 0o600); err != nil {
		return errors.Join(err, listener.Close())
	}
	h.log.Info("listening", "socket", path)
	h.running.Go(func() {
		<-h.ctx.Done()
		_ = listener.Close() // it has nothing to flush
	})
	h.running.Go(func() { h.accept(listener) })
	if h.neo4j != nil {
		h.running.Go(h.refreshStale)
	}
	return nil
}

// Client returns a client that calls h within this process.
func (h *Host) Client() *Client {
	return &Client{dial: func(context.Context) (net.Conn, error) {
		theirs, ours := net.Pipe()
		h.running.Go(func() { h.serve(ours) })
		return theirs, nil
	}}
}

// Close cancels all calls, stops the plugin and unlocks the data folder.
func (h *Host) Close() error {
	h.stop()
	h.running.Wait()
	var errs []error
	if h.plugin != nil {
		errs = append(errs, h.plugin.stop())
	}
	if h.neo4j != nil {
		errs = append(errs, h.neo4j.Close())
	}
	if h.lock != nil {
		errs = append(errs, h.lock.Close())
	}
	return errors.Join(errs...)
}
