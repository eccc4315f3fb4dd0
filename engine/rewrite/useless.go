package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
)

// useless removes the rules that derive no sentence, with the alternatives that need them, and
// then the rules that the start cannot reach. For one rule, it removes that rule and the useless
// ones that lead to it. The cost is linear.
func useless(w *workspace) {
	g := w.source
	productive := grammar.Lower(g).Productive()
	dead := uselessInScope(w, g, func(s symbol) bool { return !productive[s] })
	if len(dead) > 0 && !w.attempt(dead, func() { removeUnproductive(w, dead) }) && !productive[w.start] {
		return
	}
	if w.Rule != grammar.None && len(dead) > 0 {
		return
	}
	g = w.grammar()
	reachable := g.ReachableFrom(slices.Concat([]symbol{g.Start}, g.Kept, w.Protected)...)
	unused := uselessInScope(w, g, func(s symbol) bool { return !reachable[s] })
	if len(unused) == 0 {
		return
	}
	checkStart := func() {
		if w.source.DoubtsStart(len(unused)) {
			refuse("%s is only a guess at the start, and it would leave out %d of the %d rules; declare the entry points with the comment bnfls: start=A,B",
				w.spelling(w.start), len(unused), len(w.source.Rules))
		}
	}
	if !w.attempt([]symbol{w.start}, checkStart) {
		return
	}
	// Nothing of an unused rule is kept or copied, so even a frozen one can go.
	for _, s := range unused {
		w.alts[s] = nil
	}
	w.explain(nil, "Remove the rules that %s cannot reach: %s.", w.start, unused)
}

func uselessInScope(w *workspace, g *grammar.Grammar, isUseless func(symbol) bool) []symbol {
	rules := slices.DeleteFunc(w.rules(), func(s symbol) bool { return !isUseless(s) })
	if w.Rule == grammar.None {
		return rules
	}
	if !isUseless(w.Rule) {
		return nil
	}
	var edges []grammar.Edge
	uses := g.Uses()
	for _, s := range rules {
		for _, e := range uses.From(s) {
			edges = append(edges, grammar.Edge{From: e.To, To: s})
		}
	}
	leadsThere := grammar.NewGraph(len(g.Symbols), edges).Reach(w.Rule)
	return slices.DeleteFunc(rules, func(s symbol) bool { return !leadsThere[s] })
}

func removeUnproductive(w *workspace, rules []symbol) {
	dead, outside := setOf(rules), w.namedOutside()
	if dead[w.start] {
		refuse("the start %s derives no sentence, so nothing would be left", w.spelling(w.start))
	}
	for _, s := range rules {
		if outside[s] != "" {
			refuse("%s is used in %s", w.spelling(s), outside[s])
		}
		w.set(s, nil)
	}
	var changed []symbol
	for _, rule := range w.rules() {
		if mentions(w.alts[rule], dead.has) {
			w.set(rule, living(w.alts[rule], dead))
			changed = append(changed, rule)
		}
	}
	w.explain(changed, "Remove the rules that derive no sentence, and the alternatives that need them: %s.", rules)
}
