package recursion

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// leadsTo reports whether items can start with a target.
func leadsTo(w *work.Grammar, items []item, target func(symbol) bool) bool {
	found := false
	w.Nullable.Leading(items, func(it item, _ bool) { found = found || target(it.Symbol) })
	return found
}

// expose splits alternatives until each one either has a target as its first item or cannot start
// with one. Only what stands in the way is opened up:
//
//	N A x       → N⁺ A x | A x
//	(A x | b) c → A x c | b c
//
// It then replaces each exposed alternative by what substitute returns for it, and exposes that in
// turn, unless substitute is nil or returns nil.
func expose(w *work.Grammar, alts []alt, target func(symbol) bool, substitute func(alt) []alt) []alt {
	var result []alt
	changed := false
	stack := slices.Clone(alts)
	slices.Reverse(stack)
	for len(stack) > 0 {
		a := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		var parts []alt
		switch {
		case !leadsTo(w, a.Items, target):
		case a.Items[0].Group != nil || !target(rhs.First(a)):
			parts = openFirst(w, a, target)
		case substitute != nil:
			parts = substitute(a)
		}
		if parts == nil {
			result = append(result, a)
		}
		for _, part := range slices.Backward(parts) {
			stack, changed = append(stack, part), true
		}
	}
	if !changed {
		return alts
	}
	return result
}

func openFirst(w *work.Grammar, a alt, target func(symbol) bool) []alt {
	head, rest := a.Items[0], a.Items[1:]
	skipped := alt{Items: rest, Span: a.Span}
	if !leadsTo(w, a.Items[:1], target) {
		return append(w.FollowedBy(a, w.NonEmptyItem(head), rest), skipped)
	}
	g := head.Group
	round, canSkip := g.Alts, g.Min == 0
	if g.Repeats() && w.Nullable.Choice(round) {
		round, canSkip = w.NonEmpty(round), true
	}
	after := slices.Concat(rhs.LaterRounds(g), rest)
	leading, others := rhs.Partition(round, func(inner alt) bool { return leadsTo(w, inner.Items, target) })
	parts := rhs.Map(leading, func(inner alt) alt { return w.Join(a, inner.Items, after) })
	parts = append(parts, w.FollowedBy(a, others, after)...)
	if canSkip {
		parts = append(parts, skipped)
	}
	return parts
}

// isTangled reports whether a nullable member hides a member in items. Exposing that would take
// the ε out of a rule that is itself being rewritten.
func isTangled(w *work.Grammar, items []item, members rhs.Set) bool {
	nullableMember := func(s symbol) bool { return members[s] && w.Nullable[s] }
	for i, it := range items {
		g := it.Group
		if g != nil && slices.ContainsFunc(g.Alts, func(a alt) bool { return isTangled(w, a.Items, members) }) {
			return true
		}
		if !w.Nullable.Item(it) {
			return false
		}
		if leadsTo(w, items[i:i+1], nullableMember) && (g != nil && g.Repeats() || leadsTo(w, items[i+1:], members.Has)) {
			return true
		}
	}
	return false
}

// substituteLeading replaces each target that rule can start with by the target's alternatives,
// until there is none.
func substituteLeading(w *work.Grammar, rule symbol, target func(symbol) bool) {
	sources, seen := []symbol{rule}, rhs.Set{}
	alts := expose(w, w.Alts[rule], target, func(a alt) []alt {
		source := rhs.First(a)
		if !seen[source] {
			sources, seen[source] = append(sources, source), true
		}
		var parts []alt
		for _, inner := range w.Read(source) {
			parts = append(parts, w.Join(a, inner.Items, a.Items[1:]))
		}
		return parts
	})
	if rhs.SameSlice(alts, w.Alts[rule]) {
		return
	}
	if w.Set(rule, w.Distinct(alts, sources...)); len(sources) > 1 {
		w.Trace([]symbol{rule}, "In %s, replace a leading %s by its alternatives.", rule, sources[1:])
	} else {
		w.Trace([]symbol{rule}, "In %s, split off the cases where a leading group is empty.", rule)
	}
}

// loopsAmong finds the loops of a relation within rules, each in the order of rules.
func loopsAmong(w *work.Grammar, rules []symbol, related func([]item, func(item))) [][]symbol {
	index := orderOf(rules)
	var edges []grammar.Edge
	for i, rule := range rules {
		for _, a := range w.Alts[rule] {
			related(a.Items, func(it item) {
				if to, ok := index[it.Symbol]; ok {
					edges = append(edges, grammar.Edge{From: symbol(i), To: symbol(to)})
				}
			})
		}
	}
	loops := grammar.NewGraph(len(rules), edges).Loops()
	for _, loop := range loops {
		for i, member := range loop {
			loop[i] = rules[member]
		}
	}
	return loops
}

func areTangled(w *work.Grammar, members []symbol) bool {
	in := rhs.SetOf(members)
	return slices.ContainsFunc(members, func(rule symbol) bool {
		return slices.ContainsFunc(w.Alts[rule], func(a alt) bool { return isTangled(w, a.Items, in) })
	})
}

// orderOf maps each of rules to its index.
func orderOf(rules []symbol) map[symbol]int {
	order := make(map[symbol]int, len(rules))
	for i, rule := range rules {
		order[rule] = i
	}
	return order
}
