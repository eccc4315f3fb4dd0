package predictive

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// conflictsOf analyses the grammar as it is now. sets is nil if it is too large.
func conflictsOf(w *work.Grammar) (plain *grammar.Plain, sets *ll1.Sets, conflicts []ll1.Conflict) {
	plain = grammar.Lower(w.Current())
	if sets, _ = ll1.Analyse(plain); sets != nil {
		conflicts = sets.Conflicts(func(symbol, int, int) bool { return false }, limit.LL1Conflicts)
	}
	return plain, sets, conflicts
}

// onlyDangles reports whether a parser that always takes the longest is left with no choice.
func onlyDangles(w *work.Grammar) bool {
	plain, sets, conflicts := conflictsOf(w)
	if len(conflicts) == 0 {
		return sets != nil
	}
	explainer := cause.NewExplainer(plain, sets, len(conflicts), 0)
	return !slices.ContainsFunc(conflicts, func(c ll1.Conflict) bool { return explainer.Explain(c).Cause != cause.Dangling })
}

// ConflictsLeft turns the conflicts that MakeLL1 has left into refusals, and sums them up.
func ConflictsLeft(w *work.Grammar) (left []work.Refusal) {
	if w.Rule != grammar.None && len(w.Unresolved) == 0 && len(w.Touched()) > 0 && !w.Levelled[w.Rule] {
		return nil
	}
	plain, sets, conflicts := conflictsOf(w)
	if len(conflicts) == 0 {
		return nil
	}
	type place struct {
		rule   symbol
		on     ll1.Lookahead
		prefix int
	}
	explainer, seen, tried := cause.NewExplainer(plain, sets, len(conflicts), limit.CauseSteps), map[place]bool{}, triedByToken(w)
	for _, c := range conflicts {
		owner := plain.Owner(c.Head)
		rule := w.Original(owner)
		isAsked := w.InScope[owner] && !w.IsStandIn(rule) && (w.On.IsEmpty() || w.On.Has(c.On))
		if !isAsked || w.Refused[owner] && !w.IsLexical(owner) && isRecursive(w, owner) || seen[place{rule: rule, on: c.On}] {
			continue
		}
		found := explainer.Explain(c)
		if seen[place{rule: rule, on: c.On}] = true; found.Prefix != 0 && seen[place{prefix: found.Prefix, rule: grammar.None}] {
			continue
		}
		seen[place{prefix: found.Prefix, rule: grammar.None}] = true
		token := cause.Token(sets, c.On)
		reason := fmt.Sprintf("%s\nThe conflict on %s stays, since %s.", found.Cause.Headline(w.Spelling(rule), token), token, whyLeft(w, found.Cause, rule, c, tried[c.On]))
		if found.Evidence != "" {
			reason += "\nFor example, " + found.Evidence + "."
		}
		left = append(left, work.Refusal{Rule: rule, Reason: reason, Cause: found.Cause})
	}
	slices.SortStableFunc(left, func(a, b work.Refusal) int {
		return w.Source.Rule(a.Rule).Head.Start - w.Source.Rule(b.Rule).Head.Start
	})
	if w.Rule == grammar.None && len(left) > 0 {
		w.Summary = summary(left, len(conflicts) == limit.LL1Conflicts)
	}
	return left
}

// isRecursive holds for a rule whose left recursion has a refusal of its own.
func isRecursive(w *work.Grammar, rule symbol) bool {
	return slices.ContainsFunc(w.Alts[rule], func(a alt) bool { return w.Refused[rhs.First(a)] })
}

func triedByToken(w *work.Grammar) map[ll1.Lookahead][]work.Unresolved {
	const mostKept = 64
	tried := map[ll1.Lookahead][]work.Unresolved{}
	for _, u := range w.Unresolved {
		for token := range u.On.All() {
			if len(tried[token]) < mostKept {
				tried[token] = append(tried[token], u)
			}
		}
	}
	return tried
}

// whyLeft is what kept the step from resolving a conflict. One with what follows is tried in the rule that puts the token there.
func whyLeft(w *work.Grammar, why cause.Cause, rule symbol, c ll1.Conflict, tried []work.Unresolved) string {
	if why == cause.Dangling {
		return "a parser that takes the longest needs no fix"
	}
	at := slices.IndexFunc(tried, func(u work.Unresolved) bool { return int(u.Rule) < len(w.Symbols) && w.Original(u.Rule) == rule })
	if at < 0 && (c.EarlierEmpty || c.LaterEmpty) {
		at = len(tried) - 1
	}
	switch {
	case at < 0:
		return "no rewrite was found for it"
	case tried[at].Reason == leftToRule:
		return leftToRule + "; try --rule " + w.Symbols[rule].Name
	}
	return tried[at].Reason
}

// summary reads: 3 conflicts are left (2 lookahead, 1 dangling).
func summary(left []work.Refusal, isCut bool) string {
	counts := map[cause.Cause]int{}
	for _, refusal := range left {
		counts[refusal.Cause]++
	}
	var parts []string
	for _, c := range slices.SortedFunc(maps.Keys(counts), func(a, b cause.Cause) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) }) {
		parts = append(parts, fmt.Sprint(counts[c], " ", c))
	}
	text := fmt.Sprintf("%d conflicts are left (%s)", len(left), strings.Join(parts, ", "))
	switch {
	case isCut:
		return "at least " + text
	case len(left) == 1:
		text = fmt.Sprintf("1 conflict is left (%s)", left[0].Cause)
	}
	if counts[cause.Dangling] == len(left) {
		return text + "; a parser that takes the longest needs no fix"
	}
	return text
}
