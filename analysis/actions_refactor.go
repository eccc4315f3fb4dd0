package analysis

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// addRefactorings offers the changes that mend no finding.
func (l *actionList) addRefactorings(d *syntax.Definition, span Span) {
	rule := l.g.Rule(d.Symbol)
	if l.predictor.obstacle(rewrite.Extract, d.Symbol) != "" {
		return
	}
	name := l.spell(d.Symbol)
	offer := func(kind, title string, step rewrite.Step, of symbol, selection Span) {
		l.add(Action{Kind: kind, Title: title, request: withSelection(Request{Step: step, Rule: l.g.Symbols[of].Name}, selection)})
	}
	if selection := trimmed(l.document, span); d.Contains(selection) && !selection.IsZero() && isWhole(l.document, selection) && rewrite.CanExtract(rule, selection) {
		offer(KindExtract, "Extract "+l.Quote(selection)+" into a rule", rewrite.Extract, d.Symbol, selection)
	}
	if t, ok := l.symbolAt(span.Start); ok && l.g.Rule(t.Symbol) != nil && l.predictor.obstacle(rewrite.Inline, t.Symbol) == "" {
		offer(KindInline, "Inline "+l.spell(t.Symbol)+" everywhere and remove it", rewrite.Inline, t.Symbol, Span{})
	}
	hasRepeatStyle := slices.ContainsFunc(l.actions, func(a Action) bool { return a.Kind == KindRewritePrefix+string(rewrite.StyleRepeat) })
	if isList(l.document, rule) && l.File.Forms().CanRepeat && !hasRepeatStyle {
		offer(KindRewritePrefix+string(rewrite.Repetition), "Write the list "+name+" as a repetition", rewrite.Repetition, d.Symbol, Span{})
	}
	if hasGroups(rule) {
		offer(KindRewritePrefix+string(rewrite.Expand), "Expand the EBNF in "+name+" into plain BNF", rewrite.Expand, d.Symbol, Span{})
	}
	if len(d.Alts) < len(rule.Alts) {
		offer(KindRewritePrefix+string(MergeDefinitions), "Merge the definitions of "+name, MergeDefinitions, d.Symbol, Span{})
	}
}

// trimmed narrows a selection to the items in it. It is zero if there are none.
func trimmed(doc *document, span Span) Span {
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
		return Span{}
	}
	return Span{Start: tokens[0].Start, End: tokens[len(tokens)-1].End}
}

// isWhole guards files where ( can be a terminal or a group: taking one of a pair would change the other.
func isWhole(doc *document, selection Span) bool {
	text := doc.File.Source(selection)
	return doc.File.Notation.QuotesTerminals() || !doc.File.Forms().Group || strings.Count(text, "(") == strings.Count(text, ")")
}

func isList(doc *document, rule *grammar.Rule) bool { return rewrite.IsList(rule, doc.nullable()) }

func hasGroups(rule *grammar.Rule) bool {
	return slices.ContainsFunc(rule.Alts, func(alt grammar.Alt) bool {
		return slices.ContainsFunc(alt.Items, func(item grammar.Item) bool { return item.Group != nil })
	})
}
