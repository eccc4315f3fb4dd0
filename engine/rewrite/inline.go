package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
)

// inline writes the alternatives of one rule in the place of each use, and removes the rule.
// Without groups, an alternative with k uses is multiplied out k times over.
func (w *workspace) inline() {
	rule := w.Rule
	w.attempt([]symbol{rule}, func() {
		isRule := func(s symbol) bool { return s == rule }
		users := slices.DeleteFunc(w.rules(), func(s symbol) bool { return !mentions(w.alts[s], isRule) })
		w.checkInline(rule, users, w.namedOutside())
		body := unanchored(w.read(rule))
		for _, user := range users {
			w.set(user, mapChoices(w.alts[user], nil, func(alts []alt, _ *grammar.Group) []alt { return w.writeOut(alts, rule, body) }))
		}
		w.set(rule, nil)
		w.explain(users, "Write out %s wherever it is used.", rule)
	})
}

func (w *workspace) checkInline(rule symbol, users []symbol, outside map[symbol]string) {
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

func (w *workspace) writeOut(alts []alt, rule symbol, body []alt) []alt {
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

// inlineAndFactor resolves the LL(1) conflicts of one choice by writing out leading rules until
// the alternatives share a prefix, and factoring that.
func (w *workspace) inlineAndFactor() {
	rule := w.Rule
	w.attempt([]symbol{rule}, func() {
		sets, err := ll1.Analyse(grammar.Lower(w.source))
		if err != nil {
			refuse("%v", err)
		}
		choice, of := sets.ChoiceAt(rule, w.Selection)
		opened, ok := sets.Open(choice)
		if !ok {
			refuse("inlining and factoring do not resolve the conflict in %s", w.spelling(rule))
		}
		symbols := len(w.infos)
		w.set(rule, mapChoices(w.alts[rule], nil, func(alts []alt, g *grammar.Group) []alt {
			if g != of {
				return alts
			}
			return w.factor(rule, opened, grammar.None, 0)
		}))
		w.explain(w.since(symbols, rule), "Write out the leading rules in %s until its alternatives share a prefix, and factor it out.", rule)
	})
}
