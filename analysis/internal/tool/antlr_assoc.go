package tool

import (
	"slices"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// FrozenByAssociativity lists the rules in which the model lacks nothing but ANTLR's <assoc=right>.
// A rewrite that writes their levels out loses nothing.
func FrozenByAssociativity(doc *document.Document) (rules []grammar.Symbol) {
	for _, rule := range doc.Grammar.Rules {
		if !slices.ContainsFunc(rule.Alts, func(alt grammar.Alt) bool { return alt.Marks != nil && alt.Marks.RightAssoc }) {
			continue
		}
		tokens, hasMore := doc.File.TokensIn(doc.File.DefinitionAt(rule.Head.Start).Span), doc.Grammar.Symbols[rule.Symbol].Lexical
		for i, t := range tokens {
			text := strings.Join(strings.Fields(doc.File.Source(t.Span)), "")
			isLazy := i > 0 && text == "?" && slices.Contains([]string{"?", "*", "+"}, doc.File.Source(tokens[i-1].Span))
			hasMore = hasMore || isLazy || t.Kind == syntax.Declaration && text != "<assoc=right>" && text != "<assoc=left>"
		}
		if !hasMore {
			rules = append(rules, rule.Symbol)
		}
	}
	return rules
}
