package operators

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// Repair is a piece of work for Precedence or DanglingElse, foreseen without doing it.
type Repair struct {
	Step work.Step
	// Rules are those in which a request for the step finds this work. The first holds the result.
	Rules []symbol
	// Alts are the alternatives between which it decides.
	Alts []grammar.Span
	// Order says for Precedence where the levels come from and what they are.
	Order string
	// Obstacle says why it would be refused.
	Obstacle string
}

// FindRepairs lists the work that the two steps would find.
func FindRepairs(w *work.Grammar) []Repair {
	var repairs []Repair
	for _, d := range danglings(w) {
		r := Repair{Step: work.DanglingElse, Rules: d.rules()}
		for _, o := range d.openings {
			for _, e := range o.entries {
				if r.Alts = append(r.Alts, e.alt.Span); e.via != grammar.None {
					for _, a := range w.Alts[e.via] {
						r.Alts = append(r.Alts, a.Span)
					}
				}
			}
		}
		r.Obstacle = work.RefusalOf(func() {
			for _, rule := range slices.Concat(r.Rules, copiedBy(w, d)) {
				w.Read(rule)
			}
		})
		repairs = append(repairs, r)
	}
	for _, e := range expressions(w) {
		r := Repair{Step: work.Precedence, Rules: append([]symbol{e.rule}, e.opened...)}
		for _, op := range e.operators {
			r.Alts = append(r.Alts, op.alt.Span)
		}
		r.Obstacle = work.RefusalOf(func() {
			checkExpression(w, e)
			r.Order = orderOf(w, e).describe()
		})
		repairs = append(repairs, r)
	}
	return repairs
}

// copiedBy lists the rules that would get a matched form.
func copiedBy(w *work.Grammar, d *dangling) []symbol {
	var rules []symbol
	isLeft := rhs.SetOf(d.open)
	take := func(s symbol) {
		if isLeft[s] {
			isLeft[s], rules = false, append(rules, s)
		}
	}
	for _, o := range d.openings {
		take(rhs.Last(o.stem))
	}
	for i := 0; i < len(rules); i++ {
		for _, a := range w.Alts[rules[i]] {
			eachEnd(a.Items, take)
		}
	}
	return rules
}
