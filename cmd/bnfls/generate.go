package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"bnfls/analysis"
	"bnfls/engine/sentence"
)

const (
	mostSentences = 1_000_000
	mostSlack     = 10_000
)

func (a *app) generateCommand() *cobra.Command {
	var flags settingFlags
	var request analysis.Generation
	var seed int64
	cmd := &cobra.Command{
		Use:   "generate FILE|-",
		Short: "Print the shortest sentences of a grammar, or random ones",
		Long:  "Print the shortest sentences of a grammar, or random ones with --seed, one to a line.\nThe empty sentence is an empty line.",
		Args:  expect(1, 1, "one file, or - for standard input"),
	}
	cmd.Flags().IntVarP(&request.Count, "count", "n", 10, "how many sentences")
	cmd.Flags().Int64Var(&seed, "seed", 0, "draw random sentences; the same seed gives the same ones")
	cmd.Flags().IntVar(&request.Slack, "slack", 20, "how many terminals a random sentence may be longer than the shortest")
	cmd.Flags().StringVar(&request.Start, "start", "", "generate from `RULE` instead of the start")
	cmd.Flags().BoolVar(&request.Tokens, "tokens", false, "always put a blank between terminals")
	format := choiceFlag(cmd, "format", "plain lines, or a JSON string to a line", "text", "json")
	flags.add(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if request.Count < 1 || request.Count > mostSentences || request.Slack < 0 || request.Slack > mostSlack {
			return fmt.Errorf("--count goes from 1 to %d, and --slack from 0 to %d", mostSentences, mostSlack)
		}
		if cmd.Flags().Changed("seed") {
			request.Seed = new(uint64(seed))
		}
		s, err := a.readGrammar(args[0], flags.settings)
		if err != nil {
			return err
		}
		err = s.Generate(cmd.Context(), request, func(text string) {
			if *format == "json" {
				_ = a.printJSON(text) // a string always encodes, and write errors stick
			} else {
				a.print(harmless(text), "\n")
			}
		})
		if errors.Is(err, sentence.ErrNoSentence) {
			a.warn("%v", about(s.path, err))
			a.raise(exitFindings)
		} else if err != nil {
			return about(s.path, err)
		}
		return nil
	}
	return cmd
}
