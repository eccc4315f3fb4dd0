package basic

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/polish"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// IsList reports whether rule recurses only at the start of its alternatives or only at their end,
// adds something each time, and has a way out.
func IsList(rule *grammar.Rule, nullable grammar.Nullable) bool {
	isEnd := func(a alt) bool {
		return len(a.Items) > 1 && (rhs.First(a) == rule.Symbol || rhs.Last(a.Items) == rule.Symbol)
	}
	if !slices.ContainsFunc(rule.Alts, isEnd) {
		return false
	}
	_, _, _, ok := polish.SplitList(rule.Symbol, rule.Alts, nullable)
	return ok
}

// Repetition writes a recursive list with a repetition:
//
//	A → A α | β     becomes   A → β { α }
//	A → α A | β     becomes   A → { α } β
//	A → β γ A | β   becomes   A → β { γ β }, as does any other Chain
func Repetition(w *work.Grammar) {
	w.EachRule(func(rule symbol) {
		if w.IsUntouched(rule) && loopChain(w, rule) {
			return
		}
		bases, rounds, onTheLeft, ok := polish.SplitList(rule, w.Alts[rule], w.Nullable)
		if !ok {
			if rule == w.Rule {
				work.Refuse("%s is not a list: it must recurse at one end only, and add something each time", w.Spelling(rule))
			}
			return
		}
		if onTheLeft || rhs.SameChoice(bases, rounds) {
			w.Set(rule, polish.AsRepetition(w, bases, rounds))
		} else {
			w.Set(rule, afterLoop(w, rhs.Group(rhs.Spliced(rounds), 0, grammar.Unbounded), bases))
		}
		w.Trace([]symbol{rule}, "Write the list %s as a repetition.", rule)
	})
	w.Prune()
}

// loopChain reports false for a rule that is no Chain.
func loopChain(w *work.Grammar, rule symbol) bool {
	c := ChainOf(w.Source, rule)
	if c == nil || w.Nullable.Choice(c.signs) && w.Nullable.Sequence(c.operand.Items) {
		return false
	}
	rounds := w.FollowedBy(alt{}, c.signs, c.operand.Items)
	w.Release(c.tail)
	w.Rewrite(rule, polish.AsRepetition(w, []alt{c.operand}, rounds), "Write the list %s as a repetition.")
	return true
}

func afterLoop(w *work.Grammar, loop []item, bases []alt) []alt {
	if items, ok := w.Grouped(bases); ok {
		return []alt{w.Join(bases[0], loop, items)}
	}
	return rhs.Map(bases, func(a alt) alt { return w.Join(a, loop, a.Items) })
}
