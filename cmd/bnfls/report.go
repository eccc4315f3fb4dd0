package main

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"bnfls/analysis/report"
)

func (a *app) reportCommand() *cobra.Command {
	var flags settingFlags
	var output string
	cmd := &cobra.Command{
		Use:     "report FILE|-",
		Short:   "Draw a grammar as one HTML page",
		Long:    "Print one self-contained HTML page with railroad diagrams, findings, FIRST and FOLLOW, and the LL(1) table.",
		Example: "  bnfls report -o grammar.html grammar.bnf",
		Args:    expect(1, 1, "one file, or - for standard input"),
		RunE: func(cmd *cobra.Command, args []string) error {
			s, err := a.read(args[0], flags.settings)
			if err != nil {
				return err
			}
			if err := a.searchAmbiguity(cmd.Context(), s); err != nil {
				return err
			}
			var page bytes.Buffer
			if err := report.Write(cmd.Context(), &page, s.Snapshot, filepath.Base(s.path)); err != nil {
				return about(s.path, err)
			}
			if output == "" {
				a.printText(page.String())
				return nil
			}
			if isSameFile(output, s.path) {
				return errors.New("--output would overwrite the grammar")
			}
			return os.WriteFile(output, page.Bytes(), 0o666)
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write the page to `FILE`")
	flags.add(cmd, "target", "start", "tokens")
	flags.addAmbiguityFlag(cmd)
	cmd.Flags().Lookup("ambiguity").Usage = "search for ambiguity (default true)"
	return cmd
}

func isSameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}
