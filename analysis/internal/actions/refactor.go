package actions

import (
	"cmp"
	"slices"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/steps"
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// addRefactorings offers the changes that mend no finding.
func (l *actionList) addRefactorings(d *syntax.Definition, span syntax.Span) {
	rule := l.Grammar.Rule(d.Symbol)
	if l.predictor.Obstacle(rewrite.Extract, d.Symbol) != "" {
		return
	}
	offer := func(kind string, step rewrite.Step, of grammar.Symbol) {
		l.add(Action{Kind: cmp.Or(kind, KindRewritePrefix+string(step)), Title: l.fixTitle(step, of), request: &steps.Request{Step: step, Rule: l.Grammar.Symbols[of].Name}})
	}
	if selection := trimmed(l.Document, span); d.Contains(selection) && !selection.IsZero() && isWhole(l.Document, selection) && rewrite.CanExtract(rule, selection) {
		request := steps.WithSelection(steps.Request{Step: rewrite.Extract, Rule: l.Grammar.Symbols[d.Symbol].Name}, selection)
		l.add(Action{Kind: KindExtract, Title: "Extract " + l.Quote(selection) + " into a rule", request: request})
	}
	if t, ok := l.SymbolAt(span.Start); ok && l.Grammar.Rule(t.Symbol) != nil && l.predictor.Obstacle(rewrite.Inline, t.Symbol) == "" {
		offer(KindInline, rewrite.Inline, t.Symbol)
	}
	hasRepeatStyle := slices.ContainsFunc(l.actions, func(a Action) bool { return a.Kind == KindRewritePrefix+string(rewrite.StyleRepeat) })
	if isList(l.Document, rule) && l.File.Forms().CanRepeat && !hasRepeatStyle {
		offer("", rewrite.Repetition, d.Symbol)
	}
	if hasGroups(rule) {
		offer("", rewrite.Expand, d.Symbol)
	}
	if len(d.Alts) < len(rule.Alts) {
		offer("", rewrite.Merge, d.Symbol)
	}
}

// trimmed narrows a selection to the items in it. It is zero if there are none.
func trimmed(doc *document.Document, span syntax.Span) syntax.Span {
	tokens := doc.File.TokensIn(span)
	isFiller := func(t syntax.Token) bool {
		return t.Kind == syntax.Comment || t.Kind == syntax.Bar || t.Kind == syntax.Comma || t.Kind == syntax.Terminator
	}
	for len(tokens) > 0 && isFiller(tokens[0]) {
		tokens = tokens[1:]
	}
	for len(tokens) > 0 && isFiller(tokens[len(tokens)-1]) {
		tokens = tokens[:len(tokens)-1]
	}
	if len(tokens) == 0 {
		return syntax.Span{}
	}
	return syntax.Span{Start: tokens[0].Start, End: tokens[len(tokens)-1].End}
}

// isWhole guards files where ( can be a terminal or a group: taking one of a pair would change the other.
func isWhole(doc *document.Document, selection syntax.Span) bool {
	text := doc.File.Source(selection)
	return doc.File.Notation.QuotesTerminals() || !doc.File.Forms().Group || strings.Count(text, "(") == strings.Count(text, ")")
}

func isList(doc *document.Document, rule *grammar.Rule) bool {
	return rewrite.IsList(rule, doc.Nullable()) || rewrite.ChainOf(doc.Grammar, rule.Symbol) != nil
}

func hasGroups(rule *grammar.Rule) bool {
	return slices.ContainsFunc(rule.Alts, func(alt grammar.Alt) bool {
		return slices.ContainsFunc(alt.Items, func(item grammar.Item) bool { return item.Group != nil })
	})
}
