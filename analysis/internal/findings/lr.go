package findings

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// ConflictCounts are the LALR(1) conflicts that precedence leaves, as Bison counts them.
type ConflictCounts struct {
	ShiftReduce  int `json:"shift_reduce"`
	ReduceReduce int `json:"reduce_reduce"`
}

const (
	// automatonSteps is several times what the grammars of MySQL and PostgreSQL take.
	automatonSteps = 20_000_000
	mostLRCauses   = 500
)

func entryPoints(doc *document.Document) []grammar.Symbol {
	roots := []grammar.Symbol{doc.Grammar.Start}
	for _, entry := range doc.Grammar.Entries {
		if entry != doc.Grammar.Start {
			roots = append(roots, entry)
		}
	}
	return roots
}

func findLRConflicts(f *finder) {
	if f.Settings.Target != document.TargetLALR1 {
		return
	}
	start := f.Grammar.Rule(f.Grammar.Start).Head
	a, err := lalr.Build(context.Background(), f.Grammar, entryPoints(f.Document), automatonSteps)
	if err != nil {
		f.add(Finding{Code: codes.Limit, Severity: codes.Warning, Span: start, Message: err.Error() + ", so LR conflicts are not checked", symbol: grammar.None})
		return
	}
	f.conflicts = &ConflictCounts{a.ShiftReduce, a.ReduceReduce}
	if !Shows(f.Document, codes.LRConflict) || expects(f.Document, a.Counts) {
		return
	}
	if f.Grammar.Expect != nil {
		addUnexpectedCount(f, a, start)
	}
	causes := a.Causes(f.predictor.Remedy())
	if len(causes) > mostLRCauses {
		f.add(Finding{Code: codes.Limit, Severity: codes.Info, Span: start, Message: fmt.Sprintf("only the first %d causes of LR conflicts are reported", mostLRCauses), symbol: grammar.None})
	}
	for _, cause := range causes[:min(len(causes), mostLRCauses)] {
		if isUnexpected(f.Document, a, cause) {
			addLRConflict(f, cause)
		}
	}
}

// expects reports whether the file declares just the conflicts that it has.
func expects(doc *document.Document, counts lalr.Counts) bool {
	return doc.Grammar.Expect != nil && *doc.Grammar.Expect == grammar.Expect{ShiftReduce: counts.ShiftReduce, ReduceReduce: counts.ReduceReduce}
}

// isUnexpected reports whether a cause has conflicts of a kind whose number differs from the declared one.
func isUnexpected(doc *document.Document, a *lalr.Automaton, cause lalr.Cause) bool {
	expect := doc.Grammar.Expect
	return expect == nil || cause.ShiftReduce > 0 && expect.ShiftReduce != a.ShiftReduce || cause.ReduceReduce > 0 && expect.ReduceReduce != a.ReduceReduce
}

// addUnexpectedCount explains why conflicts show in spite of %expect. Bison rejects too few as well.
func addUnexpectedCount(f *finder, a *lalr.Automaton, at syntax.Span) {
	f.add(Finding{Code: codes.LRConflict, Span: at, symbol: f.Grammar.Start, Message: fmt.Sprintf(
		"the file expects %d shift/reduce and %d reduce/reduce conflicts, but has %d and %d",
		f.Grammar.Expect.ShiftReduce, f.Grammar.Expect.ReduceReduce, a.ShiftReduce, a.ReduceReduce)})
}

// addLRConflict tells of the conflict that the shortest input reaches, and counts the others.
func addLRConflict(f *finder, cause lalr.Cause) {
	const longestInput, mostRelated = 24, 24
	e := cause.Example(longestInput, mostRelated)
	first, second, token := e.Choice[0], e.Choice[1], document.ClipName(e.Choice[0].Token)
	kind := "reduce/reduce"
	if e.IsShiftReduce {
		kind = "shift/reduce"
	}
	var words []string
	if e.IsCut {
		words = append(words, "…")
	}
	for _, terminal := range e.Input {
		words = append(words, document.ClipName(terminal))
	}
	finding := Finding{Code: codes.LRConflict, symbol: first.Rule, Span: f.Visible(first.Alt.Span)}
	finding.Message = fmt.Sprintf("on %s, the parser can %s or %s (%s). Input that gets there: %s.", token,
		describeAction(f.Document, first), describeAction(f.Document, second), kind, strings.Join(append(words, "•", token), " "))
	if count := cause.ShiftReduce + cause.ReduceReduce; count > 1 {
		finding.Message += fmt.Sprintf(" %d conflicts have this cause.", count)
	}
	for _, action := range e.Involved {
		verb := "reduced on "
		if action.Kind == lalr.Shift {
			verb = "shifts "
		}
		finding.Related = append(finding.Related, Related{f.Visible(action.Alt.Span), verb + document.ClipName(action.Token)})
	}
	if repair, ok := e.Remedy.(*rewrite.Repair); ok && slices.Contains(repair.Rules, finding.symbol) {
		finding.step = repair.Step
	}
	f.add(finding)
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
	words := []string{doc.Spell(rule), doc.File.Notation.Sign}
	for i, part := range []syntax.Span{{Start: alt.Start, End: at}, {Start: at, End: alt.End}} {
		if i > 0 {
			words = append(words, "•")
		}
		if quoted := doc.Quote(part); part.Start < part.End && quoted != "ε" {
			words = append(words, quoted)
		}
	}
	return strings.Join(words, " ")
}
