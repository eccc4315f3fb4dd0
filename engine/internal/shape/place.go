package shape

import (
	"slices"

	"bnfls/engine/grammar"
)

// Place is one use of a symbol, in an alternative of a rule.
type Place struct {
	Rule   symbol
	Alt    *grammar.Alt
	Symbol symbol
	Use    grammar.Span
}

// holds reports whether the item is the place, or a group around it. A rewrite can copy an item with its span.
func (p Place) holds(item grammar.Item) bool {
	if item.Group == nil {
		return item.Span == p.Use
	}
	return item.Span == p.Use || slices.ContainsFunc(item.Group.Alts, func(alt grammar.Alt) bool { return slices.ContainsFunc(alt.Items, p.holds) })
}

// opened lists the groups in items that the place is at the start of, the outermost first.
func (r *Rules) opened(p Place, items []grammar.Item) (groups []*grammar.Group, isFirst bool) {
	at := slices.IndexFunc(items, p.holds)
	if at < 0 {
		return nil, false
	}
	isFirst = !slices.ContainsFunc(items[:at], func(item grammar.Item) bool { return !r.canVanish(item) })
	group := items[at].Group
	if group == nil {
		return nil, isFirst
	}
	for _, alt := range group.Alts {
		if slices.ContainsFunc(alt.Items, p.holds) {
			inner, startsGroup := r.opened(p, alt.Items)
			if !startsGroup {
				return inner, false
			}
			groups = inner
			break
		}
	}
	return slices.Insert(groups, 0, group), isFirst
}

// followsOperand holds for the + of e + e and the ! of e !.
func (r *Rules) followsOperand(p Place) bool {
	items := grammar.Flatten(p.Alt.Items)
	return len(items) > 1 && r.isOperand(items[0].Symbol, p.Rule) && p.holds(items[1])
}

// startsRound reports whether a token that is taken at the place adds an element to a list.
func (r *Rules) startsRound(p Place) bool {
	groups, _ := r.opened(p, p.Alt.Items)
	isTail := p.Symbol == p.Rule || r.canVanish(grammar.Item{Symbol: p.Symbol})
	return slices.ContainsFunc(groups, (*grammar.Group).Repeats) || r.followsOperand(p) || isTail && r.IsList(p.Symbol)
}

func (r *Rules) isOptional(p Place) bool {
	groups, _ := r.opened(p, p.Alt.Items)
	return r.canVanish(grammar.Item{Symbol: p.Symbol}) || slices.ContainsFunc(groups, func(g *grammar.Group) bool { return g.Min == 0 })
}

// areOneChoice reports whether two places start alternatives of the same group.
func (r *Rules) areOneChoice(a, b Place) bool {
	these, _ := r.opened(a, a.Alt.Items)
	those, _ := r.opened(b, b.Alt.Items)
	return len(these) > 0 && len(those) > 0 && these[0] == those[0] && slices.ContainsFunc(these, func(g *grammar.Group) bool {
		return len(g.Alts) > 1 && slices.Contains(those, g)
	})
}

// Nesting describes a construct that stands at around, and goes on with a token at next.
func (r *Rules) Nesting(around, next Place) Nesting {
	items := grammar.Flatten(around.Alt.Items)
	if len(items) < 2 {
		return InOpenEnd
	}
	if !r.followsOperand(next) {
		// In e → t { + e } and in r → + e r, every e can go on. Only some statements can take an else.
		at := slices.IndexFunc(items, around.holds)
		isInRound := at >= 0 && (items[at].Group != nil && items[at].Group.Min == 0 || at == len(items)-2 && items[at+1].Symbol == around.Rule)
		if isInRound && r.alwaysEndsAt(around.Symbol, next, map[symbol]bool{}) {
			return r.Join(around.Rule, around.Symbol)
		}
		return InOpenEnd
	}
	switch {
	case r.isOperand(items[0].Symbol, around.Rule):
		return r.Join(around.Rule, around.Symbol)
	case around.Rule == next.Rule && r.growsAtBothEnds(around.Rule, items[:len(items)-1], grammar.Flatten(next.Alt.Items)[1:]):
		return InList
	// A cast, ( type ) e, is an operator too.
	case len(items) == 2 || r.isNamed(items[0], "("):
		return InOperator
	}
	return InOpenEnd
}

// growsAtBothEnds holds for l → x l | l x | x, and with ε for the last x.
func (r *Rules) growsAtBothEnds(rule symbol, prefix, suffix []grammar.Item) bool {
	element := grammar.Key(prefix)
	return element == grammar.Key(suffix) && slices.ContainsFunc(r.alts(rule), func(alt grammar.Alt) bool {
		return len(alt.Items) == 0 || grammar.Key(alt.Items) == element
	})
}

// alwaysEndsAt reports whether every sentence of s ends where the optional part at the place could follow.
func (r *Rules) alwaysEndsAt(s symbol, p Place, seen map[symbol]bool) bool {
	if seen[s] || r.alts(s) == nil {
		return seen[s]
	}
	seen[s] = true
	return !slices.ContainsFunc(r.alts(s), func(alt grammar.Alt) bool {
		for _, item := range slices.Backward(grammar.Flatten(alt.Items)) {
			if !r.canVanish(item) {
				return !r.alwaysEndsAt(item.Symbol, p, seen)
			}
			if p.holds(item) || item.Group == nil && item.Symbol == p.Symbol {
				return false
			}
		}
		return true
	})
}
