package basic

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/operators"
	"bnfls/engine/rewrite/internal/rhs"
)

// Chain is a rule of operands and signs that recurses at its end, and so groups to the right:
//
//	A → β γ A | β      A → β [ γ A ]      A → β T with T → γ A | ε
type Chain struct {
	// Sign is an operator among the γ that people read from the left, or is zero.
	Sign grammar.Item

	operand alt
	signs   []alt
	// tail is T, or None.
	tail symbol
}

// ChainOf returns nil for any other rule.
func ChainOf(g *grammar.Grammar, rule symbol) *Chain {
	rounds, bases := rhs.Partition(g.Rule(rule).Alts, func(a alt) bool { return rhs.Last(a.Items) == rule })
	if len(bases) != 1 || len(bases[0].Items) == 0 || rhs.First(bases[0]) == rule {
		return nil
	}
	c, start := &Chain{operand: bases[0], tail: grammar.None}, len(bases[0].Items)
	if len(rounds) == 0 {
		last := c.operand.Items[start-1]
		c.operand.Items, c.tail, rounds, start = c.operand.Items[:start-1], last.Symbol, optionalAlts(g, last), 0
	}
	for _, round := range rounds {
		end := len(round.Items) - 1
		if len(c.operand.Items) == 0 || end <= start || round.Items[end].Symbol != rule || start > 0 && grammar.SharedLength(c.operand.Items, round.Items) < start {
			return nil
		}
		c.signs = append(c.signs, alt{Items: round.Items[start:end], Span: round.Span})
	}
	if c.signs == nil {
		return nil
	}
	c.Sign = operators.ReadFromTheLeft(g, slices.DeleteFunc(slices.Clone(c.signs), func(a alt) bool { return len(a.Items) > 1 }))
	return c
}

// optionalAlts is what an option has, or a rule with one empty alternative.
func optionalAlts(g *grammar.Grammar, it item) []alt {
	if it.Group != nil && it.Group.Min == 0 && it.Group.Max == 1 {
		return it.Group.Alts
	}
	if it.Group != nil || g.Rule(it.Symbol) == nil || g.Rule(it.Symbol).Frozen != "" {
		return nil
	}
	if empty, others := rhs.Partition(g.Rule(it.Symbol).Alts, rhs.IsEmpty); len(empty) == 1 {
		return others
	}
	return nil
}
