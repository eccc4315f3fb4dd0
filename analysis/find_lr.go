package analysis

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
	"bnfls/engine/rewrite"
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

func entryPoints(doc *document) []symbol {
	roots := []symbol{doc.g.Start}
	for _, entry := range doc.g.Entries {
		if entry != doc.g.Start {
			roots = append(roots, entry)
		}
	}
	return roots
}

func findLRConflicts(f *finder) {
	if f.Settings.Target != TargetLALR1 {
		return
	}
	start := f.g.Rule(f.g.Start).Head
	a, err := lalr.Build(context.Background(), f.g, entryPoints(f.document), automatonSteps)
	if err != nil {
		f.add(Finding{Code: Limit, Severity: Warning, Span: start, Message: err.Error() + ", so LR conflicts are not checked", symbol: grammar.None})
		return
	}
	f.conflicts = &ConflictCounts{a.ShiftReduce, a.ReduceReduce}
	if !shows(f.document, LRConflict) || expects(f.document, a.Counts) {
		return
	}
	if f.g.Expect != nil {
		addUnexpectedCount(f, a, start)
	}
	causes := a.Causes(f.predictor.remedy())
	if len(causes) > mostLRCauses {
		f.add(Finding{Code: Limit, Severity: Info, Span: start, Message: fmt.Sprintf("only the first %d causes of LR conflicts are reported", mostLRCauses), symbol: grammar.None})
	}
	for _, cause := range causes[:min(len(causes), mostLRCauses)] {
		if isUnexpected(f.document, a, cause) {
			addLRConflict(f, cause)
		}
	}
}

// expects reports whether the file declares just the conflicts that it has.
func expects(doc *document, counts lalr.Counts) bool {
	return doc.g.Expect != nil && *doc.g.Expect == grammar.Expect{ShiftReduce: counts.ShiftReduce, ReduceReduce: counts.ReduceReduce}
}

// isUnexpected reports whether a cause has conflicts of a kind whose number differs from the declared one.
func isUnexpected(doc *document, a *lalr.Automaton, cause lalr.Cause) bool {
	expect := doc.g.Expect
	return expect == nil || cause.ShiftReduce > 0 && expect.ShiftReduce != a.ShiftReduce || cause.ReduceReduce > 0 && expect.ReduceReduce != a.ReduceReduce
}

// addUnexpectedCount explains why conflicts show in spite of %expect. Bison rejects too few as well.
func addUnexpectedCount(f *finder, a *lalr.Automaton, at Span) {
	f.add(Finding{Code: LRConflict, Span: at, symbol: f.g.Start, Message: fmt.Sprintf(
		"the file expects %d shift/reduce and %d reduce/reduce conflicts, but has %d and %d",
		f.g.Expect.ShiftReduce, f.g.Expect.ReduceReduce, a.ShiftReduce, a.ReduceReduce)})
}

// addLRConflict tells of the conflict that the shortest input reaches, and counts the others.
func addLRConflict(f *finder, cause lalr.Cause) {
	const longestInput, mostRelated = 24, 24
	e := cause.Example(longestInput, mostRelated)
	first, second, token := e.Choice[0], e.Choice[1], clipName(e.Choice[0].Token)
	kind := "reduce/reduce"
	if e.IsShiftReduce {
		kind = "shift/reduce"
	}
	var words []string
	if e.IsCut {
		words = append(words, "…")
	}
	for _, terminal := range e.Input {
		words = append(words, clipName(terminal))
	}
	finding := Finding{Code: LRConflict, symbol: first.Rule, Span: f.visible(first.Alt.Span)}
	finding.Message = fmt.Sprintf("on %s, the parser can %s or %s (%s). Input that gets there: %s.", token,
		describeAction(f.document, first), describeAction(f.document, second), kind, strings.Join(append(words, "•", token), " "))
	if count := cause.ShiftReduce + cause.ReduceReduce; count > 1 {
		finding.Message += fmt.Sprintf(" %d conflicts have this cause.", count)
	}
	for _, action := range e.Involved {
		verb := "reduced on "
		if action.Kind == lalr.Shift {
			verb = "shifts "
		}
		finding.Related = append(finding.Related, Related{f.visible(action.Alt.Span), verb + clipName(action.Token)})
	}
	if repair, ok := e.Remedy.(*rewrite.Repair); ok && slices.Contains(repair.Rules, finding.symbol) {
		finding.step = repair.Step
	}
	f.add(finding)
}

func describeAction(doc *document, action lalr.Action) string {
	switch action.Kind {
	case lalr.Accept:
		return "accept the input"
	case lalr.MidRule:
		return "run the mid-rule action at " + dotted(doc, action.Rule, action.Alt.Span, action.Dot)
	case lalr.Reduce:
		return "reduce " + doc.production(action.Rule, action.Alt.Span)
	}
	return "shift in " + dotted(doc, action.Rule, action.Alt.Span, action.Dot)
}

// dotted shows an alternative with a dot at an offset.
func dotted(doc *document, rule symbol, alt Span, at int) string {
	words := []string{doc.spell(rule), doc.File.Notation.Sign}
	for i, part := range []Span{{Start: alt.Start, End: at}, {Start: at, End: alt.End}} {
		if i > 0 {
			words = append(words, "•")
		}
		if quoted := doc.Quote(part); part.Start < part.End && quoted != "ε" {
			words = append(words, quoted)
		}
	}
	return strings.Join(words, " ")
}
