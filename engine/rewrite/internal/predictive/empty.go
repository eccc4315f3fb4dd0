package predictive

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/polish"
	"bnfls/engine/rewrite/internal/rhs"
)

// letOneBeEmpty takes ε out of all alternatives of a choice but one:
//
//	A → P | Q    with both nullable    becomes    A → P⁺ | Q
func (run *run) letOneBeEmpty() {
	w := run.Grammar
	changed := w.RewriteChoices("Let only one alternative of %s be empty.", func(rule symbol, alts []alt) []alt {
		kept, count := -1, 0
		for i, a := range alts {
			if !w.Nullable.Sequence(a.Items) {
				continue
			}
			if count++; slices.ContainsFunc(a.Items, w.IsSolid) {
				kept = i
			}
		}
		if count < 2 || kept < 0 || len(rhs.Unique(alts)) < len(alts) || w.IsLexical(rule) {
			return alts
		}
		// Taking ε out of another rule copies that rule.
		others := slices.DeleteFunc(slices.Concat(alts[:kept], alts[kept+1:]), func(a alt) bool { return !w.Nullable.Sequence(a.Items) })
		if grammar.Mentions(others, func(s symbol) bool { return w.Nullable[s] }) {
			if run.hasLargeEdit = true; run.onlySmall {
				return alts
			}
		}
		return slices.Concat(w.NonEmpty(alts[:kept]), alts[kept:kept+1], w.NonEmpty(alts[kept+1:]))
	})
	w.Disambiguated = append(w.Disambiguated, rhs.Map(changed, w.Original)...)
	if len(changed) > 0 && w.DefineNonEmpty() {
		polish.Tidy(w)
		w.Refresh()
	}
}
