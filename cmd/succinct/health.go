package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"
)

func (a *app) healthCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "health",
		Short: "Exit with 0 if a running host and its plugin answer, and with 1 if not",
		Args:  cobra.NoArgs,
	}
	timeout := cmd.Flags().Duration("timeout", 5*time.Second, "how long to wait for the answer")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		ctx, cancel := context.WithTimeout(cmd.Context(), *timeout)
		defer cancel()
		client, err := a.dial(ctx)
		if err == nil {
			_, err = client.Value(ctx, "version")
			err = errors.Join(err, client.Close())
		}
		if errors.Is(err, context.DeadlineExceeded) {
			return fmt.Errorf("the host or its plugin gave no answer in %v: see the host's log", *timeout)
		}
		if err == nil {
			fmt.Fprintln(cmd.OutOrStdout(), "ok")
		}
		return err
	}
	return cmd
}
