package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
)

// This file has the small constructors that the rewrites share.

func ref(s symbol) []item { return []item{{Symbol: s}} }

func group(alts []alt, low, high int) []item {
	return []item{{Symbol: grammar.None, Group: &grammar.Group{Alts: alts, Min: low, Max: high}}}
}

func isEmpty(a alt) bool { return len(a.Items) == 0 }

func withoutEmpty(alts []alt) []alt { return slices.DeleteFunc(slices.Clone(alts), isEmpty) }

// lone returns the symbol that is all of a, or None.
func lone(a alt) symbol {
	if items := grammar.Flatten(a.Items); len(items) == 1 {
		return items[0].Symbol
	}
	return grammar.None
}

// first returns the symbol that a starts with, or None.
func first(a alt) symbol {
	if len(a.Items) == 0 {
		return grammar.None
	}
	return a.Items[0].Symbol
}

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

// spliced replaces each alternative that is just a plain group by the alternatives of that group.
func spliced(alts []alt) []alt {
	var result []alt
	for _, a := range alts {
		if len(a.Items) != 1 || a.Items[0].Group == nil || !a.Items[0].Group.IsPlain() {
			result = append(result, a)
			continue
		}
		for _, inner := range spliced(a.Items[0].Group.Alts) {
			result = append(result, alt{Items: inner.Items, Span: a.Span})
		}
	}
	return result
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

// repeated writes alts taken low to high times.
func repeated(alts []alt, low, high int) []item {
	switch {
	case high == 0:
		return nil
	case low == 1 && high == 1 && len(alts) == 1:
		return alts[0].Items
	}
	return group(alts, low, high)
}

// laterRounds is what is left of g after its first round.
func laterRounds(g *grammar.Group) []item {
	if g.Max == grammar.Unbounded {
		return repeated(g.Alts, max(g.Min-1, 0), g.Max)
	}
	return repeated(g.Alts, max(g.Min-1, 0), g.Max-1)
}

// distinct drops the alternatives that a rewrite made twice. It drops none if one of the rules they
// come from is written with duplicates, since those can be weights.
func (w *workspace) distinct(alts []alt, from ...symbol) []alt {
	if len(alts) < 2 || slices.ContainsFunc(from, w.isWeighted) {
		return alts
	}
	return uniqueAlts(alts)
}

func uniqueAlts(alts []alt) []alt {
	seen := make(map[string]bool, len(alts))
	return slices.DeleteFunc(slices.Clone(alts), func(a alt) bool {
		key := grammar.Key(a.Items)
		repeat := seen[key]
		seen[key] = true
		return repeat
	})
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

// mapItems puts what with returns in the place of each item of alts for which it reports true.
// What does not change stays shared.
func mapItems(alts []alt, with func(item) ([]item, bool)) []alt {
	result := alts
	for i, a := range alts {
		var items []item
		for j, it := range a.Items {
			replacement, changed := with(it)
			switch {
			case changed && items == nil:
				items = append(append([]item{}, a.Items[:j]...), replacement...)
			case changed:
				items = append(items, replacement...)
			case items != nil:
				items = append(items, it)
			}
		}
		if items != nil {
			if sameSlice(result, alts) {
				result = slices.Clone(alts)
			}
			result[i].Items = items
		}
	}
	return result
}

// mapChoices rebuilds alts from the innermost group outwards. The group is nil for alts themselves.
func mapChoices(alts []alt, of *grammar.Group, change func([]alt, *grammar.Group) []alt) []alt {
	return change(mapItems(alts, func(it item) ([]item, bool) {
		if g := it.Group; g != nil {
			if inner := mapChoices(g.Alts, g, change); !sameSlice(inner, g.Alts) {
				return repeated(inner, g.Min, g.Max), true
			}
		}
		return nil, false
	}), of)
}

// replaced is mapItems for the symbols at every depth.
func replaced(alts []alt, with func(symbol) ([]item, bool)) []alt {
	return mapItems(alts, func(it item) ([]item, bool) {
		g := it.Group
		if g == nil {
			return with(it.Symbol)
		}
		if inner := replaced(g.Alts, with); !sameSlice(inner, g.Alts) {
			return repeated(inner, g.Min, g.Max), true
		}
		return nil, false
	})
}

// replacedAt puts what instead has for an index in the place of that alternative.
func replacedAt(alts []alt, instead map[int][]alt) []alt {
	if len(instead) == 0 {
		return alts
	}
	var result []alt
	for i, a := range alts {
		if others, ok := instead[i]; ok {
			result = append(result, others...)
		} else {
			result = append(result, a)
		}
	}
	return result
}

func without(rules []symbol, rule symbol) []symbol {
	return slices.DeleteFunc(slices.Clone(rules), func(s symbol) bool { return s == rule })
}

// mentions reports whether alts hold a symbol that passes test.
func mentions(alts []alt, test func(symbol) bool) bool {
	found := false
	grammar.EachSymbol(alts, func(it item) { found = found || test(it.Symbol) })
	return found
}

type set map[symbol]bool

func setOf(symbols []symbol) set {
	s := make(set, len(symbols))
	for _, member := range symbols {
		s[member] = true
	}
	return s
}

func (s set) has(member symbol) bool { return s[member] }
