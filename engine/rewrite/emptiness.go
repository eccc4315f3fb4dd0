package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
)

// separateEmpty turns each nullable one of rules into N → N⁺ | ε, and returns rules with N⁺ in
// the place of N.
func separateEmpty(w *workspace, rules []symbol) (solid, emptied []symbol) {
	for _, rule := range rules {
		if !w.nullable[rule] {
			solid = append(solid, rule)
		} else if emptied = append(emptied, rule); w.solid[rule] {
			solid = append(solid, w.nonEmptyRule(rule))
		}
	}
	for _, rule := range emptied {
		empty := alt{}
		if i := slices.IndexFunc(w.alts[rule], isEmpty); i >= 0 {
			empty = w.alts[rule][i]
		}
		if !w.solid[rule] {
			w.set(rule, []alt{empty})
			w.explain([]symbol{rule}, "%s derives nothing but ε.", rule)
			continue
		}
		part := w.nonEmptyOf[rule]
		if w.alts[part] == nil {
			w.set(part, w.nonEmpty(w.read(rule)))
		}
		w.set(rule, w.orEmpty(part, empty))
		w.explain([]symbol{rule, part}, "Separate ε from %s, since it is in the way.", rule)
	}
	return solid, emptied
}

// removeEmptyRounds writes each unbounded repetition of a nullable α as { α⁺ }.
func removeEmptyRounds(w *workspace) {
	w.eachRule(func(rule symbol) {
		alts := mapChoices(w.alts[rule], nil, func(alts []alt, _ *grammar.Group) []alt {
			return mapItems(alts, func(it item) ([]item, bool) {
				if g := it.Group; g == nil || g.Max != grammar.Unbounded || !w.nullable.Choice(g.Alts) {
					return nil, false
				}
				if rounds := w.nonEmpty(it.Group.Alts); len(rounds) > 0 {
					return group(unnested(spliced(rounds)), 0, grammar.Unbounded), true
				}
				return nil, true
			})
		})
		if !sameSlice(alts, w.alts[rule]) {
			w.set(rule, alts)
			w.explain([]symbol{rule}, "Let each round of a repetition in %s read something.", rule)
		}
	})
	w.defineNonEmpty()
	tidy(w)
	w.refresh()
}
