package findings

import (
	"bnfls/analysis/internal/codes"
	"bnfls/engine/rewrite"
)

func findRightGrouping(f *finder) {
	if !Shows(f.Document, codes.GroupsRight) {
		return
	}
	for _, rule := range f.Grammar.Rules {
		chain := rewrite.ChainOf(f.Grammar, rule.Symbol)
		if chain == nil || chain.Sign.Span.IsZero() || f.Grammar.Symbols[rule.Symbol].Lexical {
			continue
		}
		finding := Finding{
			Code: codes.GroupsRight, symbol: rule.Symbol, Span: chain.Sign.Span,
			Message: f.Quote(chain.Sign.Span) + " groups to the right in " + f.Spell(rule.Symbol) + "\nWith `-`, that reads `a - b - c` as `a - (b - c)`. A parser can fold a loop to the left.",
		}
		if f.File.Forms().Repeat {
			finding.step = rewrite.Repetition
		}
		f.add(finding)
	}
}
