package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
)

// inline writes the alternatives of one rule in the place of each use, and removes the rule.
// Without groups, an alternative with k uses is multiplied out k times over.
func inline(w *workspace) {
	rule := w.Rule
	w.attempt([]symbol{rule}, func() {
		isRule := func(s symbol) bool { return s == rule }
		users := slices.DeleteFunc(w.rules(), func(s symbol) bool { return !mentions(w.alts[s], isRule) })
		checkInline(w, rule, users, w.namedOutside())
		body := unanchored(w.read(rule))
		for _, user := range users {
			w.set(user, mapChoices(w.alts[user], nil, func(alts []alt, _ *grammar.Group) []alt { return writeOut(w, alts, rule, body) }))
		}
		w.set(rule, nil)
		w.explain(users, "Write out %s wherever it is used.", rule)
	})
}

func checkInline(w *workspace, rule symbol, users []symbol, outside map[symbol]string) {
	switch name := w.spelling(rule); {
	case rule == w.start:
		refuse("%s is the start", name)
	case slices.Contains(users, rule):
		refuse("%s uses itself", name)
	case outside[rule] != "":
		refuse("%s is used in %s", name, outside[rule])
	case len(users) == 0:
		refuse("nothing uses %s", name)
	}
	for _, s := range append([]symbol{rule}, users...) {
		w.read(s)
	}
}

func writeOut(w *workspace, alts []alt, rule symbol, body []alt) []alt {
	isUse := func(it item) bool { return it.Symbol == rule }
	if !slices.ContainsFunc(alts, func(a alt) bool { return slices.ContainsFunc(a.Items, isUse) }) {
		return alts
	}
	inPlace, canGroup := w.grouped(body)
	var result []alt
	for _, a := range alts {
		if canGroup && len(a.Items) > 1 {
			a = mapItems([]alt{a}, func(it item) ([]item, bool) { return inPlace, isUse(it) })[0]
			w.spend(grammar.Size([]alt{a}))
		}
		for queue := []alt{a}; len(queue) > 0; queue = queue[1:] {
			items := queue[0].Items
			at := slices.IndexFunc(items, isUse)
			if at < 0 {
				result = append(result, queue[0])
			}
			for i := 0; at >= 0 && i < len(body); i++ {
				queue = append(queue, w.join(a, items[:at], body[i].Items, items[at+1:]))
			}
		}
	}
	return result
}

// inlineAndFactor resolves the LL(1) conflicts of each choice of one rule where writing out leading
// rules makes the alternatives share a prefix, by factoring that.
func inlineAndFactor(w *workspace) {
	rule := w.Rule
	var opened []symbol
	done := w.attempt([]symbol{rule}, func() {
		sets, err := ll1.Analyse(grammar.Lower(w.source))
		if err != nil {
			refuse("%v", err)
		}
		symbols := len(w.infos)
		alts := openChoices(w, sets, w.read(rule), grammar.Span{})
		if sameSlice(alts, w.alts[rule]) {
			refuse("inlining and factoring do not resolve the conflict in %s", w.spelling(rule))
		}
		// Whatever the rule reached may be left unused, since what it named was written out.
		for s, isReached := range w.source.Uses().Reach(rule) {
			if isReached && symbol(s) != rule {
				opened = append(opened, symbol(s))
			}
		}
		w.set(rule, alts)
		w.explain(w.since(symbols, rule), "Write out the leading rules in %s until its alternatives share a prefix, and factor it out.", rule)
	})
	if done {
		w.dropIfUnused(opened)
		w.prune()
	}
}

// openChoices works on the choice written at span, or else on the groups inside it.
func openChoices(w *workspace, sets *ll1.Sets, alts []alt, span grammar.Span) []alt {
	if w.Selection.IsZero() || w.Selection == span {
		choice, _ := sets.ChoiceAt(w.Rule, span)
		if opened, ok := sets.Open(choice); ok {
			return factor(w, w.Rule, opened, grammar.None, 0)
		}
	}
	return mapItems(alts, func(it item) ([]item, bool) {
		if it.Group == nil {
			return nil, false
		}
		inner := openChoices(w, sets, it.Group.Alts, it.Span)
		return repeated(inner, it.Group.Min, it.Group.Max), !sameSlice(inner, it.Group.Alts)
	})
}
