package rewrite

import "bnfls/engine/grammar"

// duplicates keeps the first of each alternative that is written more than once.
func duplicates(w *workspace) {
	w.eachRule(func(rule symbol) {
		alts := mapChoices(w.alts[rule], nil, func(alts []alt, _ *grammar.Group) []alt {
			if unique := uniqueAlts(alts); len(unique) < len(alts) {
				return unique
			}
			return alts
		})
		if !sameSlice(alts, w.alts[rule]) {
			w.set(rule, alts)
			w.explain([]symbol{rule}, "Keep one of each alternative of %s.", rule)
		}
	})
}
