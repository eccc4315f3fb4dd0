package recursion

import (
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// Obstacle says why the left recursion or the cycle through members cannot be removed, if it cannot.
func (r *Remover) Obstacle(members []symbol, productive []bool) string {
	return work.RefusalOf(func() {
		r.checkTransparent(members)
		for _, rule := range members {
			if !productive[rule] {
				work.Refuse("%s derives no sentence; give it a way out of its recursion first", r.Spelling(rule))
			}
		}
		checkSeparable(r.Grammar, members)
	})
}

// checkSeparable refuses if a nullable rule must lose its ε for the recursion to show, and is or needs a frozen one.
func checkSeparable(w *work.Grammar, members []symbol) {
	if !w.HasFrozen {
		return
	}
	in, checked := rhs.SetOf(members), rhs.Set{}
	check := func(it item) {
		if w.Nullable[it.Symbol] && !checked[it.Symbol] {
			checked[it.Symbol], w.Spent = true, 0
			w.CheckCopyable(it.Symbol)
		}
	}
	for _, rule := range members {
		for _, a := range w.Alts[rule] {
			if rhs.First(a) == rule && w.Nullable.Sequence(a.Items[1:]) {
				w.Leading(a.Items[1:], check)
			}
			for i := 0; i+1 < len(a.Items) && w.Nullable.Item(a.Items[i]) && leadsTo(w, a.Items[i+1:], in.Has); i++ {
				w.Leading(a.Items[i:i+1], check)
			}
		}
	}
}
