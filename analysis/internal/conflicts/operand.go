package conflicts

import (
	"fmt"
	"iter"
	"slices"

	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// lowerOperands replace an operand of an infix operator, or the item of a list, by the level below it.
func (v *version) lowerOperands(c *Cause) iter.Seq[proposal] {
	return func(yield func(proposal) bool) {
		for _, a := range c.Involved {
			if len(a.Alt.Items) == 0 || a.Kind != lalr.Reduce || !isInfix(a.Alt) && c.Reason != cause.List || v.sharesRuleWithOperators(a) {
				continue
			}
			at := len(a.Alt.Items) - 1
			if isInfix(a.Alt) && v.rankOf(a.Alt).assoc == grammar.AssocRight {
				at = 0
			}
			lower := v.levelBelow(a.Alt.Items[at].Symbol)
			if lower != grammar.None && lalr.CanReplace(v.Grammar, a.Rule, a.Alt, at, lower) && !v.offerOperand(yield, c, a, at, lower) {
				return
			}
		}
	}
}

// unaryOperands do the same for a prefix or postfix operator that takes the top level.
func (v *version) unaryOperands(c *Cause) iter.Seq[proposal] {
	return func(yield func(proposal) bool) {
		all := c.reduced()
		for _, conflict := range c.Conflicts {
			all = append(all, conflict.Operators...)
		}
		for i, a := range all {
			items, at := a.Alt.Items, 0
			if len(items) < 2 || slices.ContainsFunc(all[:i], func(other lalr.Action) bool { return other.Alt == a.Alt }) {
				continue
			}
			// A loose prefix, such as "not", is meant to take more than the nearest operand.
			if sign := v.firstSign(items[0]); len(items) == 2 && sign != grammar.None && v.rankOfToken(sign, rewrite.Prefix).rank == rankOfSign("-", rewrite.Prefix) {
				at = 1
			}
			if lower := v.levelOfOperands(items[at].Symbol, a); lower != grammar.None && !v.offerOperand(yield, c, a, at, lower) {
				return
			}
		}
	}
}

// offerOperand offers nothing if an action on the way down would no longer run.
func (v *version) offerOperand(yield func(proposal) bool, c *Cause, a lalr.Action, at int, lower symbol) bool {
	operand, changed := a.Alt.Items[at], slices.Clone(a.Alt.Items)
	if changed[at].Symbol = lower; !v.handsOn(operand.Symbol, lower, nil) {
		c.Obstacle = "the code that makes " + v.Spell(operand.Symbol) + " of " + v.Spell(lower) + " would be skipped"
		return true
	}
	return yield(proposal{
		Change: lalr.Change{Mends: c.Conflicts}, edits: []syntax.Edit{{Span: operand.Span, Text: v.Grammar.Symbols[lower].Spelling}},
		title:    "Replace the operand " + v.Spell(operand.Symbol) + " by " + v.Spell(lower) + " in " + v.Production(a.Rule, a.Alt.Span),
		reshapes: []symbol{a.Rule, operand.Symbol}, counts: map[string]int{v.altKey(a.Rule, a.Alt.Items): -1, v.altKey(a.Rule, changed): 1},
	})
}

// sharesRuleWithOperators holds where lowering an operand would put several operators on one level.
func (v *version) sharesRuleWithOperators(a lalr.Action) bool {
	return slices.ContainsFunc(v.Grammar.Rule(a.Rule).Alts, func(other grammar.Alt) bool {
		return isInfix(&other) && isInfix(a.Alt) && v.rankOf(&other).rank != v.rankOf(a.Alt).rank
	})
}

// levelBelow returns the one rule that is an alternative of s all alone, or None.
func (v *version) levelBelow(s symbol) symbol {
	below, rule := grammar.None, v.Grammar.Rule(s)
	for i := 0; rule != nil && i < len(rule.Alts); i++ {
		if items := rule.Alts[i].Items; len(items) == 1 && v.Grammar.Rule(items[0].Symbol) != nil && !v.Grammar.Symbols[items[0].Symbol].Lexical {
			if below != grammar.None {
				return grammar.None
			}
			below = items[0].Symbol
		}
	}
	return below
}

// levelOfOperands is for a prefix or postfix operator at the bottom of the levels that takes the top one
// as its operand. If the levels from the top down to P have only infix operators that repeat, the top
// derives P (op P)*, and the operator can take the nearest P instead. The lower levels lose sentences,
// so nothing else may use them.
func (v *version) levelOfOperands(top symbol, a lalr.Action) symbol {
	inner, bottom := map[symbol]int{}, top
	for v.isInfixLevel(bottom) && inner[v.levelBelow(bottom)] == 0 && v.levelBelow(bottom) != top {
		level := v.Grammar.Rule(bottom)
		for _, alt := range level.Alts {
			if inner[alt.Items[0].Symbol]++; len(alt.Items) > 1 {
				inner[alt.Items[len(alt.Items)-1].Symbol]++
			}
		}
		bottom = v.levelBelow(bottom)
	}
	if bottom == top || len(a.Alt.Items) < 2 || isInfix(a.Alt) {
		return grammar.None
	}
	if a.Rule != bottom {
		if !slices.ContainsFunc(v.Grammar.Rule(bottom).Alts, func(alt grammar.Alt) bool { return len(alt.Items) == 1 && alt.Items[0].Symbol == a.Rule }) {
			return grammar.None
		}
		inner[a.Rule]++
	}
	delete(inner, top)
	isUsedElsewhere := slices.ContainsFunc(v.EntryPoints(), func(root symbol) bool { return inner[root] > 0 })
	for _, rule := range v.Grammar.Rules {
		grammar.EachSymbol(rule.Alts, func(item grammar.Item) {
			if left, isInner := inner[item.Symbol]; isInner {
				inner[item.Symbol], isUsedElsewhere = left-1, isUsedElsewhere || left == 0
			}
		})
	}
	if isUsedElsewhere {
		return grammar.None
	}
	return bottom
}

// isInfixLevel reports whether a rule is L → N | L op N | …, or all of it the other way round.
func (v *version) isInfixLevel(s symbol) bool {
	next := v.levelBelow(s)
	if next == grammar.None || len(v.Grammar.Rule(s).Alts) < 2 {
		return false
	}
	allAre := func(first, last symbol) bool {
		return !slices.ContainsFunc(v.Grammar.Rule(s).Alts, func(alt grammar.Alt) bool {
			n := len(alt.Items)
			return n == 0 || (n > 1 || alt.Items[0].Symbol != next) && (n == 1 || alt.Items[0].Symbol != first || alt.Items[n-1].Symbol != last)
		})
	}
	return allAre(s, next) || allAre(next, s)
}

// rewrites offers the engine's own steps, which work on rules that have no code.
func (r *repairer) rewrites(v *version, c *Cause) iter.Seq[proposal] {
	return func(yield func(proposal) bool) {
		step := rewrite.DanglingElse
		if c.IsBetweenOperators() {
			step = rewrite.Precedence
		}
		title := fmt.Sprintf(rewrite.RecordOf(step).FixTitle, v.Spell(c.Rule()))
		// Where declarations exist, new rules are more than a repair of a conflict should write.
		if _, declares := v.editor.(body.Declarer); !declares && v.Grammar.Rule(c.Rule()).Frozen == "" {
			yield(proposal{Change: lalr.Change{Mends: c.Conflicts}, title: title, step: step, reshapes: []symbol{c.Rule()}, edits: r.rewriter(r.ctx, v.Document, step, c.Rule())})
		}
	}
}
