// Package rhs builds, inspects and maps the right-hand sides of rules. It never changes a slice in
// place, and what does not change stays shared.
package rhs

import (
	"slices"

	"bnfls/engine/grammar"
)

type (
	symbol = grammar.Symbol
	alt    = grammar.Alt
	item   = grammar.Item
)

// Ref is the sequence of just one symbol.
func Ref(s symbol) []item { return []item{{Symbol: s}} }

// Group is the sequence of just one group.
func Group(alts []alt, low, high int) []item { return []item{grammar.GroupOf(alts, low, high)} }

func IsEmpty(a alt) bool { return len(a.Items) == 0 }

func WithoutEmpty(alts []alt) []alt { return slices.DeleteFunc(slices.Clone(alts), IsEmpty) }

// Lone returns the symbol that is all of a, or None.
func Lone(a alt) symbol {
	if items := grammar.Flatten(a.Items); len(items) == 1 {
		return items[0].Symbol
	}
	return grammar.None
}

// First returns the symbol that a starts with, or None.
func First(a alt) symbol {
	if len(a.Items) == 0 {
		return grammar.None
	}
	return a.Items[0].Symbol
}

// Last returns the symbol that items end with, or None.
func Last(items []item) symbol {
	if len(items) == 0 {
		return grammar.None
	}
	return items[len(items)-1].Symbol
}

// Spliced replaces each alternative that is just a plain group by the alternatives of that group.
func Spliced(alts []alt) []alt {
	var result []alt
	for _, a := range alts {
		if len(a.Items) != 1 || a.Items[0].Group == nil || !a.Items[0].Group.IsPlain() {
			result = append(result, a)
			continue
		}
		for _, inner := range Spliced(a.Items[0].Group.Alts) {
			result = append(result, alt{Items: inner.Items, Span: a.Span})
		}
	}
	return result
}

// Repeated writes alts taken low to high times.
func Repeated(alts []alt, low, high int) []item {
	switch {
	case high == 0:
		return nil
	case low == 1 && high == 1 && len(alts) == 1:
		return alts[0].Items
	}
	return Group(alts, low, high)
}

// LaterRounds is what is left of g after its first round.
func LaterRounds(g *grammar.Group) []item {
	return Repeated(g.Alts, max(g.Min-1, 0), max(g.Max-1, grammar.Unbounded))
}

func Unique(alts []alt) []alt {
	seen := make(map[string]bool, len(alts))
	return slices.DeleteFunc(slices.Clone(alts), func(a alt) bool {
		key := grammar.Key(a.Items)
		repeat := seen[key]
		seen[key] = true
		return repeat
	})
}

func SameChoice(a, b []alt) bool {
	return slices.EqualFunc(a, b, func(x, y alt) bool { return grammar.Key(x.Items) == grammar.Key(y.Items) })
}

func SameSlice[T any](a, b []T) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }

func HasGroup(a alt) bool {
	return slices.ContainsFunc(a.Items, func(it item) bool { return it.Group != nil })
}

func OnlyGroup(alts []alt) *grammar.Group {
	if len(alts) != 1 || len(alts[0].Items) != 1 {
		return nil
	}
	return alts[0].Items[0].Group
}

// Unanchored cuts copies loose from their source, so that comments stay with the original.
func Unanchored(alts []alt) []alt {
	return Map(alts, func(a alt) alt { return alt{Items: a.Items} })
}

func EmptyLast(alts []alt) []alt {
	return append(WithoutEmpty(alts), slices.DeleteFunc(slices.Clone(alts), func(a alt) bool { return !IsEmpty(a) })...)
}

// Uses reports whether alts hold s, inside groups too.
func Uses(alts []alt, s symbol) bool {
	return grammar.Mentions(alts, func(other symbol) bool { return other == s })
}
