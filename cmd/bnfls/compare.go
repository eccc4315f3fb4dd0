package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"bnfls/analysis"
	"bnfls/engine/earley"
	"bnfls/engine/sentence"
)

// Without --max-length, all sentences are compared up to one length and single ones up to another.
const (
	usualLength  = 12
	probedLength = 400
)

func (a *app) compareCommand() *cobra.Command {
	var flags settingFlags
	var length int
	cmd := &cobra.Command{
		Use:   "compare OLD NEW",
		Short: "Look for a sentence that only one of two grammars accepts",
		Long: `Look for a shortest sentence that only one of two grammars accepts. They may be in
different notations. Finding none is no proof that the languages are the same.`,
		Args: expect(2, 2, "two files"),
	}
	cmd.Flags().IntVar(&length, "max-length", usualLength, "compare all sentences of up to this many terminals, as far as the work limit allows")
	flags.add(cmd, "start")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if length < 0 || length > probedLength {
			return fmt.Errorf("--max-length goes from 0 to %d", probedLength)
		}
		older, olderErr := a.readGrammar(args[0], flags.settings)
		newer, newerErr := a.readGrammar(args[1], flags.settings)
		if err := errors.Join(olderErr, newerErr); err != nil {
			return err
		}
		probing := probedLength
		if cmd.Flags().Changed("max-length") {
			probing = length
		}
		c, err := sentence.Compare(cmd.Context(), older.File.Grammar, newer.File.Grammar, length, probing)
		if err == nil {
			err = a.printComparison(c, args)
		}
		if other := 1 - c.Side; err == nil && c.Differs && acceptsText(cmd.Context(), []*analysis.Snapshot{older.Snapshot, newer.Snapshot}[other], c.Sentence) {
			a.print(harmless(args[other]), " accepts the same text, but divides it into other terminals\n")
		}
		return err
	}
	return cmd
}

func acceptsText(ctx context.Context, s *analysis.Snapshot, terminals []string) bool {
	matcher, err := s.Matcher("")
	if err != nil {
		return false
	}
	match, err := matcher.Match(ctx, strings.Join(terminals, ""), false)
	return err == nil && match.Verdict == earley.Accepted
}

func (a *app) printComparison(c sentence.Comparison, paths []string) error {
	switch {
	case !c.Differs && c.Checked < 0:
		return errors.New("the grammars are too large to compare")
	case !c.Differs:
		a.print("no difference up to ", counted(c.Checked, "terminal"), "\n")
		return nil
	case len(c.Sentence) == 0:
		a.print("only ", harmless(paths[c.Side]), " accepts the empty sentence: ε\n")
	default:
		a.print("only ", harmless(paths[c.Side]), " accepts: ", harmless(strings.Join(c.Sentence, " ")), "\n")
	}
	if len(c.Sentence) > c.Checked+1 {
		a.print("a shorter one may exist, but not of up to ", counted(c.Checked, "terminal"), "\n")
	}
	a.raise(exitFindings)
	return nil
}
