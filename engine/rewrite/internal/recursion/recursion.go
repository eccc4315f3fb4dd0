// Package recursion removes left recursion and cycles, by substitution or by the left-corner
// transform, or makes the recursion direct for a tool that takes it so.
package recursion

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/operators"
	"bnfls/engine/rewrite/internal/polish"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

type (
	symbol = grammar.Symbol
	alt    = grammar.Alt
	item   = grammar.Item
)

// Remover removes left recursion and cycles from one grammar.
type Remover struct {
	*work.Grammar
	planner *Planner
	// readsNothing is known once it is needed.
	readsNothing grammar.Nullable
	turnedTrees  bool
	turnedSign   string
	// climbed has the top rule and the tail of each left-corner transform.
	climbed [][2]symbol
}

func NewRemover(w *work.Grammar) *Remover { return &Remover{Grammar: w} }

// repair applies mend to each fault in scope, a fault being a set of rules. Rules added on the way
// can inherit a fault from a rule outside the scope, so it looks again until none is left.
func (r *Remover) repair(faults func(*grammar.Grammar) [][]symbol, mend func([]symbol)) {
	const maxPasses = 16
	g := r.Current()
	for pass := 0; r.Context.Err() == nil; pass++ {
		open := slices.DeleteFunc(faults(g), func(rules []symbol) bool {
			return !slices.ContainsFunc(rules, func(s symbol) bool { return r.InScope[s] }) ||
				slices.ContainsFunc(rules, func(s symbol) bool { return r.Refused[s] })
		})
		if len(open) == 0 {
			break
		}
		if pass == 0 {
			r.TraceNullable()
		}
		if pass == maxPasses {
			r.Refusals = append(r.Refusals, work.Refusal{Rule: r.Original(open[0][0]), Reason: "the rewrite does not settle"})
			r.GiveUp()
			return
		}
		r.planner = NewPlanner(g, r.Nullable)
		for _, rules := range open {
			rules = r.InFileOrder(rules)
			for _, s := range rules {
				r.InScope[s] = true
			}
			if climbs := len(r.climbed); !r.Attempt(rules, func() { mend(rules) }) {
				r.climbed = r.climbed[:climbs]
			}
		}
		r.Refresh()
		if !r.DefineNonEmpty() {
			r.turnedTrees, r.climbed = false, nil
		}
		r.Prune()
		polish.Tidy(r.Grammar)
		if r.restyleClimbs(); !r.IsTextbook {
			polish.All(r.Grammar)
		}
		polish.MergeTwins(r.Grammar)
		g = r.Refresh()
	}
	if r.turnedTrees && r.turnedSign != "" {
		r.Notes = append(r.Notes, "the trees of "+r.turnedSign+" now lean to the right; to group from the left, parse the new rule as a loop, and combine each operand with the result so far")
	}
	if r.turnedTrees {
		r.Trace(nil, "The language is the same, but the trees now lean to the right: a parser must rebuild left-associative operators in its loop.")
	}
}

// RemoveAll removes left recursion of every kind.
func RemoveAll(w *work.Grammar) {
	r := NewRemover(w)
	if r.NoEmptyRounds {
		removeEmptyRounds(r.Grammar)
	}
	if r.KeepDirect {
		r.makeDirect()
		return
	}
	r.removeLoops(func(g *grammar.Grammar) [][]symbol { return g.LeftCorners(r.Nullable).Loops() })
}

// removeLoops first saves the precedence that a tool would lose together with the recursion.
func (r *Remover) removeLoops(loops func(*grammar.Grammar) [][]symbol) {
	operators.KeepLevels(r.Grammar)
	unranked := operators.Unranked(r.Grammar)
	r.repair(loops, r.removeLeftRecursion)
	for _, rule := range unranked {
		if !r.Refused[rule] && r.Lookahead == 0 {
			r.Notes = append(r.Notes, "the operators of "+r.Spelling(rule)+" have no precedence, so it stays ambiguous; apply the step precedence first")
		}
	}
}

// removeLeftRecursion works on one component, in file order unless the request has another.
func (r *Remover) removeLeftRecursion(members []symbol) {
	members = rhs.InOrder(members, r.Variables)
	r.checkTransparent(members)
	if rule := members[0]; len(members) == 1 && r.Method != work.MethodSubstitution {
		if bases, rounds, ok := polish.AsPlainList(r.Grammar, rule); ok {
			for _, round := range slices.Backward(rounds) {
				bases = slices.Insert(bases, 0, r.Join(round, rhs.Ref(rule), round.Items))
			}
			r.Rewrite(rule, bases, "The list %s can be cut in several ways. Give it one base case and one loop.")
			r.Disambiguated = append(r.Disambiguated, r.Original(rule))
		}
	}
	forecast := r.planner.Plan(members, r.Method)
	for _, s := range forecast.MayRemove {
		r.Droppable[s] = true
	}
	r.untangle(members, forecast.method)
}

// checkTransparent refuses where recursion could run through something that is not modelled.
func (r *Remover) checkTransparent(members []symbol) {
	in := rhs.SetOf(members)
	for _, rule := range members {
		for _, a := range r.Read(rule) {
			check := func(it item) {
				if info := &r.Symbols[it.Symbol]; r.isGuard(it.Symbol) || slices.ContainsFunc(info.Mentions, in.Has) {
					work.Refuse("the recursion of %s depends on %s, which is not context-free", r.Spelling(rule), grammar.SetOff(info.Spelling))
				}
			}
			r.Leading(a.Items, check)
			if in[rhs.First(a)] {
				r.Nullable.Alone(a.Items[1:], func(it item) {
					if r.isGuard(it.Symbol) {
						check(it)
					}
				})
			}
		}
	}
}

// isGuard holds for a lookahead, and for a rule that reads nothing only by way of one.
func (r *Remover) isGuard(s symbol) bool {
	if r.readsNothing == nil {
		r.readsNothing = slices.Clone(r.Source.ReadsNothing(r.Nullable))
	}
	return !r.IsAdded(s) && r.readsNothing[s] && !r.Nullable[s]
}

// untangle first separates ε from the members where it hides recursion, which the algorithms
// cannot see through.
func (r *Remover) untangle(members []symbol, method work.Method) {
	switch {
	case areTangled(r.Grammar, members):
		solid, emptied := separateEmpty(r.Grammar, members)
		isEmptied := rhs.SetOf(emptied).Has
		for _, rule := range solid {
			substituteLeading(r.Grammar, rule, isEmptied)
		}
		for _, loop := range loopsAmong(r.Grammar, solid, r.Leading) {
			r.untangle(loop, method)
		}
	case method == work.MethodLeftCorner:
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
func (r *Remover) substitution(members []symbol) (earlier rhs.Set) {
	if len(members) > 1 {
		r.Trace(nil, "These rules are left-recursive through each other. Take them in this order: %s.", members)
	}
	earlier = rhs.Set{}
	for i, rule := range members {
		// An exercise substitutes one variable at a time. That would be quadratic in a large loop, where nobody reads the steps.
		const mostStepwise = 16
		for j := 0; j < i && len(members) <= mostStepwise; j++ {
			substituteLeading(r.Grammar, rule, func(s symbol) bool { return s == members[j] })
		}
		substituteLeading(r.Grammar, rule, earlier.Has)
		for _, head := range r.eliminate(rule) {
			earlier[head] = true
		}
		earlier[rule] = true
	}
	return earlier
}
