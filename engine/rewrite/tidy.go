package rewrite

import (
	"slices"
	"strconv"
	"strings"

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

// tidy writes out the short rules that separating ε and the left-corner transform leave.
func tidy(w *workspace) {
	const short, shortForOneUse = 2, 12
	p := newPolisher(w, func(role grammar.Role) bool { return role == grammar.NonEmpty || role == grammar.Corner })
	p.fold(func(body []alt, uses int) ([]item, bool) {
		size := grammar.Size(body)
		return body[0].Items, len(body) == 1 && (size <= short || uses == 1 && size <= shortForOneUse)
	})
	p.finish("Write out the added rules that have one short alternative.")
}

// substituteAll removes the added rules gone and puts what with gives in the place of their uses.
func substituteAll(w *workspace, gone []symbol, with func(symbol) ([]item, bool), explanation string) {
	if len(gone) == 0 {
		return
	}
	for _, s := range gone {
		w.alts[s] = nil
		if added := w.infos[s].Added; added.Role == grammar.NonEmpty {
			delete(w.nonEmptyOf, added.Parent)
		}
	}
	var changed []symbol
	for _, rule := range w.touched() {
		if alts := replaced(w.alts[rule], with); !sameSlice(alts, w.alts[rule]) {
			w.alts[rule], changed = alts, append(changed, rule)
		}
	}
	w.explain(changed, explanation, gone)
}

// fewRules is how many added rules a textbook result keeps apart for the sake of their names.
const fewRules = 48

// mergeTwins keeps one of each set of added rules with the same alternatives. Rules that can start
// an alternative of a choice with several stay apart, or merging would make a common prefix.
func mergeTwins(w *workspace) {
	if added := len(w.added()); added < 2 || w.isTextbook && added <= fewRules {
		return
	}
	// A rule's shape is kept for as long as its alternatives are.
	shapes, shaped := make([]string, len(w.alts)), make([][]alt, len(w.alts))
	for w.ctx.Err() == nil {
		opens, twin, byShape := openers(w), make([][]item, len(w.alts)), map[string]symbol{}
		merged := func(s symbol) ([]item, bool) { return twin[s], twin[s] != nil }
		var gone []symbol
		// Rules mostly name later ones, so going backwards merges whole chains in one pass.
		for _, s := range slices.Backward(w.added()) {
			if opens[s] || s == w.start {
				continue
			}
			if alts := replaced(w.alts[s], merged); !sameSlice(alts, shaped[s]) {
				shapes[s], shaped[s] = shapeOf(s, alts, symbol(len(w.infos))), alts
			}
			if other, ok := byShape[shapes[s]]; ok {
				twin[s], gone = ref(other), append(gone, s)
				takeName(w, other, s)
			} else {
				byShape[shapes[s]] = s
			}
		}
		if len(gone) == 0 {
			return
		}
		substituteAll(w, gone, merged, "Merge %s into the added rules that have the same alternatives.")
	}
}

// openers tells, for each added rule, whether it can start an alternative of a choice with several.
func openers(w *workspace) []bool {
	opens := make([]bool, len(w.alts))
	mark := func(it item) { opens[it.Symbol] = true }
	markFirst := func(alts []alt) {
		for i := 0; i < len(alts) && len(alts) > 1; i++ {
			grammar.EachSymbol([]alt{{Items: alts[i].Items[:min(1, len(alts[i].Items))]}}, mark)
		}
	}
	for _, rule := range w.touched() {
		grammar.EachChoice(w.alts[rule], markFirst)
	}
	return opens
}

// shapeOf is equal for rules that differ only in their own name and the order of alternatives.
func shapeOf(rule symbol, alts []alt, self symbol) string {
	keys, itself := make([]string, len(alts)), ref(self)
	for i, a := range replaced(alts, func(s symbol) ([]item, bool) { return itself, s == rule }) {
		key := grammar.Key(a.Items)
		keys[i] = strconv.Itoa(len(key)) + ":" + key
	}
	slices.Sort(keys)
	return strings.Join(keys, "")
}
