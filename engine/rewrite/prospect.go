package rewrite

import (
	"context"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
)

// ConflictQuery asks what the step LL1 would do for one rule. Sets, Style and Forms must be the
// same in each query to one Obstacles.
type ConflictQuery struct {
	Sets  *ll1.Sets
	Style Style
	Forms Forms
	// Rule is None to ask whether the step, on the whole grammar, resolves anything.
	Rule symbol
	// On is the lookaheads of one conflict, or nil for all conflicts of the rule.
	On *ll1.Set
	// Budget is the work, over all queries so far, past which a new one is not tried.
	Budget int
}

// Prospect answers a ConflictQuery.
type Prospect struct {
	// Obstacle is the cause of a refusal, or empty.
	Obstacle string
	// MayRemove lists the only written rules that can go.
	MayRemove []symbol
}

type prospectKey struct {
	rule symbol
	on   *ll1.Set
}

// Conflict does the work of the step on the model and takes it back, so its answer is the step's own.
// It returns nil if the budget is used up.
func (o *Obstacles) Conflict(q ConflictQuery) *Prospect {
	if o.resolver == nil {
		w := newWorkspace(context.Background(), o.w.source, Request{Step: LL1, Rule: grammar.None, Style: q.Style, Forms: q.Forms})
		o.resolver, o.prospects = newResolver(w, grammar.Lower(w.refresh()), q.Sets), map[prospectKey]*Prospect{}
	}
	key := prospectKey{q.Rule, q.On}
	if o.prospects[key] == nil && o.resolver.steps <= q.Budget {
		o.prospects[key] = o.tryConflict(q)
	}
	return o.prospects[key]
}

func (o *Obstacles) tryConflict(q ConflictQuery) *Prospect {
	r := o.resolver
	r.stuck, r.wasted, r.budget = nil, 0, maxGrowth
	defer r.savepoint()()
	if q.Rule == grammar.None {
		return r.tryAny(q.Budget)
	}
	if _, isRecursive := r.recursive[q.Rule]; isRecursive {
		return &Prospect{Obstacle: r.spelling(q.Rule) + leftRecursive}
	}
	var on ll1.Set
	if q.On != nil {
		on = *q.On
	}
	if r.resolveRule(q.Rule, on); len(r.stuck) > 0 {
		return &Prospect{Obstacle: r.stuck[0].cause}
	}
	return &Prospect{MayRemove: o.leftUnused(r)}
}

func (r *resolver) tryAny(budget int) *Prospect {
	for _, rule := range r.source.Rules {
		if _, isRecursive := r.recursive[rule.Symbol]; isRecursive || r.standing[rule.Symbol].IsEmpty() || r.steps > budget {
			continue
		}
		if r.resolveEach(rule.Symbol, anyOne); len(r.journal) > 0 {
			return &Prospect{}
		}
	}
	return &Prospect{Obstacle: "no conflict was found that can be resolved"}
}

// leftUnused finds the opened rules that have no use outside the rules that were opened or changed.
func (o *Obstacles) leftUnused(r *resolver) []symbol {
	candidates := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(r.opened))), r.isAdded)
	near, isCandidate := slices.Clone(candidates), setOf(candidates)
	for _, c := range r.journal {
		near = append(near, c.rule)
	}
	isNear, needed := setOf(near), set{}
	var queue []symbol
	need := func(s symbol) {
		if isNear[s] && !needed[s] {
			needed[s], queue = true, append(queue, s)
		}
	}
	isFar := func(e grammar.Edge) bool { return !isNear[e.To] }
	for _, s := range near {
		if !r.isAdded(s) && (!isCandidate[s] || s == r.start || o.outside[s] != "" || slices.ContainsFunc(o.users().From(s), isFar)) {
			need(s)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		grammar.EachSymbol(r.alts[queue[0]], func(it item) { need(it.Symbol) })
	}
	return slices.DeleteFunc(candidates, needed.has)
}
