package basic

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/polish"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// Inline writes the alternatives of one rule in the place of each use, and removes the rule.
// Without groups, an alternative with k uses is multiplied out k times over.
func Inline(w *work.Grammar) {
	rule := w.Rule
	w.Attempt([]symbol{rule}, func() {
		users := slices.DeleteFunc(w.Rules(), func(s symbol) bool { return !rhs.Uses(w.Alts[s], rule) })
		checkInline(w, rule, users)
		body := rhs.Unanchored(w.Read(rule))
		for _, user := range users {
			w.Set(user, rhs.MapChoices(w.Alts[user], nil, func(alts []alt, _ *grammar.Group) []alt { return writeOut(w, alts, rule, body) }))
		}
		w.Set(rule, nil)
		w.Trace(users, "Write out %s wherever it is used.", rule)
	})
}

func checkInline(w *work.Grammar, rule symbol, users []symbol) {
	outside := w.NamedOutside()
	switch name := w.Spelling(rule); {
	case rule == w.Start:
		work.Refuse("%s is the start", name)
	case slices.Contains(users, rule):
		work.Refuse("%s uses itself", name)
	case outside[rule] != "":
		work.Refuse("%s is used in %s", name, outside[rule])
	case len(users) == 0:
		work.Refuse("nothing uses %s", name)
	}
	w.CheckChangeable(append([]symbol{rule}, users...))
}

func writeOut(w *work.Grammar, alts []alt, rule symbol, body []alt) []alt {
	isUse := func(it item) bool { return it.Symbol == rule }
	if !slices.ContainsFunc(alts, func(a alt) bool { return slices.ContainsFunc(a.Items, isUse) }) {
		return alts
	}
	inPlace, canGroup := w.Grouped(body)
	var result []alt
	for _, a := range alts {
		if canGroup && len(a.Items) > 1 {
			a = rhs.MapItems([]alt{a}, func(it item) ([]item, bool) { return inPlace, isUse(it) })[0]
			w.Spend(grammar.Size([]alt{a}))
		}
		for queue := []alt{a}; len(queue) > 0; queue = queue[1:] {
			items := queue[0].Items
			at := slices.IndexFunc(items, isUse)
			if at < 0 {
				result = append(result, queue[0])
			}
			for i := 0; at >= 0 && i < len(body); i++ {
				queue = append(queue, w.Join(a, items[:at], body[i].Items, items[at+1:]))
			}
		}
	}
	return result
}

// InlineAndFactor resolves the LL(1) conflicts of each choice of one rule where writing out leading
// rules makes the alternatives share a prefix, by factoring that.
func InlineAndFactor(w *work.Grammar) {
	rule := w.Rule
	done := w.Attempt([]symbol{rule}, func() {
		sets, err := ll1.Analyse(grammar.Lower(w.Source))
		if err != nil {
			work.Refuse("%v", err)
		}
		symbols := len(w.Symbols)
		alts := openChoices(w, sets, w.Read(rule), grammar.Span{})
		if rhs.SameSlice(alts, w.Alts[rule]) {
			work.Refuse("inlining and factoring do not resolve the conflict in %s", w.Spelling(rule))
		}
		w.Set(rule, alts)
		w.Trace(w.Since(symbols, rule), "Write out the leading rules in %s until its alternatives share a prefix, and factor it out.", rule)
	})
	if done {
		// Whatever the rule reached may be left unused, since what it named was written out.
		reached := rhs.Reached(w.Source.Uses(), []symbol{rule}, func(symbol) bool { return true })
		w.DropIfUnused(rhs.Without(reached, rule))
		w.Prune()
	}
}

// openChoices works on the choice written at span, or else on the groups inside it.
func openChoices(w *work.Grammar, sets *ll1.Sets, alts []alt, span grammar.Span) []alt {
	if w.Selection.IsZero() || w.Selection == span {
		choice, _ := sets.ChoiceAt(w.Rule, span)
		if opened, ok := sets.Open(choice); ok {
			return polish.Factor(w, w.Rule, opened, grammar.None, 0)
		}
	}
	return rhs.MapItems(alts, func(it item) ([]item, bool) {
		if it.Group == nil {
			return nil, false
		}
		inner := openChoices(w, sets, it.Group.Alts, it.Span)
		return rhs.Repeated(inner, it.Group.Min, it.Group.Max), !rhs.SameSlice(inner, it.Group.Alts)
	})
}
