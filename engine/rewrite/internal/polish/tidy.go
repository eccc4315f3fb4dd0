package polish

import (
	"fmt"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// Tidy writes out the short rules that separating ε and the left-corner transform leave.
func Tidy(w *work.Grammar) {
	// Writing a rule out adds to the uses of those that it names, so fewUses cuts a long chain into pieces.
	const short, shortForOneUse, fewUses = 2, 12, 6
	p := New(w, func(role grammar.Role) bool { return role == grammar.NonEmpty || role == grammar.Corner })
	p.fold(func(body []alt, uses int) ([]item, bool) {
		size := grammar.Size(body)
		return body[0].Items, len(body) == 1 && (size < short || size == short && uses <= fewUses || uses == 1 && size <= shortForOneUse)
	})
	p.finish("Write out the added rules that have one short alternative.")
}

// substituteAll removes the added rules gone and puts what with gives in the place of their uses.
func substituteAll(w *work.Grammar, gone []symbol, with func(symbol) ([]item, bool), explanation string) {
	if len(gone) == 0 {
		return
	}
	for _, s := range gone {
		w.Alts[s] = nil
		w.ForgetNonEmpty(s)
	}
	var changed []symbol
	for _, rule := range w.Touched() {
		if alts := rhs.Replaced(w.Alts[rule], with); !rhs.SameSlice(alts, w.Alts[rule]) {
			w.Alts[rule], changed = alts, append(changed, rule)
		}
	}
	w.Trace(changed, explanation, gone)
}

// fewRules is how many added rules a textbook result keeps apart for the sake of their names.
const fewRules = 48

// MergeTwins keeps one of each set of added rules with the same alternatives. Rules that can start
// an alternative of a choice with several stay apart, or merging would make a common prefix.
func MergeTwins(w *work.Grammar) {
	added := len(w.Added())
	if added < 2 || w.IsTextbook && added <= fewRules {
		return
	}
	// A rule's shape is kept for as long as its alternatives are.
	shapes, shaped := make([]string, len(w.Alts)), make([][]alt, len(w.Alts))
	for w.Context.Err() == nil {
		opens, twin, byShape := openers(w), make([][]item, len(w.Alts)), map[string]symbol{}
		merged := func(s symbol) ([]item, bool) { return twin[s], twin[s] != nil }
		var gone []symbol
		// Rules mostly name later ones, so going backwards merges whole chains in one pass.
		for _, s := range slices.Backward(w.Added()) {
			if opens[s] || s == w.Start || w.Symbols[s].Added.Role == grammar.Level && w.Step != work.DanglingElse {
				continue
			}
			if alts := rhs.Replaced(w.Alts[s], merged); !rhs.SameSlice(alts, shaped[s]) {
				shapes[s], shaped[s] = rhs.ShapeOf(s, alts, symbol(len(w.Symbols))), alts
			}
			shape := shapes[s]
			// A rule should not end in the tail of an unrelated one, unless there are too many to read.
			const mostApart = 64
			if added <= mostApart && w.Symbols[s].Added.Role == grammar.Tail {
				shape += fmt.Sprint(" of ", w.Original(s))
			}
			if other, ok := byShape[shape]; ok {
				twin[s], gone = rhs.Ref(other), append(gone, s)
				takeName(w, other, s)
			} else {
				byShape[shape] = s
			}
		}
		if len(gone) == 0 {
			return
		}
		substituteAll(w, gone, merged, "Merge %s into the added rules that have the same alternatives.")
	}
}

// openers tells, for each added rule, whether it can start an alternative of a choice with several.
func openers(w *work.Grammar) []bool {
	opens := make([]bool, len(w.Alts))
	mark := func(it item) { opens[it.Symbol] = true }
	markFirst := func(alts []alt) {
		for i := 0; i < len(alts) && len(alts) > 1; i++ {
			grammar.EachSymbol([]alt{{Items: alts[i].Items[:min(1, len(alts[i].Items))]}}, mark)
		}
	}
	for _, rule := range w.Touched() {
		grammar.EachChoice(w.Alts[rule], markFirst)
	}
	return opens
}

// MergeUnfolded merges H → α N | β into T → α γ | β where N → γ, as when H has come out as the tail
// of the list N. It returns the rules N, which may be left unused.
func MergeUnfolded(w *work.Grammar) (unfolded []symbol) {
	byShape, twins := map[string]symbol{}, map[symbol][]item{}
	for _, s := range w.Added() {
		byShape[rhs.ChoiceKey(w.Alts[s])] = s
	}
	var gone []symbol
	isTarget := rhs.Set{}
	for _, s := range w.Added() {
		var ends []symbol
		alts := slices.Clone(w.Alts[s])
		for i, a := range alts {
			if last := len(a.Items) - 1; last > 0 && a.Items[last].Group == nil && len(w.Alts[a.Items[last].Symbol]) == 1 {
				end := a.Items[last].Symbol
				alts[i].Items, ends = slices.Concat(a.Items[:last], w.Alts[end][0].Items), append(ends, end)
			}
		}
		twin, ok := byShape[rhs.ChoiceKey(alts)]
		if isGone := twins[twin] != nil; ok && twin != s && !isGone && !isTarget[s] {
			twins[s], isTarget[twin], gone, unfolded = rhs.Ref(twin), true, append(gone, s), append(unfolded, ends...)
		}
	}
	substituteAll(w, gone, func(s symbol) ([]item, bool) { return twins[s], twins[s] != nil }, "Merge %s into the added rules that read the same.")
	return unfolded
}
