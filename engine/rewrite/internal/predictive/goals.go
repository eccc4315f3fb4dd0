package predictive

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/predict"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// hopeless is more conflicts than dangling parts ever leave.
const hopeless = 200

// resolveAll takes each rule after those that it uses, so that what extends them is known.
func (r *resolver) resolveAll(budget int) {
	r.plain.Source.Uses().Components(func(members []symbol) {
		for _, rule := range slices.Backward(members) {
			on := r.disputed[rule]
			if r.Lookahead > 1 {
				on = ll1.Union(r.undecided()[rule]...)
			}
			switch {
			case on.IsEmpty() || r.Refused[rule] || r.Context.Err() != nil:
			case !r.onlySmall && r.hasLargeEdit && len(r.Unresolved) > hopeless:
				r.gaveUp = true
			case slices.Contains(r.postponed, rule):
				r.Unresolved = append(r.Unresolved, work.Unresolved{Rule: rule, On: on, Reason: leftToRule})
			case r.meter.Spent > budget:
				r.Unresolved = append(r.Unresolved, work.Unresolved{Rule: rule, On: on, Reason: "the work would pass the limit for one file"})
			case r.Lookahead > 1:
				r.resolveRule(rule, ll1.Set{})
			default:
				r.resolveEach(rule, anyOne)
			}
		}
	})
}

// findUndecided has, for each rule, the first tokens of each contest that the parser cannot peek past.
func (r *resolver) findUndecided() map[symbol][]ll1.Set {
	byRule := map[symbol][]ll1.Set{}
	for _, contest := range analysisOf(r.plain, r.sets, limit.CauseSteps).undecided(r.Lookahead) {
		rule := r.plain.Owner(contest.Conflict.Head)
		byRule[rule] = append(byRule[rule], contest.On)
	}
	return byRule
}

// resolveEach resolves those of the wanted conflicts of rule that it can: all in one transaction, so
// that a wide rule is not copied for each, or else one by one.
func (r *resolver) resolveEach(rule symbol, wanted filter) {
	var left []work.Unresolved
	cause := r.transact(rule, func() { r.mend(rule, wanted, func(s work.Unresolved) { left = append(left, s) }) })
	if cause == "" {
		r.Unresolved = append(r.Unresolved, left...)
		return
	}
	disputes := r.facts.AllConflicts(r.Alts[rule], wanted)
	limit := r.meter.Spent + limit.ConflictChainSteps
	for _, dispute := range disputes {
		if len(disputes) > 1 && r.meter.Spent <= limit {
			cause = r.transact(rule, func() {
				r.mend(rule, func(c predict.Conflict, choice []alt) bool { return c.On.Intersects(dispute.On) && wanted(c, choice) }, nil)
			})
		} else if len(disputes) > 1 {
			cause = tooLarge
		}
		if cause != "" {
			r.Unresolved = append(r.Unresolved, work.Unresolved{Rule: rule, On: dispute.On, Follows: dispute.Follows, Reason: cause})
		}
	}
}

// resolveRule resolves the conflicts that a parser would meet in rule: those on the given tokens,
// all or none, or else each that it can.
func (r *resolver) resolveRule(rule symbol, on ll1.Set) {
	if on.IsEmpty() && r.Lookahead > 1 {
		for _, on := range r.undecided()[rule] {
			r.resolveRule(rule, on)
		}
		return
	}
	if on.IsEmpty() {
		r.resolveEach(rule, anyOne)
		r.eachFollower(rule, r.contested(rule), r.resolveEach)
		return
	}
	own := ll1.Union(on, ll1.SetOf(predict.BothEmpty))
	cause := r.transact(rule, func() {
		r.mend(rule, func(c predict.Conflict, _ []alt) bool { return c.On.Intersects(own) }, nil)
		r.eachFollower(rule, on.Intersection(r.contested(rule)), func(user symbol, wanted filter) { r.mend(user, wanted, nil) })
	})
	if cause != "" {
		r.Unresolved = append(r.Unresolved, work.Unresolved{Rule: rule, On: on, Reason: cause})
	}
}

// eachFollower visits the rules that put one of the tokens behind rule, or behind what ends with
// it, although the token can also extend it. They cause its FIRST/FOLLOW conflicts.
func (r *resolver) eachFollower(rule symbol, tokens ll1.Set, visit func(user symbol, wanted filter)) {
	if tokens = tokens.Intersection(r.facts.Of(rule).Extends); tokens.IsEmpty() {
		return
	}
	endsInIt, isUser := rhs.Set{rule: true}, rhs.Set{}
	var users []symbol
	for queue := []symbol{rule}; len(queue) > 0; queue = queue[1:] {
		for _, user := range r.facts.Users(queue[0]) {
			r.meter.Spent += len(r.Alts[user])
			if endsInIt[user] && isUser[user] {
				continue
			}
			r.facts.EachLast(r.Alts[user], func(last symbol) {
				if endsInIt[last] && !endsInIt[user] {
					endsInIt[user], queue = true, append(queue, user)
				}
			})
			if !isUser[user] && r.disputed[user].Intersects(tokens) {
				isUser[user], users = true, append(users, user)
			}
		}
	}
	for _, user := range users {
		visit(user, func(c predict.Conflict, choice []alt) bool {
			return c.Follows.Intersects(tokens) && slices.ContainsFunc(c.Alts, func(i int) bool { return grammar.Mentions(choice[i:i+1], endsInIt.Has) })
		})
	}
}

// contested holds the tokens on which rule or one of its groups had a conflict with what follows it, at the outset.
func (r *resolver) contested(rule symbol) ll1.Set {
	var sets []ll1.Set
	for _, s := range r.plain.Heads(rule) {
		if r.sets.IsNullable(s) {
			sets = append(sets, r.sets.Contested(s).Intersection(r.sets.Follow(s)))
		}
	}
	return ll1.Union(sets...)
}
