package basic

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// Useless removes the rules that derive no sentence, with the alternatives that need them, and
// then the rules that the start cannot reach. For one rule, it removes that rule and the useless
// ones that lead to it. The cost is linear.
func Useless(w *work.Grammar) {
	g := w.Source
	productive := grammar.Lower(g).Productive()
	dead := uselessInScope(w, g, func(s symbol) bool { return !productive[s] })
	if len(dead) > 0 && !w.Attempt(dead, func() { removeUnproductive(w, dead) }) && !productive[w.Start] {
		return
	}
	if w.Rule != grammar.None && len(dead) > 0 {
		return
	}
	g = w.Current()
	reachable := g.ReachableFrom(slices.Concat([]symbol{g.Start}, g.Kept, w.Protected)...)
	unused := uselessInScope(w, g, func(s symbol) bool { return !reachable[s] })
	if len(unused) == 0 {
		return
	}
	checkStart := func() {
		if w.Source.DoubtsStart(len(unused)) {
			work.Refuse("%s is only a guess at the start, and it would leave out %d of the %d rules\nDeclare the entry points with the comment `bnfls: start=A,B`.",
				w.Spelling(w.Start), len(unused), len(w.Source.Rules))
		}
	}
	if !w.Attempt([]symbol{w.Start}, checkStart) {
		return
	}
	// Nothing of an unused rule is kept or copied, so even a frozen one can go.
	for _, s := range unused {
		w.Alts[s] = nil
	}
	w.Trace(nil, "Remove the rules that %s cannot reach: %s.", w.Start, unused)
}

func uselessInScope(w *work.Grammar, g *grammar.Grammar, isUseless func(symbol) bool) []symbol {
	rules := slices.DeleteFunc(w.Rules(), func(s symbol) bool { return !isUseless(s) })
	if w.Rule == grammar.None {
		return rules
	}
	if !isUseless(w.Rule) {
		return nil
	}
	leadsThere := rhs.SetOf(rhs.Reached(g.Uses().Reversed(), []symbol{w.Rule}, isUseless))
	return slices.DeleteFunc(rules, func(s symbol) bool { return !leadsThere[s] })
}

func removeUnproductive(w *work.Grammar, rules []symbol) {
	dead, outside := rhs.SetOf(rules), w.NamedOutside()
	if dead[w.Start] {
		work.Refuse("the start %s derives no sentence, so nothing would be left", w.Spelling(w.Start))
	}
	for _, s := range rules {
		if outside[s] != "" {
			work.Refuse("%s is used in %s", w.Spelling(s), outside[s])
		}
		w.Set(s, nil)
	}
	var changed []symbol
	for _, rule := range w.Rules() {
		if grammar.Mentions(w.Alts[rule], dead.Has) {
			w.Set(rule, rhs.Living(w.Alts[rule], dead))
			changed = append(changed, rule)
		}
	}
	w.Trace(changed, "Remove the rules that derive no sentence, and the alternatives that need them: %s.", rules)
}
