package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"bnfls/analysis"
	"bnfls/engine/earley"
)

type matchFlags struct {
	settingFlags
	tokens, count, tree, file, trace bool
	start                            string
	format                           *string
}

func (a *app) matchCommand() *cobra.Command {
	var flags matchFlags
	cmd := &cobra.Command{
		Use:   "match FILE [SENTENCE...]",
		Short: "Try sentences on a grammar",
		Long: `Try sentences on a grammar. With none given, each line of standard input is one.
A sentence is text with any blanks between its tokens, and \n for a line end.
With --file, the arguments after the grammar are files, and each is one sentence.
Put -- before a sentence that starts with a dash.`,
		Example: "  bnfls match --tree grammar.bnf '1 + 2'\n  bnfls match lua.ebnf --file *.lua",
		Args:    expect(1, -1, "a file, then any sentences"),
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.match(cmd.Context(), args[0], args[1:], &flags)
		},
	}
	cmd.Flags().BoolVar(&flags.tokens, "tokens", false, "take the sentence as terminals separated by blanks")
	cmd.Flags().BoolVar(&flags.file, "file", false, "take the arguments after the grammar as files")
	cmd.Flags().BoolVar(&flags.count, "count", false, "count the parse trees")
	cmd.Flags().BoolVar(&flags.tree, "tree", false, "show a parse tree, and a second one if there is one")
	cmd.Flags().BoolVar(&flags.trace, "trace", false, "show each step of a predictive parser, and the leftmost derivation")
	cmd.MarkFlagsMutuallyExclusive("file", "trace")
	cmd.Flags().StringVar(&flags.start, "start", "", "match against `RULE` instead of the start")
	flags.format = choiceFlag(cmd, "format", "the form of the output", "text", "json")
	flags.add(cmd)
	return cmd
}

func (a *app) match(ctx context.Context, path string, sentences []string, flags *matchFlags) error {
	if path == standardInput && len(sentences) == 0 {
		return errors.New("with the grammar on standard input, give the sentences as arguments")
	}
	if flags.file && len(sentences) == 0 {
		return errors.New("--file needs the files to try, after the grammar")
	}
	s, err := a.readGrammar(path, flags.settings)
	if err != nil {
		return err
	}
	matcher, err := s.Matcher(flags.start)
	if err != nil {
		return about(path, err)
	}
	if flags.file {
		return a.matchFiles(ctx, matcher, sentences, flags)
	}
	try := func(sentence string) error {
		m, err := matcher.Match(ctx, sentence, flags.tokens)
		if err != nil {
			return err
		}
		if m.Verdict != earley.Accepted {
			a.raise(exitFindings)
		}
		var trace *analysis.Trace
		if flags.trace {
			trace, err = m.Trace()
		}
		if *flags.format == "json" {
			answer := m.Answer(flags.tree)
			answer.Trace = trace
			return errors.Join(a.printJSON(answer), err)
		}
		a.printMatch(sentence, m, flags)
		if trace != nil {
			a.print("  ", harmlessLines(strings.ReplaceAll(strings.Join(trace.Lines(), "\n  "), "\n  \n", "\n\n")), "\n")
		}
		return err
	}
	for _, sentence := range sentences {
		if err := try(sentence); err != nil {
			return err
		}
	}
	if len(sentences) > 0 {
		return nil
	}
	lines := bufio.NewScanner(a.stdin)
	lines.Buffer(nil, analysis.MaxSentenceSize)
	for lines.Scan() {
		// Someone may be typing, or another program waiting, so each answer goes out at once.
		if err := errors.Join(try(strings.TrimPrefix(lines.Text(), "\ufeff")), a.stdout.Flush()); err != nil {
			return err
		}
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return fmt.Errorf("a sentence is larger than %d MiB, the limit", analysis.MaxSentenceSize>>20)
	}
	return lines.Err()
}

func (a *app) printMatch(sentence string, m *analysis.Match, flags *matchFlags) {
	paint := a.palette().paint
	if sentence = harmless(sentence); sentence == "" {
		sentence = "ε"
	}
	switch {
	case m.Verdict == earley.Rejected:
		a.print(paint(red, "rejected"), ": ", sentence, "\n  ", harmless(m.Reason), "\n")
	case m.Verdict == earley.Unknown:
		a.print(paint(yellow, "unknown"), ": ", sentence, "\n  ", harmless(m.Reason), "\n")
	case flags.count:
		a.print(paint(green, "accepted"), " (trees: ", m.Trees(), "): ", sentence, "\n")
	default:
		a.print(paint(green, "accepted"), ": ", sentence, "\n")
	}
	if m.Note != "" {
		a.print("  note: ", harmless(m.Note), "\n")
	}
	if flags.tree && m.Verdict == earley.Accepted {
		a.print(drawTrees(m.TwoTrees()))
	}
}

func drawTrees(first, second *analysis.Node) string {
	lines := first.Lines()
	if second != nil {
		if other := second.Lines(); slices.Equal(lines, other) {
			lines = append(lines, "A second tree has the same shape: a rule can match its part in two ways.")
		} else {
			lines = slices.Concat(lines, []string{"A second tree (◀ marks what differs):"}, other)
		}
	}
	var out strings.Builder
	for _, line := range lines {
		out.WriteString("  " + harmless(line) + "\n")
	}
	return out.String()
}
