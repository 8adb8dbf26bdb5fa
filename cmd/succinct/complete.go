package main

import (
	"context"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/neo4j-succinct/neo4j-succinct/extractor"
	"github.com/neo4j-succinct/neo4j-succinct/host"
	"github.com/neo4j-succinct/neo4j-succinct/procedures"
)

// completeWith has shells offer the choices for a flag.
func completeWith(cmd *cobra.Command, flag string, choices []string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)))
}

// completeCall offers procedures, and then graphs.
func (a *app) completeCall(cmd *cobra.Command, words []string, prefix string) ([]string, cobra.ShellCompDirective) {
	var offers []string
	for _, p := range procedures.All() {
		switch {
		case len(words) == 0 && strings.HasPrefix(p.Name, prefix):
			offers = append(offers, cobra.CompletionWithDesc(p.Name, p.Help))
		case len(words) == 1 && words[0] == p.Name && len(p.Params) > 0 && p.Params[0].Name == "g":
			return a.completeGraph(cmd, nil, prefix)
		}
	}
	return offers, cobra.ShellCompDirectiveNoFileComp
}

// completeGraph offers graphs for a command's first argument, and files after it.
func (a *app) completeGraph(cmd *cobra.Command, words []string, prefix string) ([]string, cobra.ShellCompDirective) {
	if len(words) > 0 {
		return nil, cobra.ShellCompDirectiveDefault
	}
	var names []string
	if _, err := os.Stat(a.dataDir); err == nil {
		ctx, cancel := context.WithTimeout(cmd.Context(), 3*time.Second)
		defer cancel()
		// A shell has no place for an error: it gets the names that came before it.
		_ = a.withClient(ctx, extractor.Connection{}, func(client *host.Client) error {
			for row, err := range client.Call(ctx, "graph.list") {
				if err != nil {
					return err
				}
				if name, _ := row.Get("graphName").(string); strings.HasPrefix(name, prefix) {
					names = append(names, name)
				}
			}
			return nil
		})
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
