package grammar

import "slices"

// Leading visits each symbol that can come first in items once nullable symbols are erased, and
// reports whether all of items can be erased. A symbol is hidden when something is written before it.
func (n Nullable) Leading(items []Item, visit func(item Item, hidden bool)) bool {
	return n.leading(items, false, visit)
}

func (n Nullable) leading(items []Item, hidden bool, visit func(Item, bool)) bool {
	for _, item := range items {
		var erasable bool
		if group := item.Group; group == nil {
			visit(item, hidden)
			erasable = n[item.Symbol]
		} else {
			erasable = group.Min == 0
			for i := 0; i < len(group.Alts) && group.Max != 0; i++ {
				erasable = n.leading(group.Alts[i].Items, hidden, visit) || erasable
			}
		}
		if !erasable {
			return false
		}
		hidden = true
	}
	return true
}

// Alone visits each symbol that can be all that is left of items once nullable symbols are erased.
func (n Nullable) Alone(items []Item, visit func(Item)) {
	solid := -1
	for i, item := range items {
		if !n.Item(item) {
			if solid >= 0 {
				return
			}
			solid = i
		}
	}
	if solid >= 0 {
		items = items[solid : solid+1]
	}
	for _, item := range items {
		if group := item.Group; group == nil {
			visit(item)
		} else if group.Max != 0 && (group.Min <= 1 || solid < 0) {
			for _, alt := range group.Alts {
				n.Alone(alt.Items, visit)
			}
		}
	}
}

// LeftCorners has an edge A → B wherever an alternative of A can start with B. Its loops are the
// left recursion.
func (g *Grammar) LeftCorners(nullable Nullable) *Graph {
	return g.relation(g.ReadsNothing(nullable).leadingOnly)
}

// ReadsNothing adds to nullable the lookaheads, and the rules that can get by with those alone.
func (g *Grammar) ReadsNothing(nullable Nullable) Nullable {
	if !slices.ContainsFunc(g.Symbols, func(info Info) bool { return info.Lookahead }) {
		return nullable
	}
	infos, rules := slices.Clone(g.Symbols), slices.Clone(g.Rules)
	for s, info := range infos {
		if info.Lookahead {
			infos[s].Kind, rules = Nonterminal, append(rules, &Rule{Symbol: Symbol(s), Alts: []Alt{{}}})
		}
	}
	erased, _ := Lower(New(infos, rules, g.Start, nil)).Nullable()
	return erased
}

func (n Nullable) leadingOnly(items []Item, visit func(Item, bool)) { n.Leading(items, visit) }

// Units has an edge A → B wherever an alternative of A can shrink to B alone. Its loops are the cycles.
func (g *Grammar) Units(nullable Nullable) *Graph {
	var visit func(Item, bool)
	alone := func(item Item) { visit(item, false) }
	return g.relation(func(items []Item, v func(Item, bool)) {
		visit = v
		nullable.Alone(items, alone)
	})
}

// Uses has one edge A → B for each rule B that A names, in opaque pieces too.
func (g *Grammar) Uses() *Graph {
	edges := make([]Edge, 0, 3*len(g.Rules))
	lastUser := make([]Symbol, len(g.Symbols)) // 1 + the rule, so that zero is none
	var from Symbol
	add := func(to Symbol, span Span) {
		if lastUser[to] != from+1 && g.bySymbol[to] != nil {
			lastUser[to] = from + 1
			edges = append(edges, Edge{From: from, To: to, Span: span})
		}
	}
	visit := func(item Item) {
		add(item.Symbol, item.Span)
		if g.bySymbol[item.Symbol] == nil {
			for _, mention := range g.Symbols[item.Symbol].Mentions {
				add(mention, item.Span)
			}
		}
	}
	for _, rule := range g.bySymbol {
		if rule != nil {
			from = rule.Symbol
			EachSymbol(rule.Alts, visit)
		}
	}
	return NewGraph(len(g.Symbols), edges)
}

// Reachable tells, by symbol, which ones the start or a kept rule leads to. It runs on each
// keystroke, so it walks the rules instead of building Uses.
func (g *Grammar) Reachable() []bool {
	reached := make([]bool, len(g.Symbols))
	var stack []Symbol
	reach := func(s Symbol) {
		if s != None && !reached[s] {
			reached[s], stack = true, append(stack, s)
		}
	}
	visit := func(item Item) { reach(item.Symbol) }
	for _, s := range append([]Symbol{g.Start}, g.Kept...) {
		reach(s)
	}
	for len(stack) > 0 {
		s := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; g.bySymbol[s] != nil {
			EachSymbol(g.bySymbol[s].Alts, visit)
			continue
		}
		for _, mention := range g.Symbols[s].Mentions {
			reach(mention)
		}
	}
	return reached
}

func (g *Grammar) relation(walk func([]Item, func(Item, bool))) *Graph {
	alts := 0
	for _, rule := range g.Rules {
		alts += len(rule.Alts)
	}
	edges := make([]Edge, 0, alts+alts/8)
	var edge Edge
	visit := func(item Item, hidden bool) {
		if g.bySymbol[item.Symbol] != nil {
			edge.To, edge.Hidden, edge.Span = item.Symbol, hidden, item.Span
			edges = append(edges, edge)
		}
	}
	for _, rule := range g.bySymbol {
		if rule == nil {
			continue
		}
		for i, alt := range rule.Alts {
			edge.From, edge.Alt = rule.Symbol, int32(i)
			walk(alt.Items, visit)
		}
	}
	return NewGraph(len(g.Symbols), edges)
}
