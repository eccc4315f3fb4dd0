package dfa

import "bnfls/engine/grammar"

// node is a state of the nondeterministic automaton of all tokens. It reads a character, or ends its
// token, or else leads to next and other without reading.
type node struct {
	chars       grammar.CharSet
	next, other int32
	token       int32
	accepts     bool
}

const (
	nowhere = -1
	// mostNodes bounds the copies of fragments, and mostNested the rules inside each other.
	mostNodes, mostNested = 200_000, 24
)

// builder works from the end of a token to its start. What it cannot express leads nowhere, and marks the token as partial.
type builder struct {
	g     *grammar.Grammar
	nodes []node
	// sets has the characters of each symbol that matches just one, or an empty set.
	sets      map[grammar.Symbol]grammar.CharSet
	isOpen    []bool
	isGuarded func(rule grammar.Symbol) bool
	token     int32
	isPartial bool
}

func (b *builder) add(n node) int32 {
	n.token = b.token
	b.nodes = append(b.nodes, n)
	return int32(len(b.nodes) - 1)
}

func (b *builder) choice(alts []grammar.Alt, next int32) int32 {
	start := int32(nowhere)
	for _, alt := range alts {
		at := next
		for i := len(alt.Items) - 1; i >= 0; i-- {
			at = b.item(alt.Items[i], at)
		}
		if start != nowhere {
			at = b.add(node{next: at, other: start})
		}
		start = at
	}
	return start
}

func (b *builder) item(item grammar.Item, next int32) int32 {
	g := item.Group
	if g == nil {
		return b.symbol(item.Symbol, next)
	}
	end := next
	if g.Repeats() {
		end = b.add(node{other: next})
	}
	start := b.choice(g.Alts, end)
	if g.Repeats() {
		b.nodes[end].next = start
	}
	if g.Min == 0 {
		return b.add(node{next: start, other: next})
	}
	return start
}

func (b *builder) symbol(s grammar.Symbol, next int32) int32 {
	info, rule := &b.g.Symbols[s], b.g.Rule(s)
	switch {
	case len(b.nodes) > mostNodes:
	case len(b.setOf(s, 0)) > 0:
		return b.add(node{chars: b.sets[s], next: next})
	case info.Kind == grammar.Literal:
		for text := []rune(info.Name); len(text) > 0; text = text[:len(text)-1] {
			next = b.add(node{chars: grammar.Spellings(text[len(text)-1], info.FoldCase), next: next})
		}
		return next
	case rule != nil && !b.isOpen[s] && !b.isGuarded(s):
		b.isOpen[s] = true
		next, b.isOpen[s] = b.choice(rule.Alts, next), false
		return next
	}
	b.isPartial = true
	return nowhere
}

// setOf keeps a fragment of hundreds of ranges from being copied as hundreds of nodes.
func (b *builder) setOf(s grammar.Symbol, depth int) grammar.CharSet {
	set, isKnown := b.sets[s]
	if isKnown || depth > mostNested {
		return set
	}
	b.sets[s] = nil
	switch info, rule := &b.g.Symbols[s], b.g.Rule(s); {
	case info.Kind == grammar.Class, info.Kind == grammar.Literal:
		set = info.AsClass()
	case rule != nil && !b.isGuarded(s):
		for _, alt := range rule.Alts {
			if len(alt.Items) != 1 || alt.Items[0].Group != nil || len(b.setOf(alt.Items[0].Symbol, depth+1)) == 0 {
				return nil
			}
			set = append(set, b.sets[alt.Items[0].Symbol]...)
		}
		set = grammar.NewCharSet(set...)
	}
	b.sets[s] = set
	return set
}
