package work

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
)

// Prune removes the added and droppable rules that nothing else needs.
func (w *Grammar) Prune() {
	rules := w.Rules()
	roots, _ := rhs.Partition(rules, func(s symbol) bool { return s == w.Start || !w.IsAdded(s) && (!w.Droppable[s] || w.Refused[s]) })
	needed := w.Current().Uses().Reach(append(roots, w.Source.Kept...)...)
	var gone []symbol
	for _, s := range rules {
		if needed[s] {
			continue
		}
		w.Alts[s] = nil
		w.ForgetNonEmpty(s)
		if !w.IsAdded(s) {
			gone = append(gone, s)
		}
	}
	if len(gone) > 0 {
		w.Trace(nil, "Remove what is left unused: %s.", gone)
	}
}

// DropIfUnused lets prune remove rules. Rules that only use each other were unused before, and keep their first.
func (w *Grammar) DropIfUnused(rules []symbol) {
	uses := w.Source.Uses()
	users, anchors := uses.Reversed(), rhs.Set{}
	for _, loop := range uses.Loops() {
		in := rhs.SetOf(loop)
		if !slices.ContainsFunc(loop, func(s symbol) bool {
			return s == w.Start || slices.ContainsFunc(users.From(s), func(e grammar.Edge) bool { return !in[e.To] })
		}) {
			anchors[w.InFileOrder(loop)[0]] = true
		}
	}
	for _, s := range rules {
		w.Droppable[s] = w.Droppable[s] || !anchors[s]
	}
}

func namedOutside(g *grammar.Grammar) map[symbol]string {
	places := map[symbol]string{}
	for _, s := range g.Kept {
		places[s] = "text outside the rules"
	}
	for _, info := range g.Symbols {
		for _, s := range info.Mentions {
			places[s] = info.Spelling
		}
	}
	return places
}

// Release lets Prune remove a rule that has been written out, and refuses if it may not be copied.
// It does nothing for None.
func (w *Grammar) Release(rule symbol) {
	if rule != grammar.None {
		w.Read(rule)
		w.Droppable[rule] = true
	}
}
