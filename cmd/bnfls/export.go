package main

import "github.com/spf13/cobra"

func (a *app) exportCommand() *cobra.Command {
	var flags settingFlags
	cmd := &cobra.Command{
		Use:   "export FILE|-",
		Short: "Print a grammar as plain productions",
		Args:  expect(1, 1, "one file, or - for standard input"),
	}
	to := choiceFlag(cmd, "to", "the form of the output", "json", "bnf")
	flags.add(cmd, "start", "tokens")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		s, err := a.read(args[0], flags.settings)
		if err != nil {
			return err
		}
		export, err := s.Export()
		if err != nil {
			return about(s.path, err)
		}
		for _, problem := range s.File.Errors {
			a.warn("%s: %s; what cannot be read is exported as one terminal", s.place(problem.Start), problem.Message)
			a.raise(exitFindings)
		}
		if *to == "json" {
			return a.printJSON(export)
		}
		a.printText(export.BNF())
		return nil
	}
	return cmd
}
