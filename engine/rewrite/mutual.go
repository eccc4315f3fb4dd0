package rewrite

import (
	"cmp"
	"slices"

	"bnfls/engine/grammar"
)

// IsPlainlyRecursive reports whether rule starts with itself only in the form that ANTLR takes: as
// the first item of an alternative, before something that cannot be empty, beside a way out.
func IsPlainlyRecursive(rule *grammar.Rule, nullable grammar.Nullable) bool {
	isPlain, hasWayOut := true, false
	for _, a := range rule.Alts {
		isRound := first(a) == rule.Symbol
		hasWayOut = hasWayOut || !isRound
		isPlain = isPlain && (!isRound || !nullable.Sequence(a.Items[1:]))
		nullable.Leading(a.Items, func(it item, hidden bool) {
			isPlain = isPlain && (it.Symbol != rule.Symbol || isRound && !hidden)
		})
	}
	return isPlain && hasWayOut
}

// makeDirect leaves only plain direct left recursion. One rule of each loop takes in the others
// where it starts with them:
//
//	A → B | c    B → A x | A y    becomes    A → A x | A y | c
//
// Each alternative is replaced in its place, since their order is the precedence of operators.
// The result can be exponential in the length of the loop.
func (r *remover) makeDirect() {
	r.repair(func(g *grammar.Grammar) [][]symbol {
		return slices.DeleteFunc(g.LeftCorners(r.nullable).Loops(), func(loop []symbol) bool {
			return len(loop) == 1 && !r.isLexical(loop[0]) && IsPlainlyRecursive(g.Rule(loop[0]), r.nullable)
		})
	}, r.gatherRecursion)
}

// gatherRecursion does one step on one loop. What is left of the loop comes back in the next pass.
func (r *remover) gatherRecursion(members []symbol) {
	r.checkTransparent(members)
	in := setOf(members)
	isTangled := slices.ContainsFunc(members, func(rule symbol) bool {
		return slices.ContainsFunc(r.alts[rule], func(a alt) bool { return isTangled(r.workspace, a.Items, in) })
	})
	if isTangled || r.isLexical(members[0]) {
		r.removeUnlessOperators(members)
		return
	}
	hub, otherLoops := chooseHub(r.workspace, members)
	for _, loop := range otherLoops {
		r.removeUnlessOperators(loop)
	}
	if len(otherLoops) > 0 {
		return
	}
	delete(in, hub)
	for rule := range in {
		r.droppable[rule] = true
	}
	substituteLeading(r.workspace, hub, in.has)
	makePlain(r.workspace, hub)
}

// chooseHub prefers a rule that every cycle of the loop runs through, and returns the loops that avoid it.
func chooseHub(w *workspace, members []symbol) (hub symbol, otherLoops [][]symbol) {
	// Each trial walks the whole loop, and a hub is nearly always among the rules most started with.
	const mostTrials = 8
	startedWith := map[symbol]int{}
	for _, rule := range members {
		for _, a := range w.alts[rule] {
			w.leading(a.Items, func(it item) { startedWith[it.Symbol]++ })
		}
	}
	candidates := slices.SortedStableFunc(slices.Values(members), func(a, b symbol) int {
		return cmp.Or(startedWith[b]-startedWith[a], len(w.alts[b])-len(w.alts[a]))
	})
	avoiding := func(hub symbol) [][]symbol {
		return loopsAmong(w, slices.DeleteFunc(slices.Clone(members), func(s symbol) bool { return s == hub }), w.leading)
	}
	for _, candidate := range candidates[:min(len(candidates), mostTrials)] {
		if len(avoiding(candidate)) == 0 {
			return candidate, nil
		}
	}
	hub = candidates[max(0, firstRanking(w, candidates))]
	return hub, avoiding(hub)
}

// firstRanking returns the index of the first rule whose order of alternatives decides how operators bind, or -1.
func firstRanking(w *workspace, rules []symbol) int {
	return slices.IndexFunc(rules, func(rule symbol) bool {
		return slices.ContainsFunc(w.alts[rule], func(a alt) bool { return len(a.Items) > 2 && first(a) == rule && last(a.Items) == rule })
	})
}

func (r *remover) removeUnlessOperators(members []symbol) {
	if i := firstRanking(r.workspace, members); i >= 0 {
		refuse("the recursion of %s cannot be made direct, and without it the order of its operators would be lost", r.spelling(members[i]))
	}
	r.untangle(members, MethodSubstitution)
}

// makePlain brings rule to the front wherever it can come first, with something solid after it.
func makePlain(w *workspace, rule symbol) {
	var alts []alt
	for _, a := range expose(w, w.alts[rule], func(s symbol) bool { return s == rule }, nil) {
		if first(a) != rule || !w.nullable.Sequence(a.Items[1:]) {
			alts = append(alts, a)
			continue
		}
		for _, round := range w.nonEmpty([]alt{{Items: a.Items[1:], Span: a.Span}}) {
			alts = append(alts, w.join(a, a.Items[:1], round.Items))
		}
	}
	if !slices.ContainsFunc(alts, func(a alt) bool { return first(a) != rule }) {
		refuse("%s has no way out of its recursion: every alternative starts with it again", w.spelling(rule))
	}
	if !sameChoice(alts, w.alts[rule]) {
		w.set(rule, w.distinct(alts, rule))
		w.explain([]symbol{rule}, "Bring %s to the front wherever it can come first.", rule)
	}
}
