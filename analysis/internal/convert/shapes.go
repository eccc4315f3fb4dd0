package convert

import (
	"slices"

	"bnfls/engine/grammar"
)

func use(s symbol) item { return item{Symbol: s} }

func sequence(items ...item) []alt { return []alt{{Items: items}} }

// once stands for one of alts in a sequence, with no brackets where none are needed.
func once(alts []alt) []item {
	if len(alts) == 1 {
		return alts[0].Items
	}
	return []item{grammar.GroupOf(alts, 1, 1)}
}

// only returns the item that is all of alts.
func only(alts []alt) (item, bool) {
	if len(alts) != 1 || len(alts[0].Items) != 1 {
		return item{}, false
	}
	return alts[0].Items[0], true
}

// mapItems replaces each item, inner ones first. An alternative that is left with nothing but a
// plain group gives way to the group's alternatives.
func mapItems(alts []alt, replace func(item) []item) []alt {
	result := make([]alt, 0, len(alts))
	for _, a := range alts {
		var items []item
		for _, it := range a.Items {
			if g := it.Group; g != nil {
				it = grammar.GroupOf(mapItems(g.Alts, replace), g.Min, g.Max)
			}
			items = append(items, replace(it)...)
		}
		if len(items) != 1 || items[0].Group == nil || !items[0].Group.IsPlain() {
			result = append(result, alt{Items: items, Span: a.Span, Marks: a.Marks})
			continue
		}
		inner := slices.Clone(items[0].Group.Alts)
		inner[0].Span = a.Span
		result = append(result, inner...)
	}
	return result
}

// mapRules applies mapItems to the rules that there are now, and not to those that replace adds.
func (c *conversion) mapRules(replace func(owner *grammar.Rule, it item) []item) {
	for _, rule := range slices.Clip(c.rules) {
		rule.Alts = mapItems(rule.Alts, func(it item) []item { return replace(rule, it) })
	}
}

// mapSymbols replaces symbols, asking once for each. A nil answer keeps the symbol.
func (c *conversion) mapSymbols(replace func(s symbol) []alt) {
	answers := map[symbol][]alt{}
	c.mapRules(func(_ *grammar.Rule, it item) []item {
		if it.Group != nil {
			return []item{it}
		}
		answer, known := answers[it.Symbol]
		if !known {
			answer = replace(it.Symbol)
			answers[it.Symbol] = answer
		}
		if answer == nil {
			return []item{it}
		}
		return once(answer)
	})
}

// used lists the symbols that the rules name and that are wanted, in order of first use.
func (c *conversion) used(wanted func(owner symbol, info *grammar.Info) bool) []symbol {
	var symbols []symbol
	seen := make([]bool, len(c.infos))
	for _, rule := range c.rules {
		grammar.EachSymbol(rule.Alts, func(it item) {
			if !seen[it.Symbol] && wanted(rule.Symbol, &c.infos[it.Symbol]) {
				seen[it.Symbol], symbols = true, append(symbols, it.Symbol)
			}
		})
	}
	return symbols
}

func (c *conversion) usedOfKind(kind grammar.Kind) []symbol {
	return c.used(func(_ symbol, info *grammar.Info) bool { return info.Kind == kind })
}

func (c *conversion) literal(text string) item {
	s, ok := c.literals[text]
	if !ok {
		s = c.addSymbol(grammar.Info{Kind: grammar.Literal, Name: text, Spelling: quoteLikeC(text)})
		c.literals[text] = s
	}
	return use(s)
}

// class gives a literal for a set of one character.
func (c *conversion) class(chars grammar.CharSet) item {
	if len(chars) == 1 && chars[0].Low == chars[0].High {
		return c.literal(string(chars[0].Low))
	}
	name := gbnfClass(chars)
	return use(c.addSymbol(grammar.Info{Kind: grammar.Class, Name: name, Spelling: name, Chars: chars}))
}
