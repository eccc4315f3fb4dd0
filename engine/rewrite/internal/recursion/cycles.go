package recursion

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// RemoveCycles replaces each A → B with B cyclic by the alternatives that B reaches and that are not a
// lone cyclic rule. Where a cycle runs through nullable symbols or groups, its steps are first made
// lone alternatives. The result is quadratic in the size of a cycle.
func RemoveCycles(w *work.Grammar) {
	r := NewRemover(w)
	var entries map[symbol][]symbol
	r.repair(func(g *grammar.Grammar) [][]symbol {
		entries = map[symbol][]symbol{}
		for _, rule := range g.Rules {
			for _, a := range rule.Alts {
				if s := rhs.Lone(a); g.Rule(s) != nil && rule.Frozen == "" {
					entries[s] = append(entries[s], rule.Symbol)
				}
			}
		}
		return g.Units(r.Nullable).Loops()
	}, func(cycle []symbol) {
		var users []symbol
		for _, s := range cycle {
			users = append(users, entries[s]...)
			for _, a := range r.Alts[s] {
				// Inlining an earlier cycle may have given its users this one's rules.
				if next := rhs.Lone(a); r.Source.Rule(next) != nil && !slices.Contains(cycle, next) {
					entries[next] = append(entries[next], entries[s]...)
				}
			}
		}
		breakCycle(r.Grammar, cycle, users)
	})
}

// breakCycle also updates users, the rules that enter the cycle by a lone alternative. It returns
// the rules that now hold the cycle's alternatives.
func breakCycle(w *work.Grammar, cycle, users []symbol) []symbol {
	in := rhs.SetOf(cycle)
	w.Trace(nil, "These rules derive themselves: %s.", cycle)
	if slices.ContainsFunc(cycle, func(rule symbol) bool { return hasHiddenUnit(w, rule, in) }) {
		// Rules with a nullable member in their cycle are all nullable, so none of these is left.
		cycle, _ = separateEmpty(w, cycle)
		in = rhs.SetOf(cycle)
		for _, rule := range cycle {
			if hasHiddenUnit(w, rule, in) {
				w.Set(rule, exposeUnits(w, w.Read(rule), in))
				w.Trace([]symbol{rule}, "In %s, write out the cases where a cyclic rule stands alone.", rule)
			}
		}
	}
	before := make(map[symbol][]alt, len(cycle))
	for _, rule := range cycle {
		before[rule] = w.Read(rule)
	}
	done := rhs.Set{}
	for _, rule := range slices.Concat(cycle, users) {
		if done[rule] {
			continue
		}
		done[rule] = true
		alts := withoutUnits(w, rule, before)
		if len(alts) == 0 {
			work.Refuse("%s has no way out of its cycle: it derives nothing but itself", w.Spelling(rule))
		}
		w.Rewrite(rule, alts, "In %s, replace each lone cyclic rule by the other alternatives that it reaches.")
	}
	return cycle
}

func withoutUnits(w *work.Grammar, rule symbol, cycle map[symbol][]alt) []alt {
	if !slices.ContainsFunc(w.Alts[rule], func(a alt) bool { return cycle[rhs.Lone(a)] != nil }) {
		return w.Alts[rule]
	}
	var result []alt
	seen, sources := rhs.Set{rule: true}, []symbol{rule}
	for _, a := range w.Alts[rule] {
		for queue := []alt{a}; len(queue) > 0; queue = queue[1:] {
			if s := rhs.Lone(queue[0]); cycle[s] == nil {
				result = append(result, w.Join(a, queue[0].Items))
			} else if w.Spend(0); !seen[s] {
				seen[s], sources, queue = true, append(sources, s), append(queue, cycle[s]...)
			}
		}
	}
	return w.Distinct(result, sources...)
}

func shrinksTo(w *work.Grammar, items []item, in rhs.Set) bool {
	found := false
	w.Nullable.Alone(items, func(it item) { found = found || in[it.Symbol] })
	return found
}

func hasHiddenUnit(w *work.Grammar, rule symbol, in rhs.Set) bool {
	return slices.ContainsFunc(w.Alts[rule], func(a alt) bool { return !in[rhs.Lone(a)] && shrinksTo(w, a.Items, in) })
}

// exposeUnits splits alternatives that are not nullable until a member that can stand alone does:
//
//	α B γ → B | α⁺ B γ | B γ⁺   for nullable α and γ
func exposeUnits(w *work.Grammar, alts []alt, in rhs.Set) []alt {
	var result []alt
	for _, a := range alts {
		if in[rhs.Lone(a)] || !shrinksTo(w, a.Items, in) {
			result = append(result, a)
			continue
		}
		at := slices.IndexFunc(a.Items, func(it item) bool { return !w.Nullable.Item(it) })
		before, core, after := a.Items[:at], a.Items[at:at+1], a.Items[at+1:]
		result = append(result, w.FollowedBy(a, w.NonEmpty([]alt{{Items: before}}), a.Items[at:])...)
		for _, rest := range w.NonEmpty([]alt{{Items: after}}) {
			result = append(result, w.Join(a, core, rest.Items))
		}
		g := core[0].Group
		if g == nil {
			result = append(result, w.Join(a, core))
			continue
		}
		result = append(result, w.FollowedBy(a, exposeUnits(w, g.Alts, in), nil)...)
		if g.Repeats() {
			for _, rest := range w.NonEmptyItem(rhs.LaterRounds(g)[0]) {
				result = append(result, w.FollowedBy(a, g.Alts, rest.Items)...)
			}
		}
	}
	return result
}
