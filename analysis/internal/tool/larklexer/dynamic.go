package larklexer

import (
	"context"
	"slices"

	"bnfls/analysis/internal/tool/lexer"
	"bnfls/engine/earley"
	"bnfls/engine/grammar"
)

// dynamic is the lexer of Earley's parser. It has a place at each character. A terminal matches
// there in one way only, the one that Python prefers, and ignored text can be skipped or not.
type dynamic struct{ *vocabulary }

func (d dynamic) Scan(ctx context.Context, text string, budget *earley.Budget) (*lexer.Input, error) {
	s := newScan(ctx, text, budget)
	count := len(s.offsets)
	in := &lexer.Input{Places: make([]earley.Place, count), Gaps: make([]grammar.Span, count), Stops: make([]lexer.Stop, count)}
	doubt := ""
	if d.unknownIgnored != "" {
		doubt = dependsOn(d.unknownIgnored)
	}
	// Going backwards, each place can take over the tokens of those that skipping leads to.
	for at := count - 1; at >= 0 && s.err == nil; at-- {
		place, resume := &in.Places[at], s.offsets[at]
		add := func(token earley.Token) {
			if !slices.ContainsFunc(place.Tokens, func(t earley.Token) bool { return t.Terminal == token.Terminal && t.End == token.End }) {
				place.Tokens, budget.Steps = append(place.Tokens, token), budget.Steps-1
			}
		}
		place.CanEnd = at == count-1
		for _, t := range d.terminals {
			end := s.end(t, at)
			if end > at && t.isUsed {
				add(earley.Token{Terminal: t.symbol, Start: at, End: end})
			}
			if end > at && t.isIgnored {
				for _, token := range in.Places[end].Tokens {
					add(token)
				}
				place.CanEnd, resume = place.CanEnd || in.Places[end].CanEnd, max(resume, in.Stops[end].Start)
			}
		}
		if budget.Steps < 0 {
			return nil, earley.ErrBudget
		}
		in.Gaps[at], in.Stops[at] = grammar.Span{Start: s.offsets[at], End: s.offsets[at]}, lexer.Stuck(resume, "", doubt)
	}
	return in, s.err
}
