package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
)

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

// last returns the symbol that items end with, or None.
func last(items []item) symbol {
	if len(items) == 0 {
		return grammar.None
	}
	return items[len(items)-1].Symbol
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

func uniqueAlts(alts []alt) []alt {
	seen := make(map[string]bool, len(alts))
	return slices.DeleteFunc(slices.Clone(alts), func(a alt) bool {
		key := grammar.Key(a.Items)
		repeat := seen[key]
		seen[key] = true
		return repeat
	})
}

func sameChoice(a, b []alt) bool {
	return slices.EqualFunc(a, b, func(x, y alt) bool { return grammar.Key(x.Items) == grammar.Key(y.Items) })
}

func sameSlice[T any](a, b []T) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }

func hasGroup(a alt) bool {
	return slices.ContainsFunc(a.Items, func(it item) bool { return it.Group != nil })
}

func onlyGroup(alts []alt) *grammar.Group {
	if len(alts) != 1 || len(alts[0].Items) != 1 {
		return nil
	}
	return alts[0].Items[0].Group
}

// unanchored cuts copies loose from their source, so that comments stay with the original.
func unanchored(alts []alt) []alt {
	copies := make([]alt, len(alts))
	for i, a := range alts {
		copies[i].Items = a.Items
	}
	return copies
}

func emptyLast(alts []alt) []alt {
	return append(withoutEmpty(alts), slices.DeleteFunc(slices.Clone(alts), func(a alt) bool { return !isEmpty(a) })...)
}
