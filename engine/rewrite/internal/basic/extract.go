package basic

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// selection is a run of whole alternatives of one choice, or of items of one alternative.
type selection struct {
	of        *grammar.Group
	alts      [2]int
	items     [2]int
	wholeAlts bool
}

// CanExtract reports whether span covers a part of rule that is worth a rule of its own.
// The span must have no blanks at its ends.
func CanExtract(rule *grammar.Rule, span grammar.Span) bool {
	_, ok := findSelection(rule.Alts, nil, span)
	return ok
}

// findSelection reports false also for all of a rule.
func findSelection(alts []alt, of *grammar.Group, span grammar.Span) (selection, bool) {
	from := slices.IndexFunc(alts, func(a alt) bool { return a.Span.Start == span.Start && a.Span.End > a.Span.Start })
	to := slices.IndexFunc(alts, func(a alt) bool { return a.Span.End == span.End && a.Span.End > a.Span.Start })
	if from >= 0 && from < to {
		return selection{of: of, alts: [2]int{from, to + 1}, wholeAlts: true}, of != nil || to-from+1 < len(alts)
	}
	for i, a := range alts {
		if !a.Span.Contains(span) {
			continue
		}
		from := slices.IndexFunc(a.Items, func(it item) bool { return it.Span.Start == span.Start })
		to := slices.IndexFunc(a.Items, func(it item) bool { return it.Span.End == span.End })
		if from >= 0 && from <= to {
			isAllOfIt := of == nil && len(alts) == 1 && to-from+1 == len(a.Items)
			return selection{of: of, alts: [2]int{i, i + 1}, items: [2]int{from, to + 1}}, !isAllOfIt
		}
		for _, it := range a.Items {
			if it.Group != nil && it.Span.Contains(span) {
				return findSelection(it.Group.Alts, it.Group, span)
			}
		}
	}
	return selection{}, false
}

// Extract moves the selection into a new rule and names that in its place.
func Extract(w *work.Grammar) {
	rule := w.Rule
	w.Attempt([]symbol{rule}, func() {
		s, ok := findSelection(w.Read(rule), nil, w.Selection)
		if !ok {
			work.Refuse("select some whole items or alternatives of %s", w.Spelling(rule))
		}
		symbols := len(w.Symbols)
		w.Set(rule, rhs.MapChoices(w.Alts[rule], nil, func(alts []alt, of *grammar.Group) []alt {
			if of != s.of {
				return alts
			}
			taken := alts[s.alts[0]:s.alts[1]]
			var use alt
			if s.wholeAlts {
				use = alt{Items: rhs.Ref(w.Add(grammar.Part, rule, taken)), Span: taken[0].Span}
			} else {
				items := taken[0].Items
				part := w.Add(grammar.Part, rule, rhs.Spliced([]alt{{Items: items[s.items[0]:s.items[1]]}}))
				use = w.Join(taken[0], items[:s.items[0]], rhs.Ref(part), items[s.items[1]:])
			}
			return slices.Concat(alts[:s.alts[0]], []alt{use}, alts[s.alts[1]:])
		}))
		w.Trace(w.Since(symbols, rule), "Move the selection out of %s.", rule)
	})
}
