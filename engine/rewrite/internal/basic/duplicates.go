package basic

import (
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// Duplicates keeps the first of each alternative that is written more than once.
func Duplicates(w *work.Grammar) {
	w.EachRule(func(rule symbol) {
		alts := rhs.MapChoices(w.Alts[rule], nil, func(alts []alt, _ *grammar.Group) []alt {
			if unique := rhs.Unique(alts); len(unique) < len(alts) {
				return unique
			}
			return alts
		})
		if !rhs.SameSlice(alts, w.Alts[rule]) {
			w.Set(rule, alts)
			w.Trace([]symbol{rule}, "Keep one of each alternative of %s.", rule)
		}
	})
}
