package main

import (
	"errors"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/neo4j-succinct/neo4j-succinct/extractor"
	"github.com/neo4j-succinct/neo4j-succinct/host"
	"github.com/neo4j-succinct/neo4j-succinct/internal/config"
)

func (a *app) projectCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "project NAME",
		Short: "Project a graph from Neo4j",
		Example: `  succinct project stays --label Stay --start arrival --end departure --key id
  succinct project overtaking --label Flight --orders scheduled,actual
  succinct project clashes --label Shift --relationship-type OVERLAPS`,
		Args: cobra.ExactArgs(1),
	}
	addConfigFlags(cmd.Flags())
	connection := neo4jFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		settings, err := configFromFlags(cmd.Flags())
		if err != nil {
			return err
		}
		neo4j, err := extractor.Connect(connection())
		if err != nil {
			return err
		}
		err = a.withClient(cmd.Context(), extractor.Connection{}, func(client *host.Client) error {
			row, err := client.Project(cmd.Context(), args[0], settings, neo4j.Database(""))
			if err != nil {
				return err
			}
			return a.print(cmd.OutOrStdout(), row.Columns, func(yield func(host.Row, error) bool) { yield(row, nil) })
		})
		return errors.Join(err, neo4j.Close())
	}
	return cmd
}

// flagName returns a config key in kebab-case.
func flagName(key string) string {
	var name strings.Builder
	for _, r := range key {
		if unicode.IsUpper(r) {
			name.WriteByte('-')
		}
		name.WriteRune(unicode.ToLower(r))
	}
	return name.String()
}

func addConfigFlags(flags *pflag.FlagSet) {
	for _, key := range config.Keys {
		name := flagName(key.Name)
		switch {
		case key.Kind == config.Switch:
			flags.Bool(name, false, key.Help)
		case key.Kind == config.Names:
			flags.StringSlice(name, nil, key.Help+" (comma-separated)")
		case key.Kind == config.Map:
			flags.String(name, "", key.Help+" (JSON, or @FILE)")
		case key.Choices != nil:
			flags.String(name, key.Choices[0], key.Help+"; one of "+strings.Join(key.Choices, ", "))
		default:
			flags.String(name, "", key.Help)
		}
	}
}

// configFromFlags returns the config map of the flags that were given.
func configFromFlags(flags *pflag.FlagSet) (map[string]any, error) {
	settings := map[string]any{}
	for _, key := range config.Keys {
		flag := flags.Lookup(flagName(key.Name))
		if !flag.Changed {
			continue
		}
		var err error
		switch key.Kind {
		case config.Switch:
			settings[key.Name], err = flags.GetBool(flag.Name)
		case config.Names:
			settings[key.Name], err = flags.GetStringSlice(flag.Name)
		case config.Map:
			settings[key.Name], err = readJSON(flag.Value.String())
		case config.Amount:
			settings[key.Name] = readAmount(flag.Value.String())
		default:
			settings[key.Name] = flag.Value.String()
		}
		if err != nil {
			return nil, usagef("--%s: %w", flag.Name, err)
		}
	}
	return settings, nil
}

// readAmount reads a number or a duration like 24h. Other text may be an ISO 8601 duration.
func readAmount(text string) any {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return n
	}
	if f, err := strconv.ParseFloat(text, 64); err == nil {
		return f
	}
	if d, err := time.ParseDuration(text); err == nil {
		return d
	}
	return text
}
