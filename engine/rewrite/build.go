package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
)

// This file builds alternatives, within the budget and the forms at hand.

// join makes an alternative of parts, as a descendant of from.
func (w *workspace) join(from alt, parts ...[]item) alt {
	items := slices.Concat(parts...)
	w.spend(grammar.Size([]alt{{Items: items}}))
	return alt{Items: items, Span: from.Span}
}

// suffixed appends suffix to each of alts.
func (w *workspace) suffixed(alts []alt, suffix []item) []alt {
	result := make([]alt, len(alts))
	for i, a := range alts {
		result[i] = w.join(a, a.Items, suffix)
	}
	return result
}

// grouped writes a choice as one sequence, if the forms at hand allow it.
func (w *workspace) grouped(alts []alt) ([]item, bool) {
	solid := withoutEmpty(alts)
	switch {
	case len(alts) == 1:
		return alts[0].Items, true
	case len(solid) == len(alts)-1 && w.Forms.Option:
		return group(spliced(solid), 0, 1), true
	case w.Forms.Group:
		return group(spliced(alts), 1, 1), true
	}
	return nil, false
}

// followedBy writes (alts) rest as descendants of from: with a group if it may, else multiplied out.
func (w *workspace) followedBy(from alt, alts []alt, rest []item) []alt {
	if len(alts) > 1 && len(rest) > 0 {
		if items, ok := w.grouped(alts); ok {
			return []alt{w.join(from, items, rest)}
		}
	}
	result := make([]alt, len(alts))
	for i, a := range alts {
		result[i] = w.join(from, a.Items, rest)
	}
	return result
}

// distinct drops the alternatives that a rewrite made twice. It drops none if one of the rules they
// come from is written with duplicates, since those can be weights.
func (w *workspace) distinct(alts []alt, from ...symbol) []alt {
	if len(alts) < 2 || slices.ContainsFunc(from, w.isWeighted) {
		return alts
	}
	return uniqueAlts(alts)
}

func (w *workspace) isWeighted(rule symbol) bool {
	rule = w.original(rule)
	weighted, known := w.weighted[rule]
	if !known {
		alts := withoutEmpty(w.source.Rule(rule).Alts)
		weighted = len(uniqueAlts(alts)) < len(alts)
		w.weighted[rule] = weighted
	}
	return weighted
}
