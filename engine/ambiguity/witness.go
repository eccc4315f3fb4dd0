package ambiguity

import (
	"slices"

	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/internal/shape"
)

// Witness is a sentence with two trees, which differ at Rule itself and not only further in.
type Witness struct {
	Rule  symbol
	Trees [2]*Tree
	// Forks are the alternatives or groups that the trees take where they part. They can be the same.
	Forks [2]grammar.Span
	Cause cause.Cause
	// Remedy is what Options.Remedy knows of, or nil.
	Remedy any
	// Sentence describes each terminal. One that the trees match in different ways is a single character.
	Sentence []grammar.Info

	// terminals has, for each place in the sentence, what the trees match there.
	terminals [][]symbol
	openEnd   *grammar.Alt
}

// Tree is a parse tree in the written grammar, with no node for a group.
type Tree = shape.Tree

// sharesCause reports whether two witnesses part in the same alternative of the same rule, or come
// from the same open end, as a lambda's body is ambiguous with the operators of every level.
func (w *Witness) sharesCause(other *Witness) bool {
	sharesFork := w.Rule == other.Rule && (slices.Contains(other.Forks[:], w.Forks[0]) || slices.Contains(other.Forks[:], w.Forks[1]))
	return (sharesFork || w.openEnd != nil && w.openEnd == other.openEnd) && w.Remedy == other.Remedy
}

// findOpenEnd returns the innermost alternative that both trees start at one place and go through
// alike, up to a last rule that takes more in one of them.
func findOpenEnd(trees [2]*Tree) (alt *grammar.Alt) {
	type opening struct {
		alt            *grammar.Alt
		from, lastFrom int
	}
	ends := map[opening]int{}
	for side, tree := range trees {
		tree.Walk(func(t *Tree) {
			if len(t.Children) < 2 {
				return
			}
			key := opening{t.Alt, t.From, t.Children[len(t.Children)-1].From}
			if end, ok := ends[key]; side == 0 {
				ends[key] = t.To
			} else if ok && end != t.To && key.lastFrom < min(end, t.To) {
				alt = t.Alt
			}
		})
	}
	return alt
}

// IsDuplicate reports whether the trees are the same but for an alternative that is written twice.
func (w *Witness) IsDuplicate() bool {
	x, y := w.Trees[0], w.Trees[1]
	sameEnds := slices.EqualFunc(x.Children, y.Children, func(a, b *Tree) bool { return a.To == b.To })
	return x.Alt != y.Alt && sameEnds && grammar.Key(x.Alt.Items) == grammar.Key(y.Alt.Items)
}

// IsCycle reports whether one tree derives the rule from itself.
func (w *Witness) IsCycle() (is bool) {
	for _, root := range w.Trees {
		root.Walk(func(t *Tree) {
			is = is || t != root && t.Symbol == root.Symbol && t.From == root.From && t.To == root.To
		})
	}
	return is
}

// IsBetweenOperators reports whether one tree ends the rule where the other makes it a left operand.
func (w *Witness) IsBetweenOperators() bool {
	return slices.ContainsFunc(w.Trees[:], func(t *Tree) bool {
		children := firstBranching(t).Children
		return len(children) > 1 && children[0].Symbol == w.Rule
	})
}
