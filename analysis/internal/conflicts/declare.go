package conflicts

import (
	"iter"
	"slices"

	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
)

// declarations settle a cause by precedence. A token or an alternative that gets a level has it in
// every state, so other conflicts may be settled too. Those that declarations are right for join the
// repair, and what would touch any other is left out of it.
func (v *version) declarations(c *Cause) iter.Seq[proposal] {
	return func(yield func(proposal) bool) {
		declarer, ok := v.editor.(body.Declarer)
		if !ok {
			return
		}
		// Each repair builds the automaton again, so very many rules get their levels at once.
		const mostApart = 8
		alike := slices.DeleteFunc(slices.Clone(v.causes()), func(other *Cause) bool { return other.Reason != c.Reason })
		if len(alike) > mostApart && c == alike[0] {
			if all, ok := v.declare(declarer, c, alike, false); ok && !yield(all) {
				return
			}
		}
		usual, ok := v.declare(declarer, c, nil, false)
		if ok && !yield(usual) {
			return
		}
		// Failing that, a list can nest and a prefix can reach as far as they do now.
		if p, ok := v.declare(declarer, c, nil, true); ok && p.title != usual.title {
			yield(p)
		}
	}
}

// target is a conflict with its cause.
type target struct {
	*lalr.Conflict
	of *Cause
}

func (t target) alt() *grammar.Alt { return t.Reduces[0].Alt }

func (v *version) isDeclarable(t target) bool {
	switch {
	case t.Token == grammar.None || len(t.Shifts) == 0 || slices.ContainsFunc(t.Reduces, func(a lalr.Action) bool { return a.Kind != lalr.Reduce }):
		return false
	case t.IsBetweenOperators:
		return !isInfix(t.alt()) || len(t.alt().Items) == 2 || v.hasOneRank(t.alt()) || v.precedenceOf(t.alt()).Level > 0
	}
	return slices.Contains([]cause.Cause{cause.Dangling, cause.List, cause.Empty, cause.Covered}, t.of.Reason) && t.ShiftSuffices
}

func (v *version) declare(declarer body.Declarer, c *Cause, others []*Cause, keepsShift bool) (proposal, bool) {
	var all []target
	for _, other := range v.causes() {
		for i := range other.Conflicts {
			all = append(all, target{&other.Conflicts[i], other})
		}
	}
	joined, barred := map[*Cause]bool{c: true}, map[*lalr.Conflict]bool{}
	for _, other := range others {
		joined[other] = true
	}
	for {
		targets := slices.DeleteFunc(slices.Clone(all), func(t target) bool { return !joined[t.of] || barred[t.Conflict] || !v.isDeclarable(t) })
		if !slices.ContainsFunc(targets, func(t target) bool { return t.of == c }) {
			return proposal{}, false
		}
		plan := newPlan(v, declarer, all, targets, keepsShift)
		spill, hasSpill := plan.firstSpill()
		switch {
		case !hasSpill:
			return plan.proposal(), true
		case !joined[spill.of] && v.isDeclarable(spill):
			joined[spill.of] = true
			continue
		case c.Obstacle == "" && spill.of != c:
			c.Obstacle = "a declaration would also decide the unrelated conflict on " + grammar.SetOff(spill.Reduces[0].Token) + " in " + v.Spell(spill.Reduces[0].Rule)
		}
		if !plan.bar(spill, barred) {
			return proposal{}, false
		}
	}
}

// lastTerminal is what gives an alternative its precedence by default, or None.
func (v *version) lastTerminal(alt *grammar.Alt) symbol {
	for _, item := range slices.Backward(alt.Items) {
		if v.Grammar.Rule(item.Symbol) == nil {
			return item.Symbol
		}
	}
	return grammar.None
}

// carrier is the token whose precedence an alternative has, or None.
func (v *version) carrier(alt *grammar.Alt) symbol {
	if alt.Marks != nil && alt.Marks.Prec != grammar.None {
		return alt.Marks.Prec
	}
	return v.lastTerminal(alt)
}

func (v *version) precedenceOf(alt *grammar.Alt) grammar.Precedence {
	return v.Grammar.Precedence[v.carrier(alt)]
}

// idleDeclaration says why precedence that looks meant for a cause does not settle it.
func (v *version) idleDeclaration(c *Cause) string {
	declarer, ok := v.editor.(body.Declarer)
	for i := 0; ok && i < len(c.Conflicts); i++ {
		conflict := c.Conflicts[i]
		reduced, token := conflict.Reduces[0], v.Grammar.Precedence[conflict.Token]
		own, mark, production := v.precedenceOf(reduced.Alt), declarer.Mark(reduced.Alt), v.Production(reduced.Rule, reduced.Alt.Span)
		sign := grammar.SetOff(reduced.Token)
		switch last := v.lastTerminal(reduced.Alt); {
		case reduced.Kind != lalr.Reduce:
		case !mark.IsZero() && own.Level == 0:
			return grammar.SetOff("%prec "+v.File.Source(mark)) + " does nothing, since " + grammar.SetOff(v.File.Source(mark)) + " has no precedence"
		case !mark.IsZero() && len(conflict.Shifts) == 0:
			return grammar.SetOff("%prec "+v.File.Source(mark)) + " does nothing here, since precedence never decides between two reductions"
		case len(conflict.Shifts) == 0:
		case own.Level > 0 && own.Level == token.Level:
			return "%precedence gives " + sign + " no associativity"
		case own.Level > 0 && token.Level == 0 && (!mark.IsZero() || conflict.IsBetweenOperators):
			return "The precedence of " + production + " does nothing here, since " + sign + " has none"
		case token.Level == 0 || !conflict.IsBetweenOperators && c.Reason != cause.Dangling:
		case v.signRule(reduced.Alt) != nil:
			return "The precedence of " + sign + " does not reach " + production + ", since the sign is hidden in " + v.Spell(reduced.Alt.Items[1].Symbol)
		case last == grammar.None:
			return "The precedence of " + sign + " does nothing here, since " + production + " has no token to take its own from"
		case v.Grammar.Precedence[last].Level > 0:
			return "Under %no-default-prec, " + production + " has no precedence without %prec"
		default:
			return "The precedence of " + sign + " does nothing here, since " + production + " takes its own from " + v.Spell(last) + ", which has none"
		}
	}
	return ""
}
