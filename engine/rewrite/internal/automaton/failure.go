package automaton

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/rhs"
)

// Cause says why there is no automaton.
type Cause uint8

// The causes, from the most telling down. The first two are kinds of ambiguity.
const (
	// Trailing is a rule that ends with itself and then a part that can be left out.
	Trailing Cause = iota
	Ambiguous
	// Nested is a rule that would have to be opened inside itself without end.
	Nested
	// Overlap is two terminals that match the same input.
	Overlap
	// Level is an operand that would have to be opened, and so would lose its precedence.
	Level
	// Endless is a loop with no way out.
	Endless
	TooLarge
)

// Failure is a cause, with the rule that it is about, or the terminals, of which the first two overlap.
type Failure struct {
	Cause   Cause
	Symbols []symbol
	// On holds the tokens that start the part that dangles or repeats.
	On ll1.Set
	// Core is set where a Fold for it may end the nesting.
	Core []grammar.Alt

	// step is when the construction met it.
	step int
}

func (b *builder) fail(f Failure) {
	if f.step = b.steps; b.failure == nil || f.Cause < min(b.failure.Cause, Ambiguous) {
		b.failure = &f
	}
}

// goesOn searches a little past endless nesting, since an ambiguity is the better explanation.
func (b *builder) goesOn() bool {
	const searchSteps = 1000
	f := b.failure
	return f == nil || f.Cause == Nested && !b.Ambiguous && b.steps < f.step+searchSteps
}

func (b *builder) failOverlap(rivals []head) {
	a := rivals[0]
	other := rivals[1+slices.IndexFunc(rivals[1:], func(h head) bool { return h.starts.Intersects(a.starts) })]
	terminals := rhs.Map(slices.Concat([]head{a, other}, rivals), func(h head) symbol { return h.threads[0].rest.item.Symbol })
	b.fail(Failure{Cause: Overlap, Symbols: terminals})
}

// checkTrailing fails on a rule X inside itself, X ⇒ α X δ, where δ can be left out and can also
// start with a token that extends X. In α α X δ nothing says which X the δ belongs to.
func (b *builder) checkTrailing(h head, on ll1.Set) {
	rule := h.threads[0].rest.item.Symbol
	var trailing *suffix
	canEnd := false
	for _, t := range h.threads {
		f := t.inside
		for f != nil && f.rule != rule {
			f = f.outer
		}
		if f == nil {
			continue
		}
		at := t.rest.next
		for ; at.length > f.after; at = at.next {
			if trailing == nil && at.own.First.Intersects(on) {
				trailing = at
			}
			if !at.own.Nullable {
				break
			}
		}
		canEnd = canEnd || at.length <= f.after
	}
	if !canEnd || trailing == nil {
		return
	}
	b.fail(Failure{Cause: Trailing, Symbols: []symbol{rule}, On: trailing.own.First.Intersection(on)})
}
