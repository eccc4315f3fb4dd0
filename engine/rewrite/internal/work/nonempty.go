package work

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
)

// Taking ε out of a sequence splits it by its first item that is not empty:
//
//	(X Y Z)⁺ = X⁺ Y Z | Y⁺ Z | Z⁺
//
// The parts do not overlap, so no sentence gains a tree. For a nullable rule N, N⁺ is a new rule.
// It is defined last, from what N has become, and so inherits no fault that N has lost.

func (w *Grammar) IsSolid(it item) bool {
	if it.Group == nil {
		return w.Solid[it.Symbol]
	}
	return it.Group.Max != 0 && w.isSolidChoice(it.Group.Alts)
}

func (w *Grammar) isSolidChoice(alts []alt) bool {
	return slices.ContainsFunc(alts, func(a alt) bool { return slices.ContainsFunc(a.Items, w.IsSolid) })
}

// NonEmpty returns alternatives for all that alts derive but ε.
func (w *Grammar) NonEmpty(alts []alt) []alt {
	var result []alt
	for _, a := range alts {
		if !w.Nullable.Sequence(a.Items) {
			result = append(result, a)
			continue
		}
		for i, it := range a.Items {
			result = append(result, w.FollowedBy(a, w.NonEmptyItem(it), a.Items[i+1:])...)
		}
	}
	return result
}

// NonEmptyItem takes a nullable item.
func (w *Grammar) NonEmptyItem(it item) []alt {
	g := it.Group
	switch {
	case !w.IsSolid(it):
		return nil
	case g == nil:
		return []alt{{Items: rhs.Ref(w.NonEmptyRule(it.Symbol))}}
	case g.Repeats() && !w.Nullable.Choice(g.Alts) && (w.Forms.Plus || g.Max != grammar.Unbounded):
		return []alt{{Items: rhs.Group(g.Alts, 1, g.Max)}}
	}
	return w.FollowedBy(alt{}, w.NonEmpty(g.Alts), rhs.LaterRounds(g))
}

func (w *Grammar) NonEmptyRule(rule symbol) symbol {
	solid, ok := w.NonEmptyOf[rule]
	if !ok {
		solid = w.Declare(grammar.NonEmpty, rule, grammar.None)
		w.NonEmptyOf[rule] = solid
		w.CheckCopyable(rule)
	}
	return solid
}

// CheckCopyable refuses now, while the attempt can still be undone, if defining N⁺ would have to
// copy a frozen rule.
func (w *Grammar) CheckCopyable(rule symbol) {
	if !w.HasFrozen {
		return
	}
	seen, stack := rhs.Set{rule: true}, []symbol{rule}
	for len(stack) > 0 {
		alts := w.Read(stack[len(stack)-1])
		stack = stack[:len(stack)-1]
		w.Spend(0)
		grammar.EachSymbol(alts, func(it item) {
			if s := it.Symbol; w.Nullable[s] && !seen[s] {
				seen[s], stack = true, append(stack, s)
			}
		})
	}
}

// DefineNonEmpty defines each N⁺ that is still only declared. If that cannot be done, no earlier
// attempt can stand either, so the whole rewrite is given up.
func (w *Grammar) DefineNonEmpty() (done bool) {
	for s := symbol(len(w.Source.Symbols)); int(s) < len(w.Symbols); s++ {
		added := w.Symbols[s].Added
		if w.Alts[s] != nil || added.Role != grammar.NonEmpty || w.NonEmptyOf[added.Parent] != s {
			continue
		}
		if !w.Attempt([]symbol{s}, func() { w.Set(s, rhs.Unanchored(w.NonEmpty(w.Alts[added.Parent]))) }) {
			w.GiveUp()
			return false
		}
		w.Trace([]symbol{s}, "%s is %s without ε.", s, added.Parent)
	}
	return true
}

func (w *Grammar) OrEmpty(rule symbol, empty alt) []alt {
	if w.Forms.Option && empty.Span.IsZero() {
		return []alt{{Items: rhs.Group([]alt{{Items: rhs.Ref(rule)}}, 0, 1)}}
	}
	return []alt{{Items: rhs.Ref(rule)}, empty}
}

// Leading visits the symbols that can come first in items.
func (w *Grammar) Leading(items []item, visit func(item)) {
	w.Nullable.Leading(items, func(it item, _ bool) { visit(it) })
}

// ForgetNonEmpty has a rule no longer serve as an N⁺, if it is one.
func (w *Grammar) ForgetNonEmpty(rule symbol) {
	if added := w.Symbols[rule].Added; added != nil && added.Role == grammar.NonEmpty {
		delete(w.NonEmptyOf, added.Parent)
	}
}
