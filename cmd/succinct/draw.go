package main

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/neo4j-succinct/neo4j-succinct/cmd/succinct/internal/draw"
	"github.com/neo4j-succinct/neo4j-succinct/extractor"
	"github.com/neo4j-succinct/neo4j-succinct/host"
)

func (a *app) drawCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "draw NAME -o FILE.svg",
		Short: "Draw a graph as an SVG picture",
		Long: `Draw a graph as a self-contained SVG: intervals as a timeline, two orders as
crossing lines, arcs on a dial, and any other graph as a tree. With owners,
--path and --around give each owner a lane, and show where and when they met.
A large graph is summarised; --from, --to and --around close in. Project with
--keep-values for real dates or positions on the axis, and the groups' names.`,
		Example: `  succinct draw stays -o stays.svg --path 3 13618
  succinct draw stays -o july.svg --from 2016-07-01 --to 2016-08-01
  succinct draw flights -o late.svg --around 9735
  succinct draw contacts -o spread.svg --trace Ada --from 2026-03-02T09:00
  succinct draw stays -o modules.svg --tree
  succinct draw borders -o borders.svg --visibility
  succinct draw club -o - --witness permutation > why.svg`,
		ValidArgsFunction: a.completeGraph,
	}
	var (
		options draw.Options
		output  string
		// target is the place among the arguments of the second word of --path.
		target int
	)
	flags := cmd.Flags()
	flags.StringVarP(&output, "output", "o", "", "the `file` to write, or - for standard output")
	flags.BoolVar(&options.Tree, "tree", false, "draw the modular decomposition")
	flags.BoolVar(&options.PQTree, "pq-tree", false, "draw the tree of common intervals; the default for three or more orders")
	flags.BoolVar(&options.Visibility, "visibility", false, "draw a planar graph as horizontal bars, joined by vertical lines that do not cross")
	flags.Func("path", "highlight a shortest path between the nodes `A B`", func(source string) error {
		options.Path, target = []string{source}, flags.NArg()
		return nil
	})
	flags.StringVar(&options.Trace, "trace", "", "show who can be reached in time from this `node`, between --from and --to")
	flags.BoolVar(&options.Clique, "clique", false, "highlight a largest clique")
	flags.StringVar(&options.Witness, "witness", "", "highlight why the graph is not in a `class`: "+strings.Join(draw.Classes(), ", "))
	flags.StringVar(&options.From, "from", "", "start the axis at this `value`; without --keep-values, a rank")
	flags.StringVar(&options.To, "to", "", "end the axis at this `value`")
	flags.StringVar(&options.Around, "around", "", "close in on this `node`; with owners, show its intervals and those that meet them")
	completeWith(cmd, "witness", draw.Classes())
	cmd.RunE = func(cmd *cobra.Command, words []string) error {
		if options.Path != nil {
			if len(words) != 2 || target >= len(words) {
				return usagef("give a graph's name, and two nodes after --path: succinct draw NAME --path A B -o FILE.svg")
			}
			options.Path, words = append(options.Path, words[target]), words[1-target:2-target]
		}
		if err := checkDrawing(words, output, options); err != nil {
			return err
		}
		var svg []byte
		err := a.withClient(cmd.Context(), extractor.Connection{}, func(client *host.Client) (err error) {
			svg, err = draw.SVG(cmd.Context(), client, words[0], options)
			return err
		})
		if _, misused := errors.AsType[draw.OptionError](err); misused {
			return usageError{err}
		}
		if err != nil {
			return err
		}
		if output == "-" {
			_, err = cmd.OutOrStdout().Write(svg)
			return err
		}
		if err := replaceFile(output, svg); err != nil {
			return fmt.Errorf("cannot write %s (%w): give -o a file in a folder that exists and that you may write to", output, errors.Unwrap(err))
		}
		return nil
	}
	return cmd
}

func checkDrawing(words []string, output string, o draw.Options) error {
	switch extension := strings.ToLower(filepath.Ext(output)); {
	case len(words) != 1:
		return usagef("give one graph's name: succinct draw NAME -o FILE.svg")
	case output == "":
		return usagef("say where the picture goes: -o FILE.svg, or -o - for standard output")
	case extension != "" && extension != ".svg":
		return usagef("the picture is an SVG, not %s: end the file's name with .svg", extension)
	case len(slices.DeleteFunc([]bool{o.Path != nil, o.Clique, o.Witness != "", o.Trace != ""}, func(set bool) bool { return !set })) > 1:
		return usagef("a picture has one highlight: choose --path, --trace, --clique or --witness")
	case o.Tree && o.PQTree:
		return usagef("a picture has one tree: choose --tree or --pq-tree")
	case o.Witness != "" && !slices.Contains(draw.Classes(), o.Witness):
		return usagef("unknown class %q for --witness: use %s", o.Witness, strings.Join(draw.Classes(), ", "))
	}
	return nil
}

// replaceFile writes a file whole or not at all. A link is followed, and a device or a pipe is written to as it is.
// Its errors are those of package os, which wrap their cause.
func replaceFile(path string, contents []byte) error {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	mode := fs.FileMode(0o666)
	if info, err := os.Stat(path); err == nil {
		if mode = info.Mode(); !mode.IsRegular() {
			return os.WriteFile(path, contents, 0)
		}
	}
	partial := filepath.Join(filepath.Dir(path), ".succinct-"+rand.Text())
	err := os.WriteFile(partial, contents, mode)
	if err == nil {
		err = os.Rename(partial, path)
	}
	if err != nil {
		_ = os.Remove(partial) // it may never have been made
	}
	return err
}
