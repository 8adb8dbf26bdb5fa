package main

import (
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/neo4j-succinct/neo4j-succinct/internal/config"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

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

func addConfigFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	for _, key := range config.Keys {
		name := flagName(key.Name)
		switch {
		case key.Kind == config.Switch:
			flags.Bool(name, false, key.Help)
		case key.Kind == config.Names:
			flags.StringSlice(name, nil, key.Help+" (comma-separated)")
		case key.Kind == config.Map:
			flags.String(name, "", key.Help+" (JSON, or @FILE)")
		case key.Kind == config.Amount:
			flags.String(name, "", key.Help+" (a number, or a duration such as 24h or P7D)")
		case key.Choices != nil:
			flags.String(name, key.Choices[0], key.Help+"; one of "+strings.Join(key.Choices, ", "))
			completeWith(cmd, name, key.Choices)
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

// keyInMessage finds a config key in a message, unless it is part of a quotation.
var keyInMessage = regexp.MustCompile(`"[^"]*"|config key \w+|\b([a-z]+[A-Z]\w+|start and end)\b`)

// checkConfig refuses as wrong usage what the plugin would refuse, and spells the keys as flags.
func checkConfig(settings map[string]any) error {
	values, err := wire.Of(settings)
	if err != nil {
		return usageError{err}
	}
	r := values.Reader()
	entries, _ := r.Any().(map[string]any)
	if _, err = config.Parse(entries); err == nil {
		return nil
	}
	return usagef("%s", keyInMessage.ReplaceAllStringFunc(err.Error(), func(key string) string {
		if key[0] == '"' {
			return key
		}
		return "--" + flagName(strings.Replace(strings.TrimPrefix(key, "config key "), " and ", " and --", 1))
	}))
}
