package rewrite

// obstacle says why the left recursion or the cycle through members cannot be removed, if it cannot.
func (r *remover) obstacle(members []symbol, productive []bool) string {
	return refusalOf(func() {
		r.checkTransparent(members)
		for _, rule := range members {
			if !productive[rule] {
				refuse("%s derives no sentence; give it a way out of its recursion first", r.spelling(rule))
			}
		}
		checkSeparable(r.workspace, members)
	})
}

// checkSeparable refuses if a nullable rule must lose its ε for the recursion to show, and is or needs a frozen one.
func checkSeparable(w *workspace, members []symbol) {
	if !w.hasFrozen {
		return
	}
	in, checked := setOf(members), set{}
	check := func(it item) {
		if w.nullable[it.Symbol] && !checked[it.Symbol] {
			checked[it.Symbol], w.spent = true, 0
			w.checkCopyable(it.Symbol)
		}
	}
	for _, rule := range members {
		for _, a := range w.alts[rule] {
			if first(a) == rule && w.nullable.Sequence(a.Items[1:]) {
				w.leading(a.Items[1:], check)
			}
			for i := 0; i+1 < len(a.Items) && w.nullable.Item(a.Items[i]) && leadsTo(w, a.Items[i+1:], in.has); i++ {
				w.leading(a.Items[i:i+1], check)
			}
		}
	}
}
