package analysis

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// Finding is one diagnostic.
type Finding struct {
	Code     Code
	Severity Severity
	// Rule is the name of the rule that the finding is about, without <>. It may be empty.
	Rule    string
	Message string
	Span    Span
	Related []Related
	// Witness is set on an ambiguous rule.
	Witness *Witness

	// symbol is the rule, or the undefined name, or None.
	symbol symbol
	// step is the rewrite that mends it.
	step rewrite.Step
	// on is the lookaheads that an LL(1) conflict is about.
	on *ll1.Set
	// suggestion is a name or a directive that a quick fix writes.
	suggestion []string
	// fixes are quick fixes that need no rewrite, the best first.
	fixes []quickFix
	// directives are further quick fixes, whose edits are worked out only when they are listed.
	directives []directiveFix
}

type directiveFix struct{ title, text string }

type quickFix struct {
	title string
	edits []Edit
}

// Related is a step of a finding's witness.
type Related struct {
	Span    Span
	Message string
}

// Findings lists all findings in the order of the text. The caller must not change them.
func (s *Snapshot) Findings() []Finding { return s.findings() }

// MostSerious returns at most limit findings in the order of the text, leaving out the least serious.
func (s *Snapshot) MostSerious(limit int) []Finding {
	all := s.Findings()
	if len(all) <= limit {
		return all
	}
	var room [Off]int
	for i := range all {
		room[all[i].Severity]++
	}
	for severity, left := Error, limit; severity < Off; severity++ {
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

// finder gathers the findings of one snapshot.
type finder struct {
	*Snapshot
	found []Finding
}

func (s *Snapshot) find() []Finding {
	f := &finder{Snapshot: s}
	f.findUnreadable()
	if len(s.g.Rules) > 0 {
		f.findInGrammar()
		f.findLRConflicts()
		f.findForTool()
		f.findExamples()
		f.findStrays()
		f.findDoubts()
	}
	return inTextOrder(f.found)
}

func inTextOrder(found []Finding) []Finding {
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
func (f *finder) findInGrammar() {
	aside, failure := &finder{Snapshot: f.Snapshot}, make(chan any, 1)
	go func() {
		defer func() { failure <- recover() }()
		aside.findClusters()
		aside.findUndefined()
		f.reachable()
	}()
	f.findNullable()
	f.findCycles()
	f.findLeftRecursion()
	f.findUseless()
	f.findConflicts()
	// A panic must reach the caller's goroutine, where the server recovers from it.
	if cause := <-failure; cause != nil {
		panic(cause)
	}
	f.found = append(f.found, aside.found...)
}

// add keeps a finding unless a setting or an ignore comment hides it.
func (f *finder) add(finding Finding) {
	if !f.Settings.shows(finding.Code) {
		return
	}
	if ignored := f.directives.ignored; ignored != nil {
		if d := f.File.DefinitionAt(finding.Span.Start); d != nil && (ignored[ignoreKey{d.Symbol, ""}] || ignored[ignoreKey{d.Symbol, finding.Code}]) {
			return
		}
	}
	if severity, ok := f.Settings.Severity[finding.Code]; ok {
		finding.Severity = severity
	} else if finding.Severity == 0 {
		info, _ := finding.Code.Info()
		finding.Severity = info.Severity
	}
	if finding.symbol != grammar.None {
		finding.Rule = f.g.Symbols[finding.symbol].Name
	}
	if len(f.found) == cap(f.found) {
		f.found = slices.Grow(f.found, len(f.found))
	}
	f.found = append(f.found, finding)
}

func (f *finder) findUnreadable() {
	if p := f.File.Limit; p != nil {
		f.add(Finding{Code: Limit, Span: p.Span, Message: p.Message + "; the file is not analysed", symbol: grammar.None})
	}
	if p := f.File.Foreign; p != nil {
		f.add(Finding{Code: Notation, Severity: Warning, Span: p.Span, Message: p.Message, symbol: grammar.None})
	}
	for _, p := range f.File.Errors {
		rule := grammar.None
		if d := f.File.DefinitionAt(p.Start); d != nil && d.Broken {
			rule = d.Symbol
		}
		f.add(Finding{Code: Syntax, Span: p.Span, Message: p.Message, symbol: rule})
	}
	for _, remark := range f.File.Rejections {
		f.addRemark(Format, remark)
	}
	for _, p := range f.directives.problems {
		f.add(Finding{Code: Directive, Span: p.Span, Message: p.Message, symbol: grammar.None})
	}
}

// readyFixes are the quick fixes of a finding that need no rewrite, the best first.
func (s *Snapshot) readyFixes(finding Finding) []quickFix {
	fixes := slices.Clip(finding.fixes)
	for _, d := range finding.directives {
		fixes = append(fixes, quickFix{d.title, []Edit{s.File.AddDirective(d.text)}})
	}
	return fixes
}

func (f *finder) addRemark(code Code, remark syntax.Remark) {
	finding := Finding{Code: code, Span: remark.Span, Message: remark.Message, symbol: grammar.None}
	if d := f.File.DefinitionAt(remark.Start); d != nil {
		finding.symbol = d.Symbol
	}
	for _, fix := range remark.Fixes {
		finding.fixes = append(finding.fixes, quickFix{fix.Title, fix.Edits})
	}
	f.add(finding)
}

// spell is a symbol as the user writes it.
func (s *Snapshot) spell(of symbol) string { return clip(s.g.Symbols[of].Spelling, 120) }

// Quote is the text of span on one line and without comments or actions, cut short if it is long.
func (s *Snapshot) Quote(span Span) string {
	const longest = 60
	tokens := s.File.TokensIn(span)
	shows := func(t syntax.Token) bool { return t.Kind != syntax.Comment && t.Kind != syntax.Declaration }
	if len(tokens) == 1 && shows(tokens[0]) {
		return clip(s.File.Source(tokens[0].Span), longest)
	}
	var out strings.Builder
	end := span.Start
	for _, t := range tokens {
		if out.Len() > 4*longest {
			break
		}
		if shows(t) {
			if out.Len() > 0 && t.Start > end {
				out.WriteByte(' ')
			}
			out.WriteString(s.File.Source(t.Span))
			end = t.End
		}
	}
	if out.Len() == 0 {
		return "ε"
	}
	return clip(out.String(), longest)
}

// production shows an alternative with its rule, as in expr ::= expr "+" term.
func (s *Snapshot) production(rule symbol, alt Span) string {
	return s.spell(rule) + " " + s.File.Notation.Sign + " " + s.Quote(alt)
}

func clip(text string, characters int) string {
	if len(text) <= characters {
		return text
	}
	for i := range text {
		if characters--; characters < 0 {
			return text[:i] + "…"
		}
	}
	return text
}

// listed joins up to limit of names with commas and says how many more there are.
func listed(names []string, limit int) string {
	if len(names) <= limit {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:limit], ", "), len(names)-limit)
}

func (s *Snapshot) listRules(rules []symbol, limit int) string {
	names := make([]string, len(rules))
	for i, rule := range rules[:min(len(rules), limit)] {
		names[i] = s.spell(rule)
	}
	return listed(names, limit)
}

// headAt is the head of the definition that holds span.
func (s *Snapshot) headAt(span Span) Span { return s.File.DefinitionAt(span.Start).Head }
