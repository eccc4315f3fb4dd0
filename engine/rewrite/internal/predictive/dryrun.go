package predictive

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/operators"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// DryRun does the work of the step ll1 on the model and takes it back, so its answers are the step's own.
type DryRun struct {
	*resolver
	matched []*operators.MatchedForm
}

// NewDryRun takes a grammar that no step has changed, and its sets.
func NewDryRun(w *work.Grammar, sets *ll1.Sets) *DryRun {
	return &DryRun{
		resolver: newResolver(&run{Grammar: w}, grammar.Lower(w.Refresh()), sets),
		matched:  operators.MatchedForms(w),
	}
}

// Effort is the work of all questions so far.
func (r *DryRun) Effort() int { return r.meter.Spent }

// TryRule tries the conflict of rule on some lookaheads, or all of its conflicts if on is empty. It returns
// the cause of a refusal, or else the written rules that may go.
func (r *DryRun) TryRule(rule symbol, on ll1.Set) (obstacle string, mayRemove []symbol) {
	defer r.begin()()
	if _, isRecursive := r.recursive[rule]; isRecursive {
		return r.Spelling(rule) + leftRecursive, nil
	}
	for _, form := range r.matched {
		if slices.Contains(form.Hosts(), rule) && (on.IsEmpty() || r.sets.First(form.Opener()).Intersects(on)) {
			return work.RefusalOf(func() { form.Check(r.Grammar) }), form.Copies()
		}
	}
	if r.resolveRule(rule, on); len(r.Unresolved) > 0 {
		return r.Unresolved[0].Reason, nil
	}
	if len(r.Journal) == 0 {
		return "no rewrite was found for it", nil
	}
	return "", r.leftUnused()
}

func (r *DryRun) begin() (rollBack func()) {
	r.Unresolved, r.Wasted, r.Budget, r.CopiesLevel = nil, 0, limit.Growth, false
	return r.savepoint()
}

// TryAny reports whether the step would resolve a conflict of the whole grammar: one by a small edit, or
// else all by large ones. It gives up when the effort passes budget.
func (r *DryRun) TryAny(budget int) (obstacle string) {
	defer r.begin()()
	if len(r.matched) > 0 {
		return work.RefusalOf(func() { r.matched[0].Check(r.Grammar) })
	}
	resolveAll := func(goOn func() bool) {
		for _, rule := range r.Source.Rules {
			if _, isRecursive := r.recursive[rule.Symbol]; !isRecursive && !r.disputed[rule.Symbol].IsEmpty() && r.meter.Spent <= budget && goOn() {
				r.resolveEach(rule.Symbol, anyOne)
			}
		}
	}
	r.onlySmall, r.hasLargeEdit = true, false
	resolveAll(func() bool { return len(r.Journal) == 0 })
	if r.onlySmall = false; len(r.Journal) > 0 {
		return ""
	}
	if r.hasLargeEdit {
		r.Unresolved = nil
		resolveAll(func() bool { return len(r.Unresolved) <= hopeless })
		if len(r.Journal) > 0 && onlyDangles(r.Grammar) {
			return ""
		}
	}
	return "no conflict was found that can be resolved"
}

// leftUnused finds the opened rules that have no use outside the rules that were opened or changed.
func (r *DryRun) leftUnused() []symbol {
	candidates := slices.DeleteFunc(rhs.Sorted(r.opened), r.IsAdded)
	near, isCandidate := slices.Clone(candidates), rhs.SetOf(candidates)
	for _, c := range r.Journal {
		near = append(near, c.Rule)
	}
	isNear := rhs.SetOf(near)
	isFar := func(e grammar.Edge) bool { return !isNear[e.To] }
	staying, _ := rhs.Partition(near, func(s symbol) bool {
		return !r.IsAdded(s) && (!isCandidate[s] || s == r.Start || r.NamedOutside()[s] != "" || slices.ContainsFunc(r.Users().From(s), isFar))
	})
	needed := rhs.Closure(staying, func(s symbol, reach func(symbol)) {
		if isNear[s] {
			grammar.EachSymbol(r.Alts[s], func(it item) { reach(it.Symbol) })
		}
	})
	return slices.DeleteFunc(candidates, rhs.SetOf(needed).Has)
}
