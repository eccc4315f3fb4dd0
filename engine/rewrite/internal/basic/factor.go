package basic

import (
	"bnfls/engine/rewrite/internal/polish"
	"bnfls/engine/rewrite/internal/work"
)

// LeftFactor writes A → π α | π β as A → π A' with A' → α | β, or as A → π (α | β), taking the
// longest π and then going on inside. Duplicates stay. The cost is the size times the depth.
func LeftFactor(w *work.Grammar) {
	w.RewriteChoices("Factor the common prefixes out of %s.", func(rule symbol, alts []alt) []alt {
		if w.IsLexical(rule) {
			return alts
		}
		return polish.Factor(w, rule, alts, rule, 0)
	})
	polish.MergeTwins(w)
}
