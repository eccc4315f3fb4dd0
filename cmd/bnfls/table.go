package main

import (
	"github.com/spf13/cobra"

	"bnfls/analysis"
	"bnfls/analysis/report"
)

func (a *app) tableCommand() *cobra.Command {
	var flags settingFlags
	cmd := &cobra.Command{
		Use:   "table FILE|-",
		Short: "Print what each choice of a predictive parser needs, FIRST and FOLLOW, and the LL(1) table",
		Args:  expect(1, 1, "one file, or - for standard input"),
	}
	format := choiceFlag(cmd, "format", "the form of the output", "text", "json")
	flags.add(cmd, "start", "tokens")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		s, err := a.read(args[0], flags.settings)
		if err != nil {
			return err
		}
		if err := s.Usable(); err != nil {
			return about(s.path, err)
		}
		if _, err := s.Sets(); err != nil {
			return about(s.path, err)
		}
		for _, problem := range s.File.Errors {
			a.warn("%s: %s; what cannot be read counts as one token", s.place(problem.Start), problem.Message)
			a.raise(exitFindings)
		}
		if *format == "json" {
			return a.printJSON(tableAsJSON(s))
		}
		text, err := report.Table(s.Snapshot)
		a.print(harmlessLines(text))
		return err
	}
	return cmd
}

type jsonSets struct {
	Name     string    `json:"name"`
	Nullable bool      `json:"nullable"`
	First    []*string `json:"first"`
	Follow   []*string `json:"follow"`
}

type jsonDecision struct {
	analysis.Decision
	Range jsonRange      `json:"range"`
	Ways  []analysis.Way `json:"ways"`
}

func tableAsJSON(s *source) map[string]any {
	g, rules, decisions := s.File.Grammar, []jsonSets{}, []jsonDecision{}
	sets, _ := s.Sets()
	for _, rule := range s.ParserRules() {
		first, follow := analysis.TokenNames(sets, sets.First(rule.Symbol)), analysis.TokenNames(sets, sets.Follow(rule.Symbol))
		rules = append(rules, jsonSets{g.Symbols[rule.Symbol].Name, sets.IsNullable(rule.Symbol), first, follow})
	}
	for _, d := range s.Decisions() {
		decisions = append(decisions, jsonDecision{d, s.rangeOf(d.Span), d.Ways()})
	}
	return map[string]any{"start": g.Symbols[g.Start].Name, "rules": rules, "decisions": decisions}
}
