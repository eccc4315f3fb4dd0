package sentences

import (
	"context"
	"slices"

	"bnfls/engine/earley"
	"bnfls/engine/grammar"
	"bnfls/engine/lexical"
	"bnfls/engine/limit"
)

// token is a stretch of a sentence, with the written terminals that it can be.
type token struct {
	grammar.Span
	terminals []grammar.Symbol
}

// tokens cuts an accepted sentence as its tree does, since the longest match can be wrong where there is no lexer.
func (m *Match) tokens() (all []token) {
	var walk func(*earley.Tree)
	walk = func(tree *earley.Tree) {
		switch {
		case m.grammar.Rule(tree.Symbol) != nil && !slices.Contains(m.doc.Tokens(), tree.Symbol):
			for _, child := range tree.Children {
				walk(child)
			}
		case tree.Start < tree.End:
			all = append(all, token{m.spanOf(tree), []grammar.Symbol{tree.Symbol}})
		}
	}
	if m.result.Verdict == earley.Accepted {
		walk(m.result.Tree(mostNodes))
		return all
	}
	scanner := lexical.NewScanner(m.doc.Grammar, m.doc.Tokens(), m.doc.Skipped(), m.doc.Grammar.Start)
	if scanner == nil {
		return nil
	}
	in, err := plainLexer{scanner, grammar.None}.Scan(context.Background(), m.text, &earley.Budget{Steps: limit.MatchSteps})
	for i := 0; err == nil && i < len(in.Places)-1; i++ {
		all = append(all, token{Span: in.Stops[i].Span})
		for _, found := range in.Places[i].Tokens {
			all[i].terminals = append(all[i].terminals, found.Terminal)
		}
	}
	return all
}
