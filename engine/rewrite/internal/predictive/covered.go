package predictive

import (
	"bnfls/engine/cause"
	"bnfls/engine/rewrite/internal/predict"
)

// covering knows which alternatives of the grammar, as it was when the pass began, add no sentence.
type covering struct {
	*cause.Coverage
	productions map[*alt]int
}

func (r *resolver) findCovering() *covering {
	c := &covering{cause.NewCoverage(r.plain), map[*alt]int{}}
	for _, rule := range r.plain.Source.Rules {
		from, _ := r.plain.Range(rule.Symbol)
		for i := range rule.Alts {
			c.productions[&rule.Alts[i]] = from + i
		}
	}
	return c
}

// dropCovered removes one alternative of a conflict that the others derive, and reports whether there is one.
func (r *resolver) dropCovered(rule symbol, choice []alt, c predict.Conflict, instead map[int][]alt) bool {
	const mostTried, stepsPerTry = 8, 100
	// A rule may rest on what is left-recursive for the very sentences that it is to lose.
	if len(c.Alts) < 2 || len(c.Alts) > mostTried || len(r.recursive) > 0 || r.IsUnfinished {
		return false
	}
	covering := r.covering()
	for _, i := range c.Alts {
		production, isUnchanged := covering.productions[&choice[i]]
		if r.step(stepsPerTry); isUnchanged && covering.IsCovered(production) {
			covering.Drop(production)
			r.facts.OnUndo(func() { covering.Keep(production) })
			instead[i], r.merged = nil, append(r.merged, r.Original(rule))
			return true
		}
	}
	return false
}
