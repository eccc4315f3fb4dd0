package findings

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/conflicts"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/steps"
	"bnfls/analysis/internal/tool"
	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
	"bnfls/engine/limit"
	"bnfls/engine/syntax"
)

// ConflictCounts are the LALR(1) conflicts that precedence leaves, as Bison counts them.
type ConflictCounts struct {
	ShiftReduce  int `json:"shift_reduce"`
	ReduceReduce int `json:"reduce_reduce"`
}

// findLRConflicts only groups the conflicts. ExplainConflicts finds their causes and repairs.
func findLRConflicts(ctx context.Context, f *finder) {
	when := tool.Of(f.Document).OnOtherParser()
	isChecked := f.Settings.Target == document.TargetLALR1
	if !isChecked && (when == "" || f.Settings.Target != f.File.Target() || len(f.File.Errors) > 0) {
		return
	}
	start := f.Grammar.Rule(f.Grammar.Start).Head
	if !isChecked {
		addOtherParser(ctx, f, when, start)
		return
	}
	a, err := f.Automaton(ctx)
	if err != nil {
		f.add(Finding{Code: codes.Limit, Severity: codes.Warning, Span: start, Message: err.Error() + ", so LR conflicts are not checked", symbol: grammar.None})
		return
	}
	f.conflicts = &ConflictCounts{a.ShiftReduce, a.ReduceReduce}
	findUnexpectedInAlts(f, a)
	findNeverReduced(f, a)
	if !Shows(f.Document, codes.LRConflict) || f.Expects(a.Counts) {
		return
	}
	if f.Grammar.Expect != nil {
		addUnexpectedCount(f, a, start)
	}
	causes := a.Causes(steps.Remedy(f.predictor))
	if len(causes) > limit.LRCauses {
		f.add(Finding{Code: codes.Limit, Severity: codes.Info, Span: start, Message: fmt.Sprintf("only the first %d causes of LR conflicts are reported", limit.LRCauses), symbol: grammar.None})
	}
	for _, group := range causes[:min(len(causes), limit.LRCauses)] {
		if isUnexpected(f.Document, a, group) {
			e := group.Example(conflicts.LongestInput, conflicts.MostInvolved)
			f.add(conflictFinding(f.Document, e, "the parser cannot choose in "+f.Spell(e.Choice[0].Rule)+describeMoves(f.Document, e)+describeInput(e)+describeCount(group)))
		}
	}
}

// addOtherParser tells of conflicts in one line, since the tool's usual parser does not mind them.
func addOtherParser(ctx context.Context, f *finder, when string, at syntax.Span) {
	// Nobody has asked for the automaton, so it may take only a part of the usual time.
	a, err := f.BuildAutomaton(ctx, limit.LRSteps/10)
	if err != nil || a.Total() == 0 || f.ChoosesTarget() || f.Settings.Severity[codes.LRConflict] == codes.Off {
		return
	}
	f.add(Finding{
		Code: codes.Limit, Severity: codes.Info, Span: at, symbol: grammar.None,
		Message: fmt.Sprintf("%d shift/reduce and %d reduce/reduce conflicts are not shown\nThat is because %s.\nTo see them, use `--target lalr1` or the comment `bnfls: target=lalr1`.",
			a.ShiftReduce, a.ReduceReduce, when),
		directives: []directiveFix{{"Show the LALR(1) conflicts (`bnfls: target=lalr1`)", "target=lalr1"}, {"Never show them (`bnfls: target=general`)", "target=general"}},
	})
}

// isUnexpected reports whether a cause has conflicts of a kind whose number differs from the declared one.
func isUnexpected(doc *document.Document, a *lalr.Automaton, group lalr.Cause) bool {
	expect := doc.Grammar.Expect
	return expect == nil || group.ShiftReduce > 0 && !doc.IsExpected(expect.ShiftReduce, a.ShiftReduce) ||
		group.ReduceReduce > 0 && !doc.IsExpected(expect.ReduceReduce, a.ReduceReduce)
}

const unexpectedCount = "%s expects %d shift/reduce and %d reduce/reduce conflicts, but has %d and %d"

// addUnexpectedCount explains why conflicts show in spite of %expect. Bison rejects too few as well.
func addUnexpectedCount(f *finder, a *lalr.Automaton, at syntax.Span) {
	severity := codes.Error
	if f.Grammar.SplitsStates {
		severity = codes.Warning // the tool's own count may differ
	}
	finding := Finding{Code: codes.LRConflict, Severity: severity, Span: at, symbol: f.Grammar.Start, Message: fmt.Sprintf(
		unexpectedCount, "the file", f.Grammar.Expect.ShiftReduce, f.Grammar.Expect.ReduceReduce, a.ShiftReduce, a.ReduceReduce)}
	for _, e := range tool.Of(f.Document).Editor(f.Document).(body.Declarer).Expectations() {
		count := strconv.Itoa(map[bool]int{false: a.ShiftReduce, true: a.ReduceReduce}[e.IsReduceReduce])
		if e.Alt == nil && f.File.Source(e.Span) != count && finding.fixes == nil {
			finding.Span, finding.fixes = e.Span, []syntax.Fix{{Title: "Expect " + count + " conflicts", Edits: []syntax.Edit{{Span: e.Span, Text: count}}}}
		}
	}
	f.add(finding)
}

// findUnexpectedInAlts checks each %expect that stands in an alternative.
func findUnexpectedInAlts(f *finder, a *lalr.Automaton) {
	for _, rule := range f.Grammar.Rules {
		for i, alt := range rule.Alts {
			if alt.Marks == nil || alt.Marks.Expect == nil || !f.Reachable()[rule.Symbol] {
				continue
			}
			if want, got := alt.Marks.Expect, a.CountsOf(&rule.Alts[i]); !f.IsExpected(want.ShiftReduce, got.ShiftReduce) || !f.IsExpected(want.ReduceReduce, got.ReduceReduce) {
				f.add(Finding{Code: codes.Format, Span: alt.Span, symbol: rule.Symbol, Message: fmt.Sprintf(
					unexpectedCount, f.Production(rule.Symbol, alt.Span), want.ShiftReduce, want.ReduceReduce, got.ShiftReduce, got.ReduceReduce)})
			}
		}
	}
}

func conflictFinding(doc *document.Document, e lalr.Example, message string) Finding {
	finding := Finding{Code: codes.LRConflict, symbol: e.Choice[0].Rule, Span: doc.Visible(e.Choice[0].Alt.Span), Message: message}
	for _, action := range e.Involved {
		verb := "reduced on "
		if action.Kind == lalr.Shift {
			verb = "shifts "
		}
		finding.Related = append(finding.Related, Related{doc.Visible(action.Alt.Span), verb + spellToken(action)})
	}
	return finding
}

// describeMoves tells of the conflict that the shortest input reaches.
func describeMoves(doc *document.Document, e lalr.Example) string {
	kind := "reduce/reduce"
	if e.IsShiftReduce {
		kind = "shift/reduce"
	}
	return fmt.Sprintf("\nOn %s, the parser can %s or %s (%s).", spellToken(e.Choice[0]), describeAction(doc, e.Choice[0]), describeAction(doc, e.Choice[1]), kind)
}

func spellToken(action lalr.Action) string {
	if action.Token == "end of input" {
		return "the " + action.Token
	}
	return joinWords([]string{action.Token})
}

func describeInput(e lalr.Example) string {
	words := slices.Concat(e.Input, []string{"•", e.Choice[0].Token})
	if e.IsCut {
		words = slices.Insert(words, 0, "…")
	}
	return "\nInput that gets there: " + joinWords(words)
}

func joinWords(words []string) string {
	clipped := make([]string, len(words))
	for i, word := range words {
		clipped[i] = document.ClipName(word)
	}
	return grammar.SetOff(strings.Join(clipped, " "))
}

func describeCount(group lalr.Cause) string {
	if group.Total() == 1 {
		return ""
	}
	return fmt.Sprintf("\n%d conflicts have this cause.", group.Total())
}

func describeAction(doc *document.Document, action lalr.Action) string {
	switch action.Kind {
	case lalr.Accept:
		return "accept the input"
	case lalr.MidRule:
		return "run the mid-rule action at " + dotted(doc, action.Rule, action.Alt.Span, action.Dot)
	case lalr.Reduce:
		return "reduce " + doc.Production(action.Rule, action.Alt.Span)
	}
	return "shift in " + dotted(doc, action.Rule, action.Alt.Span, action.Dot)
}

// dotted shows an alternative with a dot at an offset.
func dotted(doc *document.Document, rule grammar.Symbol, alt syntax.Span, at int) string {
	words := []string{doc.Spelling(rule), doc.File.Notation.Sign}
	for i, part := range []syntax.Span{{Start: alt.Start, End: at}, {Start: at, End: alt.End}} {
		if i > 0 {
			words = append(words, "•")
		}
		if quoted := doc.Excerpt(part); part.Start < part.End && quoted != "ε" {
			words = append(words, quoted)
		}
	}
	return grammar.SetOff(strings.Join(words, " "))
}
