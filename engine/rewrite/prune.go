package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
)

// prune removes the added and droppable rules that nothing else needs.
func (w *workspace) prune() {
	roots := []symbol{w.start}
	rules := w.rules()
	for _, s := range rules {
		if !w.isAdded(s) && (!w.droppable[s] || w.refused[s]) {
			roots = append(roots, s)
		}
	}
	needed := w.grammar().Uses().Reach(append(roots, w.source.Kept...)...)
	var gone []symbol
	for _, s := range rules {
		if needed[s] {
			continue
		}
		if w.alts[s] = nil; !w.isAdded(s) {
			gone = append(gone, s)
		} else if added := w.infos[s].Added; added.Role == grammar.NonEmpty {
			delete(w.nonEmptyOf, added.Parent)
		}
	}
	if len(gone) > 0 {
		w.explain(nil, "Remove what is left unused: %s.", gone)
	}
}

// dropIfUnused lets prune remove rules. Rules that only use each other were unused before, and keep their first.
func (w *workspace) dropIfUnused(rules []symbol) {
	uses := w.source.Uses()
	users, anchors := uses.Reversed(), set{}
	for _, loop := range uses.Loops() {
		in := setOf(loop)
		if !slices.ContainsFunc(loop, func(s symbol) bool {
			return s == w.start || slices.ContainsFunc(users.From(s), func(e grammar.Edge) bool { return !in[e.To] })
		}) {
			anchors[w.inFileOrder(loop)[0]] = true
		}
	}
	for _, s := range rules {
		w.droppable[s] = w.droppable[s] || !anchors[s]
	}
}

// namedOutside maps each rule that is named where no rewrite can follow to that place.
func (w *workspace) namedOutside() map[symbol]string {
	places := map[symbol]string{}
	for _, s := range w.source.Kept {
		places[s] = "text outside the rules"
	}
	for _, info := range w.source.Symbols {
		for _, s := range info.Mentions {
			places[s] = info.Spelling
		}
	}
	return places
}
