package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
)

// remover removes left recursion and cycles from one grammar.
type remover struct {
	*workspace
	planner *planner
	// readsNothing is known once it is needed.
	readsNothing grammar.Nullable
	turnedTrees  bool
	// climbed has the top rule and the tail of each left-corner transform.
	climbed [][2]symbol
}

func newRemover(w *workspace) *remover { return &remover{workspace: w} }

// repair applies mend to each fault in scope, a fault being a set of rules. Rules added on the way
// can inherit a fault from a rule outside the scope, so it looks again until none is left.
func (r *remover) repair(faults func(*grammar.Grammar) [][]symbol, mend func([]symbol)) {
	const maxPasses = 16
	g := r.grammar()
	for pass := 0; r.ctx.Err() == nil; pass++ {
		open := slices.DeleteFunc(faults(g), func(rules []symbol) bool {
			return !slices.ContainsFunc(rules, func(s symbol) bool { return r.inScope[s] }) ||
				slices.ContainsFunc(rules, func(s symbol) bool { return r.refused[s] })
		})
		if len(open) == 0 {
			break
		}
		if pass == 0 {
			r.explainNullable()
		}
		if pass == maxPasses {
			r.refusals = append(r.refusals, Refusal{r.original(open[0][0]), "the rewrite does not settle"})
			r.giveUp()
			return
		}
		r.planner = newPlanner(g, r.nullable)
		for _, rules := range open {
			rules = r.inFileOrder(rules)
			for _, s := range rules {
				r.inScope[s] = true
			}
			if climbs := len(r.climbed); !r.attempt(rules, func() { mend(rules) }) {
				r.climbed = r.climbed[:climbs]
			}
		}
		r.refresh()
		if !r.defineNonEmpty() {
			r.turnedTrees, r.climbed = false, nil
		}
		r.prune()
		tidy(r.workspace)
		if r.restyleClimbs(); !r.isTextbook {
			polishAll(r.workspace)
		}
		mergeTwins(r.workspace)
		g = r.refresh()
	}
	if r.turnedTrees {
		r.explain(nil, "The language is the same, but the trees now lean to the right: a parser must rebuild left-associative operators in its loop.")
	}
}

// removeAll removes left recursion of every kind.
func removeAll(w *workspace) {
	r := newRemover(w)
	if r.NoEmptyRounds {
		removeEmptyRounds(r.workspace)
	}
	if r.KeepDirect {
		r.makeDirect()
		return
	}
	r.repair(func(g *grammar.Grammar) [][]symbol { return g.LeftCorners(r.nullable).Loops() }, r.removeLeftRecursion)
}

// removeLeftRecursion works on one component, in file order.
func (r *remover) removeLeftRecursion(members []symbol) {
	r.checkTransparent(members)
	forecast := r.planner.plan(members, r.Method)
	for _, s := range forecast.MayRemove {
		r.droppable[s] = true
	}
	r.untangle(members, forecast.method)
}

// checkTransparent refuses where recursion could run through something that is not modelled.
func (r *remover) checkTransparent(members []symbol) {
	in := setOf(members)
	for _, rule := range members {
		for _, a := range r.read(rule) {
			check := func(it item) {
				if info := &r.infos[it.Symbol]; r.isGuard(it.Symbol) || slices.ContainsFunc(info.Mentions, in.has) {
					refuse("the recursion of %s depends on %s, which is not context-free", r.spelling(rule), info.Spelling)
				}
			}
			r.leading(a.Items, check)
			if in[first(a)] {
				r.alone(a.Items[1:], func(it item) {
					if r.isGuard(it.Symbol) {
						check(it)
					}
				})
			}
		}
	}
}

// isGuard holds for a lookahead, and for a rule that reads nothing only by way of one.
func (r *remover) isGuard(s symbol) bool {
	if r.readsNothing == nil {
		r.readsNothing = slices.Clone(r.source.ReadsNothing(r.nullable))
	}
	return !r.isAdded(s) && r.readsNothing[s] && !r.nullable[s]
}

// untangle first separates ε from the members where it hides recursion, which the algorithms
// cannot see through.
func (r *remover) untangle(members []symbol, method Method) {
	in := setOf(members)
	tangled := slices.ContainsFunc(members, func(rule symbol) bool {
		return slices.ContainsFunc(r.alts[rule], func(a alt) bool { return isTangled(r.workspace, a.Items, in) })
	})
	switch {
	case tangled:
		solid, emptied := separateEmpty(r.workspace, members)
		isEmptied := setOf(emptied).has
		for _, rule := range solid {
			substituteLeading(r.workspace, rule, isEmptied)
		}
		for _, loop := range loopsAmong(r.workspace, solid, r.leading) {
			r.untangle(loop, method)
		}
	case method == MethodLeftCorner:
		r.leftCorner(members)
	case method == methodAbsorb && len(members) > 1:
		r.absorb(members)
	default:
		r.substitution(members)
	}
}

// substitution is Paull's algorithm. For each member Ai in order:
//
//	Ai → Aj γ with j < i   becomes   Ai → δ γ for each Aj → δ
//
// and then Ai loses its direct recursion. No nullable member may hide a member. Cycles need no
// care, as they surface as a nullable α. The result can be exponential in the number of members.
// It returns the members, and the rules that they now start with in the place of their own alternatives.
func (r *remover) substitution(members []symbol) (earlier set) {
	if len(members) > 1 {
		r.explain(nil, "These rules are left-recursive through each other. Take them in this order: %s.", members)
	}
	earlier = set{}
	for _, rule := range members {
		substituteLeading(r.workspace, rule, earlier.has)
		for _, head := range r.eliminate(rule) {
			earlier[head] = true
		}
		earlier[rule] = true
	}
	return earlier
}
