package work

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
)

// This file builds alternatives, within the budget and the forms at hand.

// Join makes an alternative of parts, as a descendant of from.
func (w *Grammar) Join(from alt, parts ...[]item) alt {
	items := slices.Concat(parts...)
	w.Spend(grammar.Size([]alt{{Items: items}}))
	return alt{Items: items, Span: from.Span}
}

// Suffixed appends suffix to each of alts.
func (w *Grammar) Suffixed(alts []alt, suffix []item) []alt {
	return rhs.Map(alts, func(a alt) alt { return w.Join(a, a.Items, suffix) })
}

// Grouped writes a choice as one sequence, if the forms at hand allow it.
func (w *Grammar) Grouped(alts []alt) ([]item, bool) {
	solid := rhs.WithoutEmpty(alts)
	switch {
	case len(alts) == 1:
		return alts[0].Items, true
	case len(solid) == len(alts)-1 && w.Forms.Option:
		return rhs.Group(rhs.Spliced(solid), 0, 1), true
	case w.Forms.Group:
		return rhs.Group(rhs.Spliced(alts), 1, 1), true
	}
	return nil, false
}

// FollowedBy writes (alts) rest as descendants of from: with a group if it may, else multiplied out.
func (w *Grammar) FollowedBy(from alt, alts []alt, rest []item) []alt {
	if len(alts) > 1 && len(rest) > 0 {
		if items, ok := w.Grouped(alts); ok {
			return []alt{w.Join(from, items, rest)}
		}
	}
	return rhs.Map(alts, func(a alt) alt { return w.Join(from, a.Items, rest) })
}

// Distinct drops the alternatives that a rewrite made twice. It drops none if one of the rules they
// come from is written with duplicates, since those can be weights.
func (w *Grammar) Distinct(alts []alt, from ...symbol) []alt {
	if len(alts) < 2 || slices.ContainsFunc(from, w.isWeighted) {
		return alts
	}
	return rhs.Unique(alts)
}

func (w *Grammar) isWeighted(rule symbol) bool {
	rule = w.Original(rule)
	weighted, known := w.weighted[rule]
	if !known {
		alts := rhs.WithoutEmpty(w.Source.Rule(rule).Alts)
		weighted = len(rhs.Unique(alts)) < len(alts)
		w.weighted[rule] = weighted
	}
	return weighted
}
