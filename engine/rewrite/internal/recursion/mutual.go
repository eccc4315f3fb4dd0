package recursion

import (
	"cmp"
	"maps"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// IsPlainlyRecursive reports whether rule starts with itself only in the form that ANTLR takes: as
// the first item of an alternative, before something that cannot be empty, beside a way out.
func IsPlainlyRecursive(rule *grammar.Rule, nullable grammar.Nullable) bool {
	isPlain, hasWayOut := true, false
	for _, a := range rule.Alts {
		isRound := rhs.First(a) == rule.Symbol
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
func (r *Remover) makeDirect() {
	r.repair(func(g *grammar.Grammar) [][]symbol {
		return slices.DeleteFunc(g.LeftCorners(r.Nullable).Loops(), func(loop []symbol) bool {
			return len(loop) == 1 && !r.IsLexical(loop[0]) && IsPlainlyRecursive(g.Rule(loop[0]), r.Nullable)
		})
	}, r.gatherRecursion)
}

// gatherRecursion does one step on one loop. What is left of the loop comes back in the next pass.
func (r *Remover) gatherRecursion(members []symbol) {
	r.checkTransparent(members)
	if areTangled(r.Grammar, members) || r.IsLexical(members[0]) {
		r.removeUnlessOperators(members)
		return
	}
	hub, otherLoops := chooseHub(r.Grammar, members)
	for _, loop := range otherLoops {
		r.removeUnlessOperators(loop)
	}
	if len(otherLoops) > 0 {
		return
	}
	in := rhs.SetOf(rhs.Without(members, hub))
	maps.Copy(r.Droppable, in)
	substituteLeading(r.Grammar, hub, in.Has)
	makePlain(r.Grammar, hub)
}

// chooseHub prefers a rule that every cycle of the loop runs through, and returns the loops that avoid it.
func chooseHub(w *work.Grammar, members []symbol) (hub symbol, otherLoops [][]symbol) {
	// Each trial walks the whole loop, and a hub is nearly always among the rules most started with.
	const mostTrials = 8
	startedWith := map[symbol]int{}
	for _, rule := range members {
		for _, a := range w.Alts[rule] {
			w.Leading(a.Items, func(it item) { startedWith[it.Symbol]++ })
		}
	}
	candidates := slices.SortedStableFunc(slices.Values(members), func(a, b symbol) int {
		return cmp.Or(startedWith[b]-startedWith[a], len(w.Alts[b])-len(w.Alts[a]))
	})
	avoiding := func(hub symbol) [][]symbol {
		return loopsAmong(w, rhs.Without(members, hub), w.Leading)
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
func firstRanking(w *work.Grammar, rules []symbol) int {
	return slices.IndexFunc(rules, func(rule symbol) bool {
		return slices.ContainsFunc(w.Alts[rule], func(a alt) bool { return len(a.Items) > 2 && rhs.First(a) == rule && rhs.Last(a.Items) == rule })
	})
}

func (r *Remover) removeUnlessOperators(members []symbol) {
	if i := firstRanking(r.Grammar, members); i >= 0 {
		work.Refuse("the recursion of %s cannot be made direct, and without it the order of its operators would be lost", r.Spelling(members[i]))
	}
	r.untangle(members, work.MethodSubstitution)
}

// makePlain brings rule to the front wherever it can come first, with something solid after it.
func makePlain(w *work.Grammar, rule symbol) {
	var alts []alt
	for _, a := range expose(w, w.Alts[rule], func(s symbol) bool { return s == rule }, nil) {
		if rhs.First(a) != rule || !w.Nullable.Sequence(a.Items[1:]) {
			alts = append(alts, a)
			continue
		}
		for _, round := range w.NonEmpty([]alt{{Items: a.Items[1:], Span: a.Span}}) {
			alts = append(alts, w.Join(a, a.Items[:1], round.Items))
		}
	}
	if !slices.ContainsFunc(alts, func(a alt) bool { return rhs.First(a) != rule }) {
		work.Refuse("%s has no way out of its recursion: every alternative starts with it again", w.Spelling(rule))
	}
	if !rhs.SameChoice(alts, w.Alts[rule]) {
		w.Rewrite(rule, w.Distinct(alts, rule), "Bring %s to the front wherever it can come first.")
	}
}
