package rewrite

import (
	"slices"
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

// tidy folds away the helper rules that earn no name, and merges twins.
func (w *workspace) tidy() {
	added := w.added()
	if len(added) == 0 {
		return
	}
	uses := map[symbol]int{}
	for _, rule := range w.rules() {
		grammar.EachSymbol(w.alts[rule], func(it item) {
			if w.isAdded(it.Symbol) {
				uses[it.Symbol]++
			}
		})
	}
	// A body is written out with those already folded, so loops among them keep one rule.
	folded := map[symbol][]item{}
	var unfold func(s symbol) ([]item, bool)
	unfold = func(s symbol) ([]item, bool) {
		items, ok := folded[s]
		if ok {
			items = replaced([]alt{{Items: items}}, unfold)[0].Items
			folded[s] = items
		}
		return items, ok
	}
	var gone []symbol
	for _, s := range added {
		role := w.infos[s].Added.Role
		if len(w.alts[s]) != 1 || role != grammar.NonEmpty && role != grammar.Corner {
			continue
		}
		body := replaced(w.alts[s], unfold)
		if size := grammar.Size(body); (size <= 2 || uses[s] == 1 && size <= 12) && !mentions(body, func(other symbol) bool { return other == s }) {
			folded[s], gone = body[0].Items, append(gone, s)
		}
	}
	w.substituteAll(gone, unfold, "Write out %s, each having one short alternative.")
	w.mergeTwins()
}

// substituteAll removes the rules gone and puts what with gives in the place of their uses.
func (w *workspace) substituteAll(gone []symbol, with func(symbol) ([]item, bool), explanation string) {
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
	for _, rule := range w.rules() {
		if alts := replaced(w.alts[rule], with); !sameSlice(alts, w.alts[rule]) {
			w.alts[rule], changed = alts, append(changed, rule)
		}
	}
	w.explain(changed, explanation, gone)
}

// fewRules is how many added rules are worth keeping apart for the sake of their names.
const fewRules = 48

// mergeTwins keeps one of each set of added rules with the same alternatives. Rules that can start
// an alternative of a choice with several stay apart, or merging would make a common prefix.
func (w *workspace) mergeTwins() {
	if len(w.added()) <= fewRules {
		return
	}
	for w.ctx.Err() == nil {
		opens := set{}
		for _, rule := range w.rules() {
			grammar.EachChoice(w.alts[rule], func(alts []alt) {
				for i := 0; i < len(alts) && len(alts) > 1; i++ {
					grammar.EachSymbol([]alt{{Items: alts[i].Items[:min(1, len(alts[i].Items))]}}, func(it item) { opens[it.Symbol] = true })
				}
			})
		}
		twin, byShape := map[symbol]symbol{}, map[string]symbol{}
		merged := func(s symbol) ([]item, bool) {
			if other, ok := twin[s]; ok {
				return ref(other), true
			}
			return nil, false
		}
		var gone []symbol
		// Rules mostly name later ones, so going backwards merges whole chains in one pass.
		for _, s := range slices.Backward(w.added()) {
			if opens[s] || s == w.start {
				continue
			}
			shape := shapeOf(s, replaced(w.alts[s], merged), symbol(len(w.infos)))
			if other, ok := byShape[shape]; ok {
				twin[s], gone = other, append(gone, s)
			} else {
				byShape[shape] = s
			}
		}
		if len(gone) == 0 {
			return
		}
		w.substituteAll(gone, merged, "Merge %s into the added rules that have the same alternatives.")
	}
}

// shapeOf is equal for rules that differ only in their own name and the order of alternatives.
func shapeOf(rule symbol, alts []alt, self symbol) string {
	keys := make([]string, len(alts))
	for i, a := range replaced(alts, func(s symbol) ([]item, bool) { return ref(self), s == rule }) {
		keys[i] = grammar.Key(group([]alt{a}, 0, 1))
	}
	slices.Sort(keys)
	return strings.Join(keys, "")
}
