package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
)

// IsList reports whether rule recurses only at the start of its alternatives or only at their end,
// adds something each time, and has a way out.
func IsList(rule *grammar.Rule, nullable grammar.Nullable) bool {
	isEnd := func(a alt) bool {
		return len(a.Items) > 1 && (first(a) == rule.Symbol || a.Items[len(a.Items)-1].Symbol == rule.Symbol)
	}
	if !slices.ContainsFunc(rule.Alts, isEnd) {
		return false
	}
	_, _, _, ok := splitList(rule.Symbol, rule.Alts, nullable)
	return ok
}

// repetition writes a recursive list with a repetition:
//
//	A → A α | β     becomes   A → β { α }
//	A → α A | β     becomes   A → { α } β
//	A → β γ A | β   becomes   A → β { γ β }
func repetition(w *workspace) {
	w.eachRule(func(rule symbol) {
		bases, rounds, onTheLeft, ok := splitList(rule, w.alts[rule], w.nullable)
		if !ok {
			if rule == w.Rule {
				refuse("%s is not a list: it must recurse at one end only, and add something each time", w.spelling(rule))
			}
			return
		}
		base, round := bases[0].Items, rounds[0].Items
		if !onTheLeft && len(bases) == 1 && len(rounds) == 1 && grammar.SharedLength(base, round) == len(base) {
			rounds, onTheLeft = []alt{w.join(rounds[0], round[len(base):], base)}, true
		}
		if onTheLeft || sameChoice(bases, rounds) {
			w.set(rule, asRepetition(w, bases, rounds))
		} else {
			w.set(rule, afterLoop(w, group(spliced(rounds), 0, grammar.Unbounded), bases))
		}
		w.explain([]symbol{rule}, "Write the list %s as a repetition.", rule)
	})
}

func afterLoop(w *workspace, loop []item, bases []alt) []alt {
	if items, ok := w.grouped(bases); ok {
		return []alt{w.join(bases[0], loop, items)}
	}
	var alts []alt
	for _, a := range bases {
		alts = append(alts, w.join(a, loop, a.Items))
	}
	return alts
}
