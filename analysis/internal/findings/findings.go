// Package findings works out the diagnostics of a document. Each kind of check has a file, and Find runs them.
package findings

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/conflicts"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/sentences"
	"bnfls/analysis/internal/tool"
	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// Finding is one diagnostic.
type Finding struct {
	Code     codes.Code
	Severity codes.Severity
	// Rule is the name of the rule that the finding is about, without <>. It may be empty.
	Rule    string
	Message string
	Span    syntax.Span
	Related []Related
	// Witness is set on an ambiguous rule.
	Witness *sentences.Witness
	// Cause is set on a conflict or an ambiguity. Lookahead is the number of tokens that settle it, if some number was shown to.
	Cause     cause.Cause
	Lookahead int

	// symbol is the rule, or the undefined name, or None.
	symbol grammar.Symbol
	// step is the rewrite that mends it.
	step rewrite.Step
	// contest is what an LL(1) conflict is about.
	contest *cause.Contest
	// repair tries that of an LR conflict, and isTried says that this has been done.
	repair  func() *conflicts.Cause
	isTried bool
	// suggestion is a name or a directive that a quick fix writes.
	suggestion []string
	// fixes are quick fixes that need no rewrite, the best first.
	fixes []syntax.Fix
	// directives are further quick fixes, whose edits are worked out only when they are listed.
	directives []directiveFix
}

type directiveFix struct{ title, text string }

// Related is a step of a finding's witness.
type Related struct {
	Span    syntax.Span
	Message string
}

// MostSerious returns at most limit findings in the order of the text, leaving out the least serious.
func MostSerious(all []Finding, limit int) []Finding {
	if len(all) <= limit {
		return all
	}
	var room [codes.Off]int
	for i := range all {
		room[all[i].Severity]++
	}
	for severity, left := codes.Error, limit; severity < codes.Off; severity++ {
		room[severity] = min(room[severity], left)
		left -= room[severity]
	}
	kept := make([]Finding, 0, limit)
	for i := range all {
		if room[all[i].Severity]--; room[all[i].Severity] >= 0 {
			kept = append(kept, all[i])
		}
	}
	return kept
}

// finder gathers the findings of one document.
type finder struct {
	*document.Document
	predictor *rewrite.Predictor
	found     []Finding
	conflicts *ConflictCounts
}

// Find runs every check but the search for ambiguity, and lists the findings in the order of the text.
// The counts are nil unless the target is lalr1 and the automaton is within its limit. Once ctx ends, the result is of no use.
func Find(ctx context.Context, doc *document.Document, p *rewrite.Predictor) ([]Finding, *ConflictCounts) {
	f := &finder{Document: doc, predictor: p}
	findUnreadable(f)
	if len(doc.Grammar.Rules) > 0 {
		findInGrammar(f)
		findLRConflicts(ctx, f)
		findForTool(f)
		findExamples(f)
		findSuspects(f)
		findStraySigns(f)
		findDoubts(f)
	}
	return InTextOrder(f.found), f.conflicts
}

// InTextOrder sorts by place and then by severity, and keeps the order of the rest.
func InTextOrder(found []Finding) []Finding {
	// Findings are large, so their order is worked out on indexes.
	order := make([]int32, len(found))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int {
		x, y := &found[a], &found[b]
		return cmp.Or(x.Span.Start-y.Span.Start, int(x.Severity-y.Severity), int(a-b))
	})
	if slices.IsSorted(order) {
		return found
	}
	sorted := make([]Finding, len(order))
	for i, from := range order {
		sorted[i] = found[from]
	}
	return sorted
}

// findInGrammar looks at the text of the rules on another core while it works on their relations.
func findInGrammar(f *finder) {
	aside := &finder{Document: f.Document, predictor: f.predictor}
	wait := onAnotherCore(func() {
		findClusters(aside)
		findUndefined(aside)
		findRightGrouping(aside)
		f.Reachable()
	})
	findNullable(f)
	findCycles(f)
	findLeftRecursion(f)
	findUseless(f)
	findConflicts(f)
	wait()
	f.found = append(f.found, aside.found...)
}

// onAnotherCore starts a job. A panic reaches the goroutine that waits for it, where the server recovers from it.
func onAnotherCore(job func()) (wait func()) {
	failure := make(chan any, 1)
	go func() {
		defer func() { failure <- recover() }()
		job()
	}()
	return func() {
		if panicked := <-failure; panicked != nil {
			panic(panicked)
		}
	}
}

// add keeps a finding unless a setting or an ignore comment hides it, or it rests on a reading that is suspect.
func (f *finder) add(finding Finding) {
	if !Shows(f.Document, finding.Code) || f.Ignores(finding.Span.Start, finding.Code) || restsOnSuspect(f.Document, finding) {
		return
	}
	if severity, ok := f.Settings.Severity[finding.Code]; ok {
		finding.Severity = severity
	} else if finding.Severity == 0 {
		info, _ := finding.Code.Info()
		if finding.Severity = info.Severity; stopsTool(f.Document, finding) {
			finding.Severity = codes.Error
		}
	}
	if finding.symbol != grammar.None {
		finding.Rule = f.Grammar.Symbols[finding.symbol].Name
	}
	if finding.Code == codes.Ambiguous && f.joinsHabit(finding) {
		return
	}
	if len(f.found) == cap(f.found) {
		f.found = slices.Grow(f.found, len(f.found))
	}
	f.found = append(f.found, finding)
}

// ReadyFixes are the quick fixes of a finding that need no rewrite, the best first.
func ReadyFixes(doc *document.Document, finding Finding) []syntax.Fix {
	fixes := slices.Clip(finding.fixes)
	for _, d := range finding.directives {
		fixes = append(fixes, syntax.Fix{Title: d.title, Edits: []syntax.Edit{doc.File.AddDirective(d.text)}})
	}
	return fixes
}

// Finding is released by an alias, so actions reach its private fields by the functions below. A
// method would be released too.

// SymbolOf returns the rule or the undefined name that a finding is about, or None.
func SymbolOf(finding Finding) grammar.Symbol { return finding.symbol }

// StepOf returns the rewrite that is meant for a finding, or "". It may still be refused.
func StepOf(finding Finding) rewrite.Step { return finding.step }

// LookaheadsOf returns the tokens that an LL(1) conflict is about.
func LookaheadsOf(finding Finding) *ll1.Set { return &finding.contest.On }

// SuggestionsOf returns the names or directives that the quick fixes of a finding write.
func SuggestionsOf(finding Finding) []string { return finding.suggestion }

// IsForTopDown reports whether the target is a parser that chooses its way before it has read the phrase.
func IsForTopDown(doc *document.Document) bool {
	return doc.Lookahead() > 0 || cmp.Or(doc.Settings.Target, document.TargetTopDown) == document.TargetTopDown
}

// Shows reports whether findings of code are wanted at all.
func Shows(doc *document.Document, code codes.Code) bool {
	switch code {
	case codes.LL1Conflict:
		if doc.Lookahead() == 0 {
			return false
		}
	case codes.LRConflict:
		if doc.Settings.Target != document.TargetLALR1 {
			return false
		}
	case codes.LeftRecursionDirect, codes.LeftRecursionIndirect, codes.LeftRecursionHidden, codes.CommonPrefix:
		if doc.Settings.Target == document.TargetGeneral || doc.Settings.Target == document.TargetLALR1 {
			return false
		}
	}
	severity, isSet := doc.Settings.Severity[code]
	return severity != codes.Off && (isSet || !tool.Of(doc).Mutes(doc, code)) && !slices.Contains(tool.TargetOf(doc).Hides, code)
}

// SharedCause is equal for the findings about the rules of one loop, and is empty for any other.
func SharedCause(doc *document.Document, finding Finding) string {
	loops := map[codes.Code]func() *document.Loops{codes.LeftRecursionIndirect: doc.LeftCorners, codes.Cycle: doc.Units}[finding.Code]
	if loops == nil || finding.symbol == grammar.None {
		return ""
	}
	return fmt.Sprint(finding.Code, loops().Component[finding.symbol])
}
