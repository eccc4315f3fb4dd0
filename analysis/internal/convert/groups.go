package convert

import (
	"slices"

	"bnfls/engine/grammar"
)

// adaptGroups leaves only groups that the format can write.
func (c *conversion) adaptGroups() error {
	c.mapRules(func(_ *grammar.Rule, it item) []item { return simplified(it) })
	if c.format.recursion != anyRecursion {
		c.replaceEmptyLoops()
	}
	repeats := c.format.repeats
	if repeats == nil {
		repeats = hasPostfix
	}
	c.mapRules(func(owner *grammar.Rule, it item) []item {
		if g := it.Group; g != nil && !g.IsPlain() && !repeats(g.Min, g.Max) {
			return c.spellCounts(owner, g)
		}
		return []item{it}
	})
	if c.format.repeats == nil {
		helpers := map[string]symbol{}
		c.mapRules(func(owner *grammar.Rule, it item) []item { return c.asRule(owner, it, helpers) })
	}
	return c.ctx.Err()
}

// simplified drops brackets that say nothing, and the ε of a choice that can be an option instead.
func simplified(it item) []item {
	g := it.Group
	if g == nil {
		return []item{it}
	}
	solid := slices.DeleteFunc(slices.Clone(g.Alts), func(a alt) bool { return len(a.Items) == 0 })
	switch {
	case g.Max == 0 || len(solid) == 0:
		return nil
	case len(solid) < len(g.Alts):
		return []item{grammar.GroupOf(solid, 0, g.Max)}
	case g.IsPlain():
		return once(g.Alts)
	}
	return []item{it}
}

// spellCounts writes x{2,4} as x x (x x?)? and x{2,} as x x x*, which adds no second tree.
func (c *conversion) spellCounts(owner *grammar.Rule, g *grammar.Group) []item {
	// Options are nested at most this deep before a rule takes over: tools recurse on brackets.
	const deepest = 8
	round := once(g.Alts)
	if it, isOne := only(g.Alts); max(g.Min, g.Max) > 1 && (!isOne || it.Group != nil) || grammar.Size(g.Alts) > deepest {
		round = []item{c.helper(owner, "part", g.Alts)}
	}
	items := slices.Repeat(round, g.Min)
	if g.Max == grammar.Unbounded {
		return append(items, grammar.GroupOf(mapItems(sequence(round...), func(it item) []item { return []item{it} }), 0, grammar.Unbounded))
	}
	var rest []item
	for i := range g.Max - g.Min {
		if rest = []item{grammar.GroupOf(sequence(slices.Concat(round, rest)...), 0, 1)}; (i+1)%deepest == 0 {
			rest = []item{c.helper(owner, "rest", sequence(rest...))}
		}
	}
	return append(items, rest...)
}

// helper makes a rule that is named after owner and follows it.
func (c *conversion) helper(owner *grammar.Rule, role string, alts []alt) item {
	rule := c.addRule(c.infos[owner.Symbol].Name+wordBreak+role, owner.Head, alts)
	c.infos[rule.Symbol].Lexical = c.infos[owner.Symbol].Lexical
	return use(rule.Symbol)
}

// asRule replaces a group with no group inside by a rule. Equal groups share one, which spares an
// LR parser the choice between them.
func (c *conversion) asRule(owner *grammar.Rule, it item, helpers map[string]symbol) []item {
	g := it.Group
	if g == nil {
		return []item{it}
	}
	key := grammar.Key([]item{it})
	if s, known := helpers[key]; known {
		return []item{use(s)}
	}
	role := map[string]string{"": "part", "?": "opt", "*": "list", "+": "list"}[postfixOperator(g.Min, g.Max)]
	self := c.helper(owner, role, nil)
	if names := c.namesIn(g.Alts); len(names) == 1 && !g.IsPlain() {
		c.infos[self.Symbol].Name = names[0] + wordBreak + role
	}
	c.rules[len(c.rules)-1].Alts, helpers[key] = listAlts(g, self, c.format.leftLists), self.Symbol
	return []item{self}
}

// namesIn lists the rules and tokens in alts. A group around just one is named after it.
func (c *conversion) namesIn(alts []alt) (names []string) {
	grammar.EachSymbol(alts, func(it item) {
		if info := &c.infos[it.Symbol]; info.Kind == grammar.Nonterminal || info.Kind == grammar.Token {
			names = append(names, info.Name)
		}
	})
	return names
}

// listAlts defines self as g, which is plain, an option, or a repetition with no upper limit.
func listAlts(g *grammar.Group, self item, left bool) []alt {
	var first, again []alt
	for _, a := range g.Alts {
		if g.Min > 0 || !g.Repeats() {
			first = append(first, alt{Items: a.Items})
		}
		switch {
		case g.Repeats() && left:
			again = append(again, alt{Items: slices.Concat([]item{self}, a.Items)})
		case g.Repeats():
			again = append(again, alt{Items: slices.Concat(a.Items, []item{self})})
		}
	}
	switch {
	case g.Min > 0:
		return append(first, again...)
	case left:
		return slices.Concat(sequence(), first, again)
	}
	return slices.Concat(first, again, sequence())
}

// replaceEmptyLoops makes a recursive rule of each repetition of something that can be empty. Tools
// for top-down parsers reject those; as a rule it is left recursion, which the next stage removes.
func (c *conversion) replaceEmptyLoops() {
	nullable, _ := grammar.Lower(c.grammar()).Nullable()
	nullable = slices.Clip(nullable[:len(c.infos)])
	c.mapRules(func(owner *grammar.Rule, it item) []item {
		if g := it.Group; g == nil || g.Max != grammar.Unbounded || !nullable.Choice(g.Alts) {
			return []item{it}
		}
		self := c.helper(owner, "list", nil)
		c.rules[len(c.rules)-1].Alts = listAlts(&grammar.Group{Alts: it.Group.Alts, Max: grammar.Unbounded}, self, false)
		nullable = append(nullable, true)
		return []item{self}
	})
}
