package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
)

// Repair is a piece of work for Precedence or DanglingElse, foreseen without doing it.
type Repair struct {
	Step Step
	// Rules are those in which a request for the step finds this work. The first holds the result.
	Rules []symbol
	// Alts are the alternatives between which it decides.
	Alts []grammar.Span
	// Order says for Precedence where the levels come from and what they are.
	Order string
	// Obstacle says why it would be refused.
	Obstacle string
}

// findRepairs lists the work that the two steps would find.
func findRepairs(w *workspace) []Repair {
	var repairs []Repair
	for _, d := range danglings(w) {
		r := Repair{Step: DanglingElse, Rules: d.rules()}
		for _, o := range d.openings {
			for _, e := range o.entries {
				if r.Alts = append(r.Alts, e.alt.Span); e.via != grammar.None {
					for _, a := range w.alts[e.via] {
						r.Alts = append(r.Alts, a.Span)
					}
				}
			}
		}
		r.Obstacle = refusalOf(func() {
			for _, rule := range slices.Concat(r.Rules, copiedBy(w, d)) {
				w.read(rule)
			}
		})
		repairs = append(repairs, r)
	}
	for _, e := range expressions(w) {
		r := Repair{Step: Precedence, Rules: append([]symbol{e.rule}, e.opened...)}
		for _, op := range e.operators {
			r.Alts = append(r.Alts, op.alt.Span)
		}
		r.Obstacle = refusalOf(func() {
			checkExpression(w, e)
			r.Order = orderOf(w, e).describe()
		})
		repairs = append(repairs, r)
	}
	return repairs
}

// copiedBy lists the rules that would get a matched form.
func copiedBy(w *workspace, d *dangling) []symbol {
	var rules []symbol
	isLeft := setOf(d.open)
	take := func(s symbol) {
		if isLeft[s] {
			isLeft[s], rules = false, append(rules, s)
		}
	}
	for _, o := range d.openings {
		take(last(o.stem))
	}
	for i := 0; i < len(rules); i++ {
		for _, a := range w.alts[rules[i]] {
			eachEnd(a.Items, take)
		}
	}
	return rules
}
