package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
)

// removeCycles replaces each A → B with B cyclic by the alternatives that B reaches and that are not a
// lone cyclic rule. Where a cycle runs through nullable symbols or groups, its steps are first made
// lone alternatives. The result is quadratic in the size of a cycle.
func removeCycles(w *workspace) {
	r := newRemover(w)
	var entries map[symbol][]symbol
	r.repair(func(g *grammar.Grammar) [][]symbol {
		entries = map[symbol][]symbol{}
		for _, rule := range g.Rules {
			for _, a := range rule.Alts {
				if s := lone(a); g.Rule(s) != nil && rule.Frozen == "" {
					entries[s] = append(entries[s], rule.Symbol)
				}
			}
		}
		return g.Units(r.nullable).Loops()
	}, func(cycle []symbol) {
		var users []symbol
		for _, s := range cycle {
			users = append(users, entries[s]...)
			for _, a := range r.alts[s] {
				// Inlining an earlier cycle may have given its users this one's rules.
				if next := lone(a); r.source.Rule(next) != nil && !slices.Contains(cycle, next) {
					entries[next] = append(entries[next], entries[s]...)
				}
			}
		}
		breakCycle(r.workspace, cycle, users)
	})
}

// breakCycle also updates users, the rules that enter the cycle by a lone alternative. It returns
// the rules that now hold the cycle's alternatives.
func breakCycle(w *workspace, cycle, users []symbol) []symbol {
	in := setOf(cycle)
	w.explain(nil, "These rules derive themselves: %s.", cycle)
	if slices.ContainsFunc(cycle, func(rule symbol) bool { return hasHiddenUnit(w, rule, in) }) {
		// Rules with a nullable member in their cycle are all nullable, so none of these is left.
		cycle, _ = separateEmpty(w, cycle)
		in = setOf(cycle)
		for _, rule := range cycle {
			if hasHiddenUnit(w, rule, in) {
				w.set(rule, exposeUnits(w, w.read(rule), in))
				w.explain([]symbol{rule}, "In %s, write out the cases where a cyclic rule stands alone.", rule)
			}
		}
	}
	before := make(map[symbol][]alt, len(cycle))
	for _, rule := range cycle {
		before[rule] = w.read(rule)
	}
	done := set{}
	for _, rule := range slices.Concat(cycle, users) {
		if done[rule] {
			continue
		}
		done[rule] = true
		if alts := withoutUnits(w, rule, before); len(alts) == 0 {
			refuse("%s has no way out of its cycle: it derives nothing but itself", w.spelling(rule))
		} else if !sameSlice(alts, w.alts[rule]) {
			w.set(rule, alts)
			w.explain([]symbol{rule}, "In %s, replace each lone cyclic rule by the other alternatives that it reaches.", rule)
		}
	}
	return cycle
}

func withoutUnits(w *workspace, rule symbol, cycle map[symbol][]alt) []alt {
	if !slices.ContainsFunc(w.alts[rule], func(a alt) bool { return cycle[lone(a)] != nil }) {
		return w.alts[rule]
	}
	var result []alt
	seen, sources := set{rule: true}, []symbol{rule}
	for _, a := range w.alts[rule] {
		for queue := []alt{a}; len(queue) > 0; queue = queue[1:] {
			if s := lone(queue[0]); cycle[s] == nil {
				result = append(result, w.join(a, queue[0].Items))
			} else if w.spend(0); !seen[s] {
				seen[s], sources, queue = true, append(sources, s), append(queue, cycle[s]...)
			}
		}
	}
	return w.distinct(result, sources...)
}

func shrinksTo(w *workspace, items []item, in set) bool {
	found := false
	w.alone(items, func(it item) { found = found || in[it.Symbol] })
	return found
}

func hasHiddenUnit(w *workspace, rule symbol, in set) bool {
	return slices.ContainsFunc(w.alts[rule], func(a alt) bool { return !in[lone(a)] && shrinksTo(w, a.Items, in) })
}

// exposeUnits splits alternatives that are not nullable until a member that can stand alone does:
//
//	α B γ → B | α⁺ B γ | B γ⁺   for nullable α and γ
func exposeUnits(w *workspace, alts []alt, in set) []alt {
	var result []alt
	for _, a := range alts {
		if in[lone(a)] || !shrinksTo(w, a.Items, in) {
			result = append(result, a)
			continue
		}
		at := slices.IndexFunc(a.Items, func(it item) bool { return !w.nullable.Item(it) })
		before, core, after := a.Items[:at], a.Items[at:at+1], a.Items[at+1:]
		result = append(result, w.followedBy(a, w.nonEmpty([]alt{{Items: before}}), a.Items[at:])...)
		for _, rest := range w.nonEmpty([]alt{{Items: after}}) {
			result = append(result, w.join(a, core, rest.Items))
		}
		g := core[0].Group
		if g == nil {
			result = append(result, w.join(a, core))
			continue
		}
		result = append(result, w.followedBy(a, exposeUnits(w, g.Alts, in), nil)...)
		if g.Repeats() {
			for _, rest := range w.nonEmptyItem(laterRounds(g)[0]) {
				result = append(result, w.followedBy(a, g.Alts, rest.Items)...)
			}
		}
	}
	return result
}
