package main

import (
	"slices"

	"github.com/spf13/cobra"

	"bnfls/analysis"
)

// reporter prints the findings of check in one format.
type reporter interface {
	file(*source)
	end() error
}

func (a *app) checkCommand() *cobra.Command {
	var flags settingFlags
	cmd := &cobra.Command{
		Use:   "check FILE|DIR|- ...",
		Short: "Report what is wrong with grammars",
		Long:  "Report what is wrong with grammars. In a folder, the files with a grammar's extension are checked,\nand Markdown with a grammar fence, unless they are hidden, vendored or ignored by Git.",
		Args:  expect(1, -1, "files, folders or - for standard input"),
	}
	format := choiceFlag(cmd, "format", "the form of the output", "text", "json", "github")
	failOn := choiceFlag(cmd, "fail-on", "exit with 1 on a finding this serious or worse", "warning", "error", "info", "hint", "off")
	onlyGrammars := cmd.Flags().Bool("only-grammars", false, "skip a named file that is no grammar or is in a hidden or vendored folder, as for a hook")
	flags.add(cmd, "target", "start", "tokens")
	flags.addAmbiguityFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		threshold, err := analysis.ParseSeverity(*failOn)
		if err != nil {
			return err
		}
		out := map[string]reporter{
			"text": &textReporter{app: a, colours: a.palette(), flags: flags.given}, "json": &jsonReporter{app: a}, "github": githubReporter{a},
		}[*format]
		if *onlyGrammars {
			args = slices.DeleteFunc(args, isLeftOut)
		}
		a.eachFile(cmd.Context(), args, flags.settings, func(s *source) error {
			if s.Settings.Ambiguity == "on" {
				if err := a.searchAmbiguity(cmd.Context(), s); err != nil {
					return err
				}
			}
			out.file(s)
			if worst := s.MostSerious(1); len(worst) > 0 && worst[0].Severity <= threshold && threshold != analysis.Off {
				a.raise(exitFindings)
			}
			return nil
		})
		return out.end()
	}
	return cmd
}
