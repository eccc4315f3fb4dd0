package rewrite

import (
	"bnfls/engine/grammar"
)

// leftFactor writes A → π α | π β as A → π A' with A' → α | β, or as A → π (α | β), taking the
// longest π and then going on inside. Duplicates stay. The cost is the size times the depth.
func leftFactor(w *workspace) {
	w.eachRule(func(rule symbol) {
		if w.isLexical(rule) {
			return
		}
		symbols := len(w.infos)
		alts := mapChoices(w.alts[rule], nil, func(alts []alt, _ *grammar.Group) []alt { return factor(w, rule, alts, rule, 0) })
		if !sameSlice(alts, w.alts[rule]) {
			w.set(rule, alts)
			w.explain(w.since(symbols, rule), "Factor the common prefixes out of %s.", rule)
		}
	})
	mergeTwins(w)
}
