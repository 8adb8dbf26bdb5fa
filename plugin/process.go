package plugin

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"

	"github.com/hashicorp/go-hclog"
	goplugin "github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// runtimeVariables are those that a plugin inherits.
var runtimeVariables = []string{"GOMAXPROCS", "GOMEMLIMIT", "GOGC", "GOTRACEBACK", "GORACE", "GOCOVERDIR"}

// A Process is a running plugin, as its host sees it.
type Process struct {
	client   *goplugin.Client
	graphs   wire.PluginClient
	lifeline *os.File
	sockets  string
}

// Launch starts the program at path as a plugin.
func Launch(path string, settings Settings, log hclog.Logger) (*Process, error) {
	encoded, err := json.Marshal(settings)
	if err != nil {
		return nil, err
	}
	p := new(Process)
	if p.sockets, err = os.MkdirTemp("", "succinct"); err != nil {
		return nil, err
	}
	theirs, ours, err := os.Pipe()
	if err != nil {
		return nil, errors.Join(err, os.Remove(p.sockets))
	}
	p.lifeline = ours
	cmd := exec.Command(path)
	cmd.ExtraFiles = []*os.File{theirs}
	cmd.Env = []string{settingsVariable + "=" + string(encoded), goplugin.EnvUnixSocketDir + "=" + p.sockets}
	for _, name := range runtimeVariables {
		if value, ok := os.LookupEnv(name); ok {
			cmd.Env = append(cmd.Env, name+"="+value)
		}
	}
	p.client = goplugin.NewClient(&goplugin.ClientConfig{
		HandshakeConfig:  handshake,
		Plugins:          goplugin.PluginSet{service: new(binding)},
		AllowedProtocols: []goplugin.Protocol{goplugin.ProtocolGRPC},
		Cmd:              cmd,
		SkipHostEnv:      true,
		Logger:           log,
		GRPCDialOptions:  []grpc.DialOption{grpc.WithStaticStreamWindowSize(window), grpc.WithStaticConnWindowSize(window)},
	})
	if err := errors.Join(p.connect(), theirs.Close()); err != nil {
		return nil, errors.Join(fmt.Errorf("cannot start the plugin %s: %w", path, err), p.Stop())
	}
	return p, nil
}

func (p *Process) connect() error {
	protocol, err := p.client.Client()
	if err != nil {
		return err
	}
	dispensed, err := protocol.Dispense(service)
	p.graphs, _ = dispensed.(wire.PluginClient)
	return err
}

// Session opens a stream of calls, which lasts until ctx ends.
func (p *Process) Session(ctx context.Context) (wire.Plugin_SessionClient, error) {
	return p.graphs.Session(ctx)
}

// Exited reports whether the process has ended.
func (p *Process) Exited() bool { return p.client.Exited() }

// Stop ends the process and removes its socket.
func (p *Process) Stop() error {
	p.client.Kill()
	return errors.Join(p.lifeline.Close(), os.RemoveAll(p.sockets))
}
