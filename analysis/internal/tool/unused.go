package tool

import (
	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// unusedDeclarations finds the declared names with no rule, that stand in no definition and are not
// kept by a statement. Only those for which counts holds are looked at.
func unusedDeclarations(doc *document.Document, counts func(*grammar.Info) bool) (found []Problem) {
	if len(doc.File.Errors) > 0 || !doc.File.DefinesEveryName() {
		return nil
	}
	g := doc.Grammar
	isUsed, first := make([]bool, len(g.Symbols)), make([]syntax.Span, len(g.Symbols))
	for _, s := range g.Kept {
		isUsed[s] = true
	}
	definitions := doc.File.Definitions
	for _, t := range doc.File.Tokens {
		for len(definitions) > 0 && definitions[0].End <= t.Start {
			definitions = definitions[1:]
		}
		switch {
		case t.Symbol == grammar.None:
		case len(definitions) > 0 && definitions[0].Start <= t.Start:
			isUsed[t.Symbol] = true
		case first[t.Symbol].IsZero():
			first[t.Symbol] = t.Span
		}
	}
	for _, name := range doc.File.Declared {
		if s, ok := doc.File.Named(name); ok && !isUsed[s] && !first[s].IsZero() && counts(&g.Symbols[s]) {
			found = append(found, Problem{Code: codes.UnusedToken, Rule: s, Span: first[s], Message: "no rule uses the token `" + document.ClipName(name) + "`"})
		}
	}
	return found
}
