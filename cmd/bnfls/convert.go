package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"bnfls/analysis"
)

func (a *app) convertCommand() *cobra.Command {
	var flags settingFlags
	formats := strings.Join(analysis.ConvertFormats(), ", ")
	cmd := &cobra.Command{
		Use:   "convert --to FORMAT FILE|-",
		Short: "Print a grammar in another format",
		Long: `Print a grammar in another format, with its comments, so that the format's tool takes it.
What is changed on the way or cannot be carried over is reported on standard error.
The exit status is 1 if a piece had to be left out, so that the language differs.`,
		Example: "  bnfls convert --to antlr Json.ebnf > Json.g4",
		Args:    expect(1, 1, "one file, or - for standard input"),
	}
	to := choiceFlag(cmd, "to", "", analysis.ConvertFormats()...)
	cmd.Flags().Lookup("to").Usage = "the format to write: " + formats
	flags.add(cmd, "start", "tokens")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if !cmd.Flags().Changed("to") {
			return errors.New("convert needs --to with one of " + formats)
		}
		s, err := a.readGrammar(args[0], flags.settings)
		if err != nil {
			return err
		}
		converted, err := s.ConvertContext(cmd.Context(), *to)
		if err != nil {
			return about(s.path, err)
		}
		a.printText(converted.Text)
		for _, note := range converted.Notes {
			a.warn("%s: %s", s.path, note)
		}
		if converted.Incomplete {
			a.raise(exitFindings)
		}
		return nil
	}
	return cmd
}
