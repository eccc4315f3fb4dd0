package rhs

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
)

// MapItems puts what with returns in the place of each item of alts for which it reports true.
// What does not change stays shared.
func MapItems(alts []alt, with func(item) ([]item, bool)) []alt {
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
			if SameSlice(result, alts) {
				result = slices.Clone(alts)
			}
			result[i].Items = items
		}
	}
	return result
}

// MapChoices rebuilds alts from the innermost group outwards. The group is nil for alts themselves.
func MapChoices(alts []alt, of *grammar.Group, change func([]alt, *grammar.Group) []alt) []alt {
	return change(MapItems(alts, func(it item) ([]item, bool) {
		if g := it.Group; g != nil {
			if inner := MapChoices(g.Alts, g, change); !SameSlice(inner, g.Alts) {
				return Repeated(inner, g.Min, g.Max), true
			}
		}
		return nil, false
	}), of)
}

// Replaced is mapItems for the symbols at every depth.
func Replaced(alts []alt, with func(symbol) ([]item, bool)) []alt {
	return MapItems(alts, func(it item) ([]item, bool) {
		g := it.Group
		if g == nil {
			return with(it.Symbol)
		}
		if inner := Replaced(g.Alts, with); !SameSlice(inner, g.Alts) {
			return Repeated(inner, g.Min, g.Max), true
		}
		return nil, false
	})
}

// ReplacedAt puts what instead has for an index in the place of that alternative.
func ReplacedAt(alts []alt, instead map[int][]alt) []alt {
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

func Living(alts []alt, dead Set) []alt {
	var result []alt
	for _, a := range alts {
		lives := true
		pruned := MapItems([]alt{a}, func(it item) ([]item, bool) {
			g := it.Group
			if g == nil || !grammar.Mentions(g.Alts, dead.Has) {
				lives = lives && !dead[it.Symbol]
				return nil, false
			}
			if inner := Living(g.Alts, dead); len(inner) > 0 {
				return Repeated(inner, g.Min, g.Max), true
			}
			lives = lives && g.Min == 0
			return nil, true
		})
		if lives {
			result = append(result, pruned...)
		}
	}
	return result
}

// ShapeOf is equal for rules that differ only in their own name and the order of alternatives.
func ShapeOf(rule symbol, alts []alt, self symbol) string {
	itself := Ref(self)
	return ChoiceKey(Replaced(alts, func(s symbol) ([]item, bool) { return itself, s == rule }))
}

// ChoiceKey is equal for choices that differ only in the order of alternatives.
func ChoiceKey(alts []alt) string {
	keys := make([]string, len(alts))
	for i := range alts {
		// The key of a group shows where it ends.
		keys[i] = grammar.Key(Group(alts[i:i+1], 0, 1))
	}
	slices.Sort(keys)
	return strings.Join(keys, "")
}

// Shortened gives each of alts the items that shorten returns, if they are fewer.
func Shortened(alts []alt, shorten func([]item) []item) []alt {
	result := alts
	for i, a := range alts {
		if short := shorten(a.Items); len(short) < len(a.Items) {
			if SameSlice(result, alts) {
				result = slices.Clone(alts)
			}
			result[i].Items = short
		}
	}
	return result
}
