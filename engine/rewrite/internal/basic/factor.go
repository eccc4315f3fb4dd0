package basic

import (
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/polish"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// LeftFactor writes A → π α | π β as A → π A' with A' → α | β, or as A → π (α | β), taking the
// longest π and then going on inside. Duplicates stay. The cost is the size times the depth.
func LeftFactor(w *work.Grammar) {
	w.EachRule(func(rule symbol) {
		if w.IsLexical(rule) {
			return
		}
		symbols := len(w.Symbols)
		alts := rhs.MapChoices(w.Alts[rule], nil, func(alts []alt, _ *grammar.Group) []alt { return polish.Factor(w, rule, alts, rule, 0) })
		if !rhs.SameSlice(alts, w.Alts[rule]) {
			w.Set(rule, alts)
			w.Trace(w.Since(symbols, rule), "Factor the common prefixes out of %s.", rule)
		}
	})
	polish.MergeTwins(w)
}
