package main

import (
	"cmp"
	"context"
	"crypto/x509"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/spf13/cobra"

	"github.com/neo4j-succinct/neo4j-succinct/extractor"
	"github.com/neo4j-succinct/neo4j-succinct/host"
)

// neo4jFlags adds the flags that name Neo4j, and returns a way to read them.
// The variables are not the flags' defaults, which help would print.
func neo4jFlags(cmd *cobra.Command) func() extractor.Connection {
	flags := cmd.Flags()
	uri := flags.String("uri", "", "Neo4j's address (NEO4J_URI; default bolt://localhost:7687)")
	username := flags.String("username", "", "the Neo4j user that projections read as (NEO4J_USERNAME; default neo4j)")
	password := flags.String("password", "", "that user's password; NEO4J_PASSWORD keeps it out of the process list")
	database := flags.String("database", "", "the Neo4j database (NEO4J_DATABASE; default the user's home database)")
	return func() extractor.Connection {
		return extractor.Connection{
			URI:      cmp.Or(*uri, os.Getenv("NEO4J_URI"), "bolt://localhost:7687"),
			Username: cmp.Or(*username, os.Getenv("NEO4J_USERNAME"), "neo4j"),
			Password: cmp.Or(*password, os.Getenv("NEO4J_PASSWORD")),
			Database: cmp.Or(*database, os.Getenv("NEO4J_DATABASE")),
		}
	}
}

// folderWait is how long a command waits for the data folder, while another
// command without a host, or a host that is starting, has it.
const folderWait = time.Minute

// addressVariable names a host to use instead of the data folder's.
const addressVariable = "SUCCINCT_ADDRESS"

// dial connects to a running host.
func (a *app) dial(ctx context.Context) (_ *host.Client, err error) {
	remote := host.Remote{Address: os.Getenv(addressVariable)}
	if remote.Address == "" {
		return host.Dial(ctx, a.dataDir)
	}
	if remote.Token, err = readToken(os.Getenv("SUCCINCT_TOKEN_FILE")); err != nil {
		return nil, err
	}
	if file := os.Getenv("SUCCINCT_TLS_CA"); file != "" {
		text, err := os.ReadFile(file)
		if err != nil {
			return nil, fmt.Errorf("cannot read SUCCINCT_TLS_CA: %w", err)
		}
		if remote.Authorities = x509.NewCertPool(); !remote.Authorities.AppendCertsFromPEM(text) {
			return nil, fmt.Errorf("%s holds no certificate: set SUCCINCT_TLS_CA to a PEM file", file)
		}
	}
	return host.DialRemote(ctx, remote)
}

// withClient runs use against a running host, or if the data folder has none against a plugin of its own.
func (a *app) withClient(ctx context.Context, neo4j extractor.Connection, use func(*host.Client) error) error {
	log := hclog.New(&hclog.LoggerOptions{Level: hclog.Error, DisableTime: true})
	options := host.Options{DataDir: a.dataDir, Neo4j: neo4j, Logger: log}
	if err := applyVariables(limitFlags(&options.Limits)); err != nil {
		return err
	}
	for deadline := time.Now().Add(folderWait); ; {
		client, err := a.dial(ctx)
		if err == nil {
			return errors.Join(use(client), client.Close())
		}
		if !errors.Is(err, host.ErrUnavailable) || os.Getenv(addressVariable) != "" {
			return err
		}
		attempt, cancel := context.WithTimeout(ctx, 200*time.Millisecond)
		own, err := host.Start(attempt, options)
		cancel()
		if err == nil {
			return errors.Join(use(own.Client()), own.Close())
		}
		if !errors.Is(err, host.ErrFolderInUse) || ctx.Err() != nil || time.Now().After(deadline) {
			return err
		}
	}
}
