package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
)

// repair applies mend to each fault in scope, a fault being a set of rules. Rules added on the way
// can inherit a fault from a rule outside the scope, so it looks again until none is left.
func (w *workspace) repair(faults func(*grammar.Grammar) [][]symbol, mend func([]symbol)) {
	const maxPasses = 16
	g := w.grammar()
	for pass := 0; w.ctx.Err() == nil; pass++ {
		open := slices.DeleteFunc(faults(g), func(rules []symbol) bool {
			return !slices.ContainsFunc(rules, func(s symbol) bool { return w.inScope[s] }) ||
				slices.ContainsFunc(rules, func(s symbol) bool { return w.refused[s] })
		})
		if len(open) == 0 {
			break
		}
		if pass == 0 {
			w.explainNullable()
		}
		if pass == maxPasses {
			w.refusals = append(w.refusals, Refusal{w.original(open[0][0]), "the rewrite does not settle"})
			w.giveUp()
			return
		}
		w.forecaster = NewForecaster(g, w.nullable)
		for _, rules := range open {
			rules = w.inFileOrder(rules)
			for _, s := range rules {
				w.inScope[s] = true
			}
			w.attempt(rules, func() { mend(rules) })
		}
		w.refresh()
		w.defineNonEmpty()
		w.prune()
		w.tidy()
		if w.restyleClimbs(); !w.isTextbook {
			w.polishAll()
		}
		w.mergeTwins()
		g = w.refresh()
	}
	if w.turnedTrees {
		w.explain(nil, "The language is the same, but the trees now lean to the right: a parser must rebuild left-associative operators in its loop.")
	}
}

func (w *workspace) leftRecursion() {
	if w.NoEmptyRounds {
		w.removeEmptyRounds()
	}
	if w.KeepDirect {
		w.makeDirect()
		return
	}
	w.repair(func(g *grammar.Grammar) [][]symbol { return g.LeftCorners(w.nullable).Loops() }, w.removeLeftRecursion)
}

// removeLeftRecursion works on one component, in file order.
func (w *workspace) removeLeftRecursion(members []symbol) {
	w.checkTransparent(members)
	forecast := w.forecaster.LeftRecursion(members, w.Method)
	for _, s := range forecast.MayRemove {
		w.droppable[s] = true
	}
	w.untangle(members, forecast.method)
}

// checkTransparent refuses where recursion could run through something that is not modelled.
func (w *workspace) checkTransparent(members []symbol) {
	in := setOf(members)
	for _, rule := range members {
		for _, a := range w.read(rule) {
			check := func(it item) {
				if info := &w.infos[it.Symbol]; w.isGuard(it.Symbol) || slices.ContainsFunc(info.Mentions, in.has) {
					refuse("the recursion of %s depends on %s, which is not context-free", w.spelling(rule), info.Spelling)
				}
			}
			w.leading(a.Items, check)
			if in[first(a)] {
				w.alone(a.Items[1:], func(it item) {
					if w.isGuard(it.Symbol) {
						check(it)
					}
				})
			}
		}
	}
}

// isGuard holds for a lookahead, and for a rule that reads nothing only by way of one.
func (w *workspace) isGuard(s symbol) bool {
	if w.readsNothing == nil {
		w.readsNothing = slices.Clone(w.source.ReadsNothing(w.nullable))
	}
	return !w.isAdded(s) && w.readsNothing[s] && !w.nullable[s]
}

// untangle first separates ε from the members where it hides recursion, which the algorithms
// cannot see through.
func (w *workspace) untangle(members []symbol, method Method) {
	in := setOf(members)
	tangled := slices.ContainsFunc(members, func(rule symbol) bool {
		return slices.ContainsFunc(w.alts[rule], func(a alt) bool { return w.isTangled(a.Items, in) })
	})
	switch {
	case tangled:
		solid, emptied := w.separateEmpty(members)
		isEmptied := setOf(emptied).has
		for _, rule := range solid {
			w.substituteLeading(rule, isEmptied)
		}
		for _, loop := range w.loopsAmong(solid, w.leading) {
			w.untangle(loop, method)
		}
	case method == MethodLeftCorner:
		w.leftCorner(members)
	case method == methodAbsorb && len(members) > 1:
		w.absorb(members)
	default:
		w.substitution(members)
	}
}

// substitution is Paull's algorithm. For each member Ai in order:
//
//	Ai → Aj γ with j < i   becomes   Ai → δ γ for each Aj → δ
//
// and then Ai loses its direct recursion. No nullable member may hide a member. Cycles need no
// care, as they surface as a nullable α. The result can be exponential in the number of members.
// It returns the members, and the rules that they now start with in the place of their own alternatives.
func (w *workspace) substitution(members []symbol) (earlier set) {
	if len(members) > 1 {
		w.explain(nil, "These rules are left-recursive through each other. Take them in this order: %s.", members)
	}
	earlier = set{}
	for _, rule := range members {
		w.substituteLeading(rule, earlier.has)
		for _, head := range w.eliminate(rule) {
			earlier[head] = true
		}
		earlier[rule] = true
	}
	return earlier
}
