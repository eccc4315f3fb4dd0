package dfa

import (
	"slices"
	"unicode"

	"bnfls/engine/grammar"
)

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

// firstStandIn is the character that stands for the symbol 0, where the automaton cannot read a symbol itself.
const firstStandIn = unicode.MaxRune + 1

// builder works from the end of a token to its start. What it cannot express marks the token as partial.
type builder struct {
	g     *grammar.Grammar
	nodes []node
	// sets has the characters of each symbol that matches just one, or an empty set.
	sets      map[grammar.Symbol]grammar.CharSet
	isGuarded func(rule grammar.Symbol) bool
	token     int32
	isPartial bool
	isLoose   bool
	// open has the rules being built, the innermost last.
	open []opening
	// before and after count the sequences around the present item that have something before it, and after it.
	before, after int
}

type opening struct {
	rule          grammar.Symbol
	entry, exit   int32
	before, after int
	// recursAtStart and recursAtEnd say that a recursion leads back to this rule, or through it.
	recursAtStart, recursAtEnd bool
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
			before, after := b.before, b.after
			b.before, b.after = before+i, after+len(alt.Items)-1-i
			at = b.item(alt.Items[i], at)
			b.before, b.after = before, after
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
	if g.Repeats() {
		b.before, b.after = b.before+1, b.after+1
	}
	end, rounds := next, g.Max
	if g.Max == grammar.Unbounded {
		loop := b.add(node{other: end})
		next, rounds = b.choice(g.Alts, loop), g.Min-1
		b.nodes[loop].next = next
		if g.Min == 0 {
			return loop
		}
	}
	for round := rounds; round > 0; round-- {
		next = b.choice(g.Alts, next)
		if round > g.Min {
			next = b.add(node{next: next, other: end})
		}
	}
	return next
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
	case rule != nil && !b.isGuarded(s):
		if start, ok := b.rule(rule, next); ok {
			return start
		}
	default:
		if start, ok := b.pattern(Pattern(info), next); ok {
			return start
		}
	}
	b.isPartial = true
	standIn := firstStandIn + rune(s)
	return b.add(node{chars: grammar.CharSet{{Low: standIn, High: standIn}}, next: next})
}

// rule turns recursion at the start or the end of a rule into a loop. It fails where the rule nests.
func (b *builder) rule(rule *grammar.Rule, next int32) (start int32, ok bool) {
	at := slices.IndexFunc(b.open, func(o opening) bool { return o.rule == rule.Symbol })
	if at < 0 {
		o := opening{rule: rule.Symbol, entry: b.add(node{other: nowhere}), exit: b.add(node{next: next, other: nowhere}), before: b.before, after: b.after}
		b.open = append(b.open, o)
		start = b.choice(rule.Alts, o.exit)
		b.nodes[o.entry].next, b.open = start, b.open[:len(b.open)-1]
		return o.entry, true
	}
	o, through := b.open[at], b.open[at:]
	isAtEnd := o.after == b.after
	for i := range through {
		// The two kinds together can nest too.
		if isAtEnd && through[i].recursAtStart || !isAtEnd && through[i].recursAtEnd {
			return nowhere, false
		}
		through[i].recursAtStart, through[i].recursAtEnd = !isAtEnd, isAtEnd
	}
	if isAtEnd {
		return o.entry, true
	}
	if o.before == b.before {
		more := b.add(node{next: next, other: b.nodes[o.exit].other})
		b.nodes[o.exit].other = more
	}
	return nowhere, o.before == b.before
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
