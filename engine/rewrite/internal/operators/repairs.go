package operators

import (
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
	var levels []Repair
	for _, e := range expressions(w) {
		if !isOpen(w, e) {
			continue
		}
		r := Repair{Step: work.Precedence, Rules: append([]symbol{e.rule}, e.opened...)}
		r.Alts = rhs.Map(e.operators, func(op *operator) grammar.Span { return op.alt.Span })
		r.Alts = append(r.Alts, spansOf(e.loop)...)
		r.Obstacle = work.RefusalOf(func() {
			order := checkedOrder(w, e)
			checkStratifiable(w, e, order.levels)
			r.Order = order.describe()
		})
		levels = append(levels, r)
	}
	var repairs []Repair
	openLists(w)
	kinds, obstacles := danglings(w), map[*dangling]string{}
	if len(kinds) > 0 {
		w.Refresh()
	}
	for _, group := range nested(kinds) {
		undo := w.Checkpoint()
		obstacle := work.RefusalOf(func() { bindNearest(w, group) })
		undo()
		for _, d := range group {
			obstacles[d] = obstacle
		}
	}
	for _, d := range kinds {
		r := Repair{Step: work.DanglingElse, Rules: rhs.Map(d.rules(), w.Original), Obstacle: obstacles[d]}
		for _, o := range d.openings {
			for _, e := range o.entries {
				if r.Alts = append(r.Alts, e.alt.Span); e.via != grammar.None {
					r.Alts = append(r.Alts, spansOf(w.Alts[e.via])...)
				}
			}
		}
		repairs = append(repairs, r)
	}
	return append(repairs, levels...)
}

func spansOf(alts []alt) []grammar.Span {
	return rhs.Map(alts, func(a alt) grammar.Span { return a.Span })
}
