package grammar

// Production is one alternative in plain BNF. Span is the alternative it comes from, or the
// whole group for the productions that enter or leave an option or repetition.
type Production struct {
	Head Symbol
	Body []Symbol
	Span Span
}

// Helper is a rule that lowering made for a group of the rule Owner.
type Helper struct {
	Owner Symbol
	Group *Group
	Span  Span
}

// Plain is a grammar with no groups. It keeps the symbols of Source and numbers helpers after them.
type Plain struct {
	Source *Grammar
	// Productions of one head are adjacent; those of a written rule are in the order of its Alts.
	Productions []Production
	// Helpers[i] describes the symbol len(Source.Symbols)+i.
	Helpers []Helper

	ranges []struct{ from, to int32 }
}

// SymbolCount is the number of symbols, helpers included.
func (p *Plain) SymbolCount() int { return len(p.ranges) }

// Range returns the indexes in Productions of the productions of s.
func (p *Plain) Range(s Symbol) (from, to int) { return int(p.ranges[s].from), int(p.ranges[s].to) }

// Of returns the productions of s.
func (p *Plain) Of(s Symbol) []Production { return p.Productions[p.ranges[s].from:p.ranges[s].to] }

// IsTerminal reports whether s is neither a rule nor a helper.
func (p *Plain) IsTerminal(s Symbol) bool {
	return int(s) < len(p.Source.Symbols) && p.Source.Symbols[s].Kind != Nonterminal
}

// Helper describes s if lowering made it, and is nil otherwise.
func (p *Plain) Helper(s Symbol) *Helper {
	if i := int(s) - len(p.Source.Symbols); i >= 0 {
		return &p.Helpers[i]
	}
	return nil
}

// Owner is the written rule that a helper belongs to. Any other symbol is its own.
func (p *Plain) Owner(s Symbol) Symbol {
	if helper := p.Helper(s); helper != nil {
		return helper.Owner
	}
	return s
}

// Heads lists a written rule and then its helpers.
func (p *Plain) Heads(rule Symbol) []Symbol {
	heads := []Symbol{rule}
	for _, next := p.Range(rule); next < len(p.Productions) && p.Owner(p.Productions[next].Head) == rule; _, next = p.Range(heads[len(heads)-1]) {
		heads = append(heads, p.Productions[next].Head)
	}
	return heads
}

// Lower replaces each group by a helper rule, keeping the number of trees of every sentence:
//
//	( α | β )   H → α | β
//	[ α | β ]   H → α | β | ε
//	{ α | β }   H → α H | β H | ε
//	x{2,4}      H → x x H1    H1 → x H2 | ε    H2 → x | ε
//
// Repetitions recurse on the right. The cost is the size of the grammar plus the sum of its counts.
func Lower(g *Grammar) *Plain {
	l := lowering{Plain: &Plain{Source: g}}
	l.ranges = make([]struct{ from, to int32 }, len(g.Symbols))
	alts, items := 0, 0
	for _, rule := range g.Rules {
		EachChoice(rule.Alts, func(choice []Alt) {
			alts += len(choice) + 1
			for _, alt := range choice {
				items += len(alt.Items) + 1
			}
		})
	}
	l.Productions = make([]Production, 0, alts)
	l.arena = make([]Symbol, 0, items)
	for _, rule := range g.Rules {
		l.owner = rule.Symbol
		l.addAlts(rule.Symbol, rule.Alts, None)
		for i := 0; i < len(l.pending); i++ {
			l.define(l.pending[i])
		}
		l.pending = l.pending[:0]
	}
	return l.Plain
}

type lowering struct {
	*Plain
	owner   Symbol
	arena   []Symbol
	pending []pendingHelper
}

// pendingHelper waits until the productions of the current head are complete, to keep those adjacent.
type pendingHelper struct {
	symbol   Symbol
	item     Item
	min, max int
	once     Symbol // stands for one round of the group, once it is known
}

func (l *lowering) helper(item Item, lowest, highest int, once Symbol) Symbol {
	s := Symbol(len(l.ranges))
	l.ranges = append(l.ranges, struct{ from, to int32 }{})
	l.Helpers = append(l.Helpers, Helper{Owner: l.owner, Group: item.Group, Span: item.Span})
	l.pending = append(l.pending, pendingHelper{s, item, lowest, highest, once})
	return s
}

// add makes a production of the symbols pushed on the arena since mark.
func (l *lowering) add(head Symbol, mark int, span Span) {
	r := &l.ranges[head]
	if r.from == r.to {
		r.from = int32(len(l.Productions))
	}
	l.Productions = append(l.Productions, Production{head, l.arena[mark:len(l.arena):len(l.arena)], span})
	r.to = int32(len(l.Productions))
}

func (l *lowering) addAlts(head Symbol, alts []Alt, suffix Symbol) {
	for _, alt := range alts {
		mark := len(l.arena)
		for _, item := range alt.Items {
			s := item.Symbol
			if item.Group != nil {
				s = l.helper(item, item.Group.Min, item.Group.Max, None)
			}
			l.arena = append(l.arena, s)
		}
		if suffix != None {
			l.arena = append(l.arena, suffix)
		}
		l.add(head, mark, alt.Span)
	}
}

func (l *lowering) define(h pendingHelper) {
	alts := h.item.Group.Alts
	switch {
	case h.max == 0:
	case h.once == None && h.max == 1:
		l.addAlts(h.symbol, alts, None)
	case h.once == None && h.min == 0 && h.max == Unbounded:
		l.addAlts(h.symbol, alts, h.symbol)
	default:
		l.defineCounted(h)
	}
	if h.min == 0 {
		l.add(h.symbol, len(l.arena), h.item.Span)
	}
}

func (l *lowering) defineCounted(h pendingHelper) {
	if alts := h.item.Group.Alts; h.once == None {
		if len(alts) == 1 && len(alts[0].Items) == 1 && alts[0].Items[0].Group == nil {
			h.once = alts[0].Items[0].Symbol
		} else {
			h.once = l.helper(h.item, 1, 1, None)
		}
	}
	mark, rounds := len(l.arena), max(h.min, 1)
	for range rounds {
		l.arena = append(l.arena, h.once)
	}
	switch {
	case h.max == Unbounded && h.min == 0:
		l.arena = append(l.arena, h.symbol)
	case h.max == Unbounded:
		l.arena = append(l.arena, l.helper(h.item, 0, Unbounded, h.once))
	case h.max > rounds:
		l.arena = append(l.arena, l.helper(h.item, 0, h.max-rounds, h.once))
	}
	l.add(h.symbol, mark, h.item.Span)
}
