package rewrite

import (
	"fmt"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/predict"
)

// mostLL1Passes is ample: a further pass only finds work where removing unused rules has cleared the way.
const mostLL1Passes = 8

// fileSteps is the work that the step may take, besides some for each symbol of the grammar.
const fileSteps = 6_000_000

// makeLL1 resolves every conflict in scope that it can, and refuses the rest with their causes.
// Its last pass changes nothing, which is how it knows that a second run will not.
func (w *workspace) makeLL1() {
	if w.Rule != grammar.None {
		w.resolveForRule()
		return
	}
	w.topDown()
	budget := fileSteps + stepsPerSymbol*w.source.Size()
	for pass := 1; ; pass++ {
		r := w.resolver()
		if r == nil {
			return
		}
		r.resolveAll(budget)
		budget -= r.steps
		changed := len(w.journal) > 0
		if changed {
			r.clearUp()
			w.leftFactor()
		}
		if !changed || pass == mostLL1Passes {
			r.report()
			return
		}
	}
}

func (w *workspace) resolveForRule() {
	if w.On.IsEmpty() {
		w.leftRecursion()
	}
	r := w.resolver()
	if r == nil {
		return
	}
	for _, rule := range w.rules() {
		if w.inScope[rule] && !w.refused[rule] {
			r.resolveRule(rule, w.On)
		}
	}
	if len(w.journal) > 0 {
		r.clearUp()
	}
	if r.report(); w.On.IsEmpty() {
		w.leftFactor()
	}
}

// resolver returns nil, and refuses, if the grammar is too large to have FIRST sets.
func (w *workspace) resolver() *resolver {
	plain := grammar.Lower(w.refresh())
	sets, err := ll1.Analyse(plain)
	if err != nil {
		w.refusals = append(w.refusals, Refusal{w.original(w.start), err.Error()})
		return nil
	}
	w.journal = w.journal[:0]
	return newResolver(w, plain, sets)
}

// resolveAll takes each rule after those that it uses, so that what extends them is known.
func (r *resolver) resolveAll(budget int) {
	r.plain.Source.Uses().Components(func(members []symbol) {
		for _, rule := range slices.Backward(members) {
			switch on := r.standing[rule]; {
			case on.IsEmpty() || r.refused[rule] || r.ctx.Err() != nil:
			case r.steps > budget:
				r.stuck = append(r.stuck, stuck{rule, on, "the work would pass the limit for one file"})
			default:
				r.resolveEach(rule, anyOne)
			}
		}
	})
}

// resolveEach resolves those of the wanted clashes of rule that it can: all in one transaction, so
// that a wide rule is not copied for each, or else one by one.
func (r *resolver) resolveEach(rule symbol, wanted wish) {
	var left []stuck
	cause := r.transact(rule, func() { r.mend(rule, wanted, func(s stuck) { left = append(left, s) }) })
	if cause == "" {
		r.stuck = append(r.stuck, left...)
		return
	}
	var disputes []ll1.Set
	r.anyClash(rule, func(c predict.Clash, choice []alt) bool {
		if wanted(c, choice) {
			disputes = append(disputes, c.On)
		}
		return false
	})
	limit := r.steps + transactionSteps
	for _, on := range disputes {
		if len(disputes) > 1 && r.steps <= limit {
			cause = r.transact(rule, func() {
				r.mend(rule, func(c predict.Clash, choice []alt) bool { return c.On.Intersects(on) && wanted(c, choice) }, nil)
			})
		} else if len(disputes) > 1 {
			cause = tooLarge
		}
		if cause != "" {
			r.stuck = append(r.stuck, stuck{rule, on, cause})
		}
	}
}

// resolveRule resolves the conflicts that a parser would meet in rule: those on the given tokens,
// all or none, or else each that it can.
func (r *resolver) resolveRule(rule symbol, on ll1.Set) {
	if on.IsEmpty() {
		r.resolveEach(rule, anyOne)
		r.eachFollower(rule, r.contested(rule), r.resolveEach)
		return
	}
	own := ll1.Union(on, ll1.SetOf(predict.BothEmpty))
	cause := r.transact(rule, func() {
		r.mend(rule, func(c predict.Clash, _ []alt) bool { return c.On.Intersects(own) }, nil)
		r.eachFollower(rule, on, func(user symbol, wanted wish) { r.mend(user, wanted, nil) })
	})
	if cause != "" {
		r.stuck = append(r.stuck, stuck{rule, on, cause})
	}
}

// eachFollower visits the rules that put one of the tokens behind rule, or behind what ends with
// it, although the token can also extend it. They cause its FIRST/FOLLOW conflicts.
func (r *resolver) eachFollower(rule symbol, tokens ll1.Set, visit func(user symbol, wanted wish)) {
	if tokens = tokens.Intersection(r.facts.Of(rule).Extends); tokens.IsEmpty() {
		return
	}
	endsInIt, isUser := set{rule: true}, set{}
	var users []symbol
	for queue := []symbol{rule}; len(queue) > 0; queue = queue[1:] {
		for _, user := range r.facts.Users(queue[0]) {
			r.steps += len(r.alts[user])
			if endsInIt[user] && isUser[user] {
				continue
			}
			r.facts.EachLast(r.alts[user], func(last symbol) {
				if endsInIt[last] && !endsInIt[user] {
					endsInIt[user], queue = true, append(queue, user)
				}
			})
			if !isUser[user] && r.standing[user].Intersects(tokens) {
				isUser[user], users = true, append(users, user)
			}
		}
	}
	for _, user := range users {
		visit(user, func(c predict.Clash, choice []alt) bool {
			return c.Follows.Intersects(tokens) && slices.ContainsFunc(c.Alts, func(i int) bool { return mentions(choice[i:i+1], endsInIt.has) })
		})
	}
}

// contested holds the tokens on which rule or one of its groups had a conflict at the outset.
func (r *resolver) contested(rule symbol) ll1.Set {
	if r.groupsOf == nil {
		r.groupsOf = map[symbol][]symbol{}
		for i, helper := range r.plain.Helpers {
			r.groupsOf[helper.Owner] = append(r.groupsOf[helper.Owner], symbol(len(r.plain.Source.Symbols)+i))
		}
	}
	sets := []ll1.Set{r.sets.Contested(rule)}
	for _, s := range r.groupsOf[rule] {
		sets = append(sets, r.sets.Contested(s))
	}
	return ll1.Union(sets...)
}

// clearUp removes the rules that were written out wherever they were used, and tidies.
func (r *resolver) clearUp() {
	r.dropIfUnused(r.opened)
	r.disambiguated = append(r.disambiguated, r.merged...)
	r.prune()
	r.polishAll()
	if unfolded := r.mergeUnfolded(); len(unfolded) > 0 {
		r.dropIfUnused(unfolded)
		r.prune()
	}
	r.mergeTwins()
}

func (r *resolver) report() {
	seen := map[Refusal]bool{}
	for _, s := range r.stuck {
		refusal := Refusal{r.original(s.rule), fmt.Sprintf("the conflict on %s in %s stays, since %s", r.tokens(s.on), r.spelling(s.rule), s.cause)}
		if !seen[refusal] && r.alts[refusal.Rule] != nil {
			seen[refusal], r.refusals = true, append(r.refusals, refusal)
		}
	}
}
