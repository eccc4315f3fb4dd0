package main

import (
	"github.com/spf13/cobra"

	"bnfls/analysis"
	"bnfls/engine/syntax"
)

func (a *app) fmtCommand() *cobra.Command {
	var settings settingFlags
	var output outputFlags
	var check bool
	cmd := &cobra.Command{
		Use:   "fmt FILE|DIR|- ...",
		Short: "Align the signs and bars of grammars",
		Long:  "Align the signs and bars of grammars in their own notation. Only blanks change.",
		Args:  expect(1, -1, "files, folders or - for standard input"),
		Run: func(cmd *cobra.Command, args []string) {
			a.eachFile(cmd.Context(), args, settings.settings, func(s *source) error {
				edits, err := s.File.Format(analysis.Span{End: len(s.File.Text)})
				if err != nil {
					a.warn("%s: not formatted: %v", s.path, err)
					a.raise(exitFindings)
				}
				if !check {
					return a.deliver(s, syntax.ApplyEdits(s.File.Text, edits), output)
				}
				if len(edits) > 0 {
					a.print(harmless(s.path), "\n")
					a.raise(exitFindings)
				}
				return nil
			})
		},
	}
	output.add(cmd)
	cmd.Flags().BoolVar(&check, "check", false, "list the files that would change, and exit with 1 if there are any")
	settings.add(cmd)
	cmd.MarkFlagsMutuallyExclusive("write", "diff", "check")
	return cmd
}
