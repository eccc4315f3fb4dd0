package basic

import (
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// Duplicates keeps the first of each alternative that is written more than once.
func Duplicates(w *work.Grammar) {
	w.RewriteChoices("Keep one of each alternative of %s.", func(_ symbol, alts []alt) []alt {
		if unique := rhs.Unique(alts); len(unique) < len(alts) {
			return unique
		}
		return alts
	})
}
