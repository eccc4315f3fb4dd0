package automaton

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/predict"
	"bnfls/engine/rewrite/internal/rhs"
)

// suffix is a list of items that shares its end with others.
type suffix struct {
	item grammar.Item
	next *suffix
	// Equal items have one label, and equal lists one id. Both are 0 at the end.
	label, id int32
	length    int
	isOperand bool
	// own is the summary of the item, and all that of the list.
	own, all predict.Summary
}

func end() *suffix { return &suffix{all: predict.Summary{Nullable: true}} }

// thread is what is left of one way through an alternative.
type thread struct {
	rest   *suffix
	origin grammar.Span
	inside *frame
}

// frame is an opened rule that a thread has not come to the end of.
type frame struct {
	rule symbol
	// after is the length of what follows the rule.
	after int
	outer *frame
}

func (t thread) advanced() thread {
	t.rest = t.rest.next
	return t.trimmed()
}

func (t thread) trimmed() thread {
	for t.inside != nil && t.inside.after >= t.rest.length {
		t.inside = t.inside.outer
	}
	return t
}

// suffixKey tells an operand from the same rule elsewhere, whose state may have been opened.
type suffixKey struct {
	label, rest int32
	isOperand   bool
}

func (b *builder) prepend(items []grammar.Item, rest *suffix) *suffix {
	items = grammar.Flatten(items)
	b.spend(len(items) + 1)
	for i, it := range slices.Backward(items) {
		s := &suffix{item: it, next: rest, label: b.label(it), length: rest.length + 1, own: b.Facts.ItemAt(items, i)}
		s.isOperand = i > 0 && b.IsOperand != nil && b.IsOperand(items[i-1], it)
		s.all, s.id = s.own.Then(rest.all), intern(b.suffixes, suffixKey{s.label, rest.id, s.isOperand})
		rest = s
	}
	return rest
}

func (b *builder) label(it grammar.Item) int32 {
	if it.Group == nil {
		return int32(it.Symbol) + 1
	}
	b.spend(grammar.Size(it.Group.Alts))
	return -intern(b.groups, grammar.Key([]grammar.Item{it}))
}

// intern numbers keys from 1.
func intern[K comparable](numbers map[K]int32, key K) int32 {
	if numbers[key] == 0 {
		numbers[key] = int32(len(numbers) + 1)
	}
	return numbers[key]
}

// open writes out the first item of t.
func (b *builder) open(t thread) (parts []thread, ok bool) {
	it, after := t.rest.item, t.rest.next
	if it.Group != nil {
		return b.openGroup(t, it.Group), true
	}
	if t.rest.isOperand {
		b.fail(Failure{Cause: Level, Symbols: []symbol{it.Symbol}})
		return nil, false
	}
	if b.nestsTooDeep(t) {
		b.fail(Failure{Cause: Nested, Symbols: []symbol{it.Symbol}})
		return nil, false
	}
	if !b.isOpened[it.Symbol] {
		b.isOpened[it.Symbol], b.Opened = true, append(b.Opened, it.Symbol)
	}
	inside := &frame{it.Symbol, after.length, t.inside}
	for _, a := range b.Open(it.Symbol) {
		parts = append(parts, thread{b.prepend(a.Items, after), t.origin, inside}.trimmed())
	}
	return parts, true
}

func (b *builder) openGroup(t thread, g *grammar.Group) (parts []thread) {
	after := t.rest.next
	if g.Repeats() {
		after = b.prepend(rhs.LaterRounds(g), after)
	}
	for i := 0; i < len(g.Alts) && g.Max != 0; i++ {
		parts = append(parts, thread{b.prepend(g.Alts[i].Items, after), t.origin, t.inside}.trimmed())
	}
	if g.Min == 0 {
		parts = append(parts, t.advanced())
	}
	return parts
}

// deepestNesting is how often a rule may be opened inside itself. An alternative that spells out
// more levels than this of another rule's brackets is rarer than a construction that never ends.
const deepestNesting = 3

func (b *builder) nestsTooDeep(t thread) bool {
	depth, after, steps := 0, t.rest.next.length, 0
	for f := t.inside; f != nil; f, steps = f.outer, steps+1 {
		if f.rule == t.rest.item.Symbol && f.after < after {
			depth, after = depth+1, f.after
		}
	}
	b.spend(steps / framesPerStep)
	return depth >= deepestNesting
}

// framesPerStep is how many frames can be walked in the time that making one suffix takes.
const framesPerStep = 16
