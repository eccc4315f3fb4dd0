package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"bnfls/analysis"
	"bnfls/engine/rewrite"
)

type fixFlags struct {
	settingFlags
	outputFlags
	steps   []string
	request analysis.Request
}

func (a *app) fixCommand() *cobra.Command {
	var flags fixFlags
	long := "Rewrite a grammar, keeping its language, comments and style. The new text is printed,\nunless --write or --diff is given.\n\nSteps:\n"
	for _, info := range analysis.Steps() {
		long += fmt.Sprintf("  %-22s %s\n", info.Step, strings.ReplaceAll(info.Doc, "`", ""))
	}
	cmd := &cobra.Command{
		Use:     "fix --apply STEP[,STEP] FILE|-",
		Short:   "Rewrite a grammar without changing its language",
		Long:    long,
		Example: "  bnfls fix --apply top-down --diff grammar.bnf\n  bnfls fix --apply left-factor --rule statement --write grammar.bnf",
		Args:    expect(1, 1, "one file, or - for standard input"),
		RunE:    func(cmd *cobra.Command, args []string) error { return a.fix(cmd.Context(), args[0], &flags) },
	}
	cmd.Flags().StringSliceVar(&flags.steps, "apply", nil, "the `STEPS` to take, in order")
	cmd.Flags().StringVar(&flags.request.Rule, "rule", "", "work only on the rule `NAME` and what it needs")
	cmd.Flags().BoolVar(&flags.request.DropEmpty, "drop-empty", false, "let epsilon take the empty sentence out of the language")
	cmd.Flags().BoolVar(&flags.request.Explain, "explain", false, "show the steps on standard error")
	flags.outputFlags.add(cmd)
	flags.settingFlags.add(cmd, "style", "method", "start", "tokens", "target")
	cmd.MarkFlagsMutuallyExclusive("write", "diff")
	return cmd
}

func (f *fixFlags) check() error {
	var known []string
	for _, info := range analysis.Steps() {
		known = append(known, string(info.Step))
	}
	if len(f.steps) == 0 {
		return fmt.Errorf("fix needs --apply with some of: %s", strings.Join(known, ", "))
	}
	for _, step := range f.steps {
		if !slices.Contains(known, step) {
			return fmt.Errorf("there is no step %q; choose from %s", step, strings.Join(known, ", "))
		}
	}
	if f.request.DropEmpty && !slices.Contains(f.steps, string(rewrite.Epsilon)) {
		return errors.New("--drop-empty goes with the step epsilon")
	}
	return nil
}

func (a *app) fix(ctx context.Context, path string, flags *fixFlags) error {
	if err := flags.check(); err != nil {
		return err
	}
	original, err := a.read(path, flags.settings)
	if err != nil {
		return err
	}
	current, request := *original, flags.request
	// A style or method asked for on the command line is meant for this run, whatever the file says.
	request.Style, request.Method = flags.settings.Style, flags.settings.Method
	for _, step := range flags.steps {
		request.Step = rewrite.Step(step)
		outcome, err := current.Rewrite(ctx, request)
		if err != nil {
			return about(path, err)
		}
		a.tell(&current, request, outcome)
		current.Snapshot, current.located = outcome.After, &located{path, outcome.After.File.Text, outcome.After.Mapper}
	}
	return a.deliver(original, current.File.Text, flags.outputFlags)
}

// tell reports on standard error all that the new text does not show.
func (a *app) tell(s *source, request analysis.Request, outcome *analysis.Outcome) {
	if request.Explain {
		lines := append([]string{"Step " + string(request.Step)}, outcome.Explanation...)
		if len(outcome.Edits) == 0 {
			lines = append(lines, "Nothing changes.")
		}
		_, _ = fmt.Fprint(a.stderr, harmlessLines(strings.Join(lines, "\n")), "\n\n")
	}
	for _, note := range outcome.Notes {
		a.warn("%s: %s: %s", s.path, request.Step, note)
	}
	for _, refusal := range outcome.Refusals {
		place := s.path
		if !refusal.Span.IsZero() {
			place = s.place(refusal.Span.Start)
		}
		a.warn("%s: %s refused: %s", place, request.Step, strings.ReplaceAll(refusal.Reason, "\n", "\n    "))
		a.raise(exitFindings)
	}
	if outcome.Summary != "" {
		a.warn("%s: %s: %s", s.path, request.Step, outcome.Summary)
	}
}
