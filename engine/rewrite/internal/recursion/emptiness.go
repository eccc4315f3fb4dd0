package recursion

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/polish"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// separateEmpty turns each nullable one of rules into N → N⁺ | ε, and returns rules with N⁺ in
// the place of N.
func separateEmpty(w *work.Grammar, rules []symbol) (solid, emptied []symbol) {
	for _, rule := range rules {
		if !w.Nullable[rule] {
			solid = append(solid, rule)
		} else if emptied = append(emptied, rule); w.Solid[rule] {
			solid = append(solid, w.NonEmptyRule(rule))
		}
	}
	for _, rule := range emptied {
		empty := alt{}
		if i := slices.IndexFunc(w.Alts[rule], rhs.IsEmpty); i >= 0 {
			empty = w.Alts[rule][i]
		}
		if !w.Solid[rule] {
			w.Rewrite(rule, []alt{empty}, "%s derives nothing but ε.")
			continue
		}
		part := w.NonEmptyOf[rule]
		if w.Alts[part] == nil {
			w.Set(part, w.NonEmpty(w.Read(rule)))
		}
		w.Set(rule, w.OrEmpty(part, empty))
		w.Trace([]symbol{rule, part}, "Separate ε from %s, since it is in the way.", rule)
	}
	return solid, emptied
}

// removeEmptyRounds writes each unbounded repetition of a nullable α as { α⁺ }.
func removeEmptyRounds(w *work.Grammar) {
	w.RewriteChoices("Let each round of a repetition in %s read something.", func(_ symbol, alts []alt) []alt {
		return rhs.MapItems(alts, func(it item) ([]item, bool) {
			if g := it.Group; g == nil || g.Max != grammar.Unbounded || !w.Nullable.Choice(g.Alts) {
				return nil, false
			}
			if rounds := w.NonEmpty(it.Group.Alts); len(rounds) > 0 {
				return rhs.Group(polish.Unnested(rhs.Spliced(rounds)), 0, grammar.Unbounded), true
			}
			return nil, true
		})
	})
	w.DefineNonEmpty()
	polish.Tidy(w)
	w.Refresh()
}
