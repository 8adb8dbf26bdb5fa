// Command succinct serves, projects and queries succinct graphs.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/neo4j-succinct/neo4j-succinct/host"
	"github.com/neo4j-succinct/neo4j-succinct/internal/version"
	"github.com/neo4j-succinct/neo4j-succinct/plugin"
)

// Exit codes.
const (
	exitFailure = 1
	exitUsage   = 2
)

func main() {
	plugin.ServeIfLaunched()
	os.Exit(run())
}

func run() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	app := new(app)
	cmd, err := app.command().ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	fmt.Fprintln(os.Stderr, "succinct:", err)
	if _, usage := errors.AsType[usageError](err); usage || !app.started {
		fmt.Fprintf(os.Stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
		return exitUsage
	}
	return exitFailure
}

// A usageError is a mistake in the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// An app holds the flags that every command takes.
type app struct {
	dataDir string
	format  string
	// started says that the command line has been accepted.
	started bool
}

func (a *app) command() *cobra.Command {
	root := &cobra.Command{
		Use:           "succinct",
		Short:         "Shortest paths, BFS and modules on overlap and crossing graphs, in a few bytes a node",
		Version:       version.String(),
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(*cobra.Command, []string) error {
			if !slices.Contains(formats, a.format) {
				return usagef("unknown format %q: use %s", a.format, strings.Join(formats, ", "))
			}
			a.started = true
			return nil
		},
	}
	flags := root.PersistentFlags()
	flags.StringVar(&a.dataDir, "data", host.DefaultDataDir(), "the `folder` that holds the graphs (SUCCINCT_DATA)")
	flags.StringVar(&a.format, "format", formats[0], "how to print results: "+strings.Join(formats, ", "))
	root.AddCommand(a.serveCommand(), a.projectCommand(), a.callCommand())
	return root
}
