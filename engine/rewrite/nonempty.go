package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
)

// Taking ε out of a sequence splits it by its first item that is not empty:
//
//	(X Y Z)⁺ = X⁺ Y Z | Y⁺ Z | Z⁺
//
// The parts do not overlap, so no sentence gains a tree. For a nullable rule N, N⁺ is a new rule.
// It is defined last, from what N has become, and so inherits no fault that N has lost.

func (w *workspace) isSolid(it item) bool {
	if it.Group == nil {
		return w.solid[it.Symbol]
	}
	return it.Group.Max != 0 && w.isSolidChoice(it.Group.Alts)
}

func (w *workspace) isSolidChoice(alts []alt) bool {
	return slices.ContainsFunc(alts, func(a alt) bool { return slices.ContainsFunc(a.Items, w.isSolid) })
}

// nonEmpty returns alternatives for all that alts derive but ε.
func (w *workspace) nonEmpty(alts []alt) []alt {
	var result []alt
	for _, a := range alts {
		if !w.nullable.Sequence(a.Items) {
			result = append(result, a)
			continue
		}
		for i, it := range a.Items {
			result = append(result, w.followedBy(a, w.nonEmptyItem(it), a.Items[i+1:])...)
		}
	}
	return result
}

// nonEmptyItem takes a nullable item.
func (w *workspace) nonEmptyItem(it item) []alt {
	g := it.Group
	switch {
	case !w.isSolid(it):
		return nil
	case g == nil:
		return []alt{{Items: ref(w.nonEmptyRule(it.Symbol))}}
	case g.Repeats() && !w.nullable.Choice(g.Alts) && (w.Forms.Plus || g.Max != grammar.Unbounded):
		return []alt{{Items: group(g.Alts, 1, g.Max)}}
	}
	return w.followedBy(alt{}, w.nonEmpty(g.Alts), laterRounds(g))
}

func (w *workspace) nonEmptyRule(rule symbol) symbol {
	solid, ok := w.nonEmptyOf[rule]
	if !ok {
		solid = w.declare(grammar.NonEmpty, rule, grammar.None)
		w.nonEmptyOf[rule] = solid
		w.checkCopyable(rule)
	}
	return solid
}

// checkCopyable refuses now, while the attempt can still be undone, if defining N⁺ would have to
// copy a frozen rule.
func (w *workspace) checkCopyable(rule symbol) {
	if !w.hasFrozen {
		return
	}
	seen, stack := set{rule: true}, []symbol{rule}
	for len(stack) > 0 {
		alts := w.read(stack[len(stack)-1])
		stack = stack[:len(stack)-1]
		w.spend(0)
		grammar.EachSymbol(alts, func(it item) {
			if s := it.Symbol; w.nullable[s] && !seen[s] {
				seen[s], stack = true, append(stack, s)
			}
		})
	}
}

// defineNonEmpty defines each N⁺ that is still only declared. If that cannot be done, no earlier
// attempt can stand either, so the whole rewrite is given up.
func (w *workspace) defineNonEmpty() (done bool) {
	for s := symbol(len(w.source.Symbols)); int(s) < len(w.infos); s++ {
		added := w.infos[s].Added
		if w.alts[s] != nil || added.Role != grammar.NonEmpty || w.nonEmptyOf[added.Parent] != s {
			continue
		}
		if !w.attempt([]symbol{s}, func() { w.set(s, unanchored(w.nonEmpty(w.alts[added.Parent]))) }) {
			w.giveUp()
			return false
		}
		w.explain([]symbol{s}, "%s is %s without ε.", s, added.Parent)
	}
	return true
}

func (w *workspace) orEmpty(rule symbol, empty alt) []alt {
	if w.Forms.Option && empty.Span.IsZero() {
		return []alt{{Items: group([]alt{{Items: ref(rule)}}, 0, 1)}}
	}
	return []alt{{Items: ref(rule)}, empty}
}
