package main

import (
	"context"
	"errors"
	"os"

	"github.com/spf13/cobra"

	"bnfls/cmd/bnfls/internal/textfile"
	"bnfls/lsp"
)

type serveFlags struct {
	log       string
	verbosity int
}

func (a *app) serveCommand() *cobra.Command {
	var flags serveFlags
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run the language server on standard input and output",
		Args:  expect(0, 0, "no arguments"),
		RunE:  func(cmd *cobra.Command, _ []string) error { return a.serve(cmd.Context(), flags) },
	}
	cmd.Flags().Bool("stdio", true, "accepted for the editors that pass it")
	cmd.Flags().Int("clientProcessId", 0, "accepted for the editors that pass it")
	cmd.Flags().StringVar(&flags.log, "log", "", "append the log to `FILE` instead of standard error")
	cmd.Flags().CountVarP(&flags.verbosity, "verbose", "v", "log events too; twice, every message")
	return cmd
}

func (a *app) serve(ctx context.Context, flags serveFlags) error {
	options := lsp.Options{Version: currentVersion(), Log: a.stderr, Verbosity: flags.verbosity, Decoder: textfile.Decoder{}}
	if flags.log != "" {
		// An editor is better served without its log than not at all.
		if file, err := os.OpenFile(flags.log, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600); err != nil {
			a.warn("logging to standard error instead: %v", err)
		} else {
			defer func() { _ = file.Close() }() // writes are not buffered
			options.Log = file
		}
	}
	err := lsp.Serve(ctx, a.stdin, a.rawStdout, options)
	if errors.Is(err, lsp.ErrNoShutdown) {
		a.raise(exitFindings)
		return nil
	}
	return err
}
