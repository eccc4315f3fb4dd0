package rewrite

import (
	"slices"
	"sync"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
)

// dryRun does the work of the step ll1 on the model and takes it back, so its answers are the step's own.
type dryRun struct {
	*resolver
	outside map[symbol]string
	users   func() *grammar.Graph
}

// newDryRun takes a grammar that no step has changed, and its sets.
func newDryRun(w *workspace, sets *ll1.Sets) *dryRun {
	return &dryRun{
		resolver: newResolver(w, grammar.Lower(w.refresh()), sets), outside: w.namedOutside(),
		users: sync.OnceValue(func() *grammar.Graph { return w.source.Uses().Reversed() }),
	}
}

// effort is the work of all questions so far.
func (r *dryRun) effort() int { return r.steps }

// tryRule tries the conflict of rule on some lookaheads, or all of its conflicts if on is empty. It returns
// the cause of a refusal, or else the written rules that may go.
func (r *dryRun) tryRule(rule symbol, on ll1.Set) (obstacle string, mayRemove []symbol) {
	defer r.begin()()
	if _, isRecursive := r.recursive[rule]; isRecursive {
		return r.spelling(rule) + leftRecursive, nil
	}
	if r.resolveRule(rule, on); len(r.stuck) > 0 {
		return r.stuck[0].cause, nil
	}
	return "", r.leftUnused()
}

func (r *dryRun) begin() (rollBack func()) {
	r.stuck, r.wasted, r.budget = nil, 0, maxGrowth
	return r.savepoint()
}

// tryAny looks for one conflict that the step resolves, until the effort passes budget.
func (r *dryRun) tryAny(budget int) (obstacle string) {
	defer r.begin()()
	for _, rule := range r.source.Rules {
		if _, isRecursive := r.recursive[rule.Symbol]; isRecursive || r.standing[rule.Symbol].IsEmpty() || r.steps > budget {
			continue
		}
		if r.resolveEach(rule.Symbol, anyOne); len(r.journal) > 0 {
			return ""
		}
	}
	return "no conflict was found that can be resolved"
}

// leftUnused finds the opened rules that have no use outside the rules that were opened or changed.
func (r *dryRun) leftUnused() []symbol {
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
		if !r.isAdded(s) && (!isCandidate[s] || s == r.start || r.outside[s] != "" || slices.ContainsFunc(r.users().From(s), isFar)) {
			need(s)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		grammar.EachSymbol(r.alts[queue[0]], func(it item) { need(it.Symbol) })
	}
	return slices.DeleteFunc(candidates, needed.has)
}
