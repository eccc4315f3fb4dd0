package ambiguity

import (
	"context"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/lexical"
)

// restore puts a witness that was found in a view into the symbols of the grammar g.
func restore(ctx context.Context, w *Witness, view *lexical.View, g *grammar.Grammar) {
	if view.Grammar == g {
		return
	}
	var leaves [2][]*Tree
	for side, tree := range w.Trees {
		tree.Walk(func(t *Tree) {
			if written := view.Written(t.Symbol); written != t.Symbol || t.Alt == nil {
				t.Symbol, t.Alt, t.Children, leaves[side] = written, nil, nil, append(leaves[side], t)
			}
		})
	}
	// Each place of the sentence gives way to the terminals of a token, or a string takes several places.
	terminals := make([][]grammar.Info, len(w.Sentence))
	for i, info := range w.Sentence {
		if terminals[i] = view.Example(ctx, w.terminals[i][0]); terminals[i] == nil {
			terminals[i] = []grammar.Info{info}
		}
	}
	for _, t := range leaves[0] {
		if t.To-t.From > 1 && slices.ContainsFunc(leaves[1], func(other *Tree) bool { return other.Symbol == t.Symbol && other.From == t.From }) {
			clear(terminals[t.From:t.To])
			terminals[t.From] = []grammar.Info{g.Symbols[t.Symbol]}
		}
	}
	places := []int{0}
	for i := range terminals {
		places = append(places, places[i]+len(terminals[i]))
	}
	w.Sentence = slices.Concat(terminals...)
	for _, tree := range w.Trees {
		tree.Walk(func(t *Tree) { t.From, t.To = places[t.From], places[t.To] })
	}
	for _, t := range slices.Concat(leaves[:]...) {
		if token := g.Rule(t.Symbol); token != nil && !g.Symbols[t.Symbol].Lexical {
			if t.Alt = &token.Alts[0]; t.From < t.To {
				t.Children = []*Tree{{Symbol: t.Symbol, From: t.From, To: t.To}}
			}
		}
	}
}
