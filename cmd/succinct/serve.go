package main

import (
	"context"
	"errors"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/spf13/cobra"

	"github.com/neo4j-succinct/neo4j-succinct/host"
)

func (a *app) serveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "serve",
		Short:   "Run the host that the jar in Neo4j calls",
		Example: "  NEO4J_PASSWORD=secret succinct serve --data /var/lib/succinct",
		Args:    cobra.NoArgs,
	}
	neo4j := neo4jFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		log := hclog.New(&hclog.LoggerOptions{Name: "succinct"})
		starting, cancel := context.WithTimeout(cmd.Context(), 2*time.Second)
		defer cancel()
		h, err := host.Start(starting, host.Options{DataDir: a.dataDir, Neo4j: neo4j(), Logger: log})
		if err != nil {
			return err
		}
		if err = h.Listen(); err == nil {
			<-cmd.Context().Done()
			log.Info("stopping")
		}
		return errors.Join(err, h.Close())
	}
	return cmd
}
