package predictive

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// analysis is of the grammar as it is at some time. sets is nil if it is too large.
type analysis struct {
	plain     *grammar.Plain
	sets      *ll1.Sets
	conflicts []ll1.Conflict
	explainer func() *cause.Explainer
}

// analyse gives the explainer some steps.
func analyse(w *work.Grammar, steps int) analysis {
	plain := grammar.Lower(w.Current())
	sets, _ := ll1.Analyse(plain)
	return analysisOf(plain, sets, steps)
}

func analysisOf(plain *grammar.Plain, sets *ll1.Sets, steps int) analysis {
	a := analysis{plain: plain, sets: sets}
	if sets != nil {
		a.conflicts = sets.Conflicts(func(symbol, int, int) bool { return false }, limit.LL1Conflicts)
	}
	a.explainer = sync.OnceValue(func() *cause.Explainer { return cause.NewExplainer(plain, sets, len(a.conflicts), steps) })
	return a
}

// undecided lists the contests that so many tokens do not decide. A conflict with a left-recursive way counts as one.
func (a analysis) undecided(tokens int) (contests []*cause.Contest) {
	isListed := map[*cause.Contest]bool{}
	for _, c := range a.conflicts {
		contest := a.explainer().ContestOf(c.Head, c.Earlier, c.Later)
		if contest == nil {
			contest = &cause.Contest{Explanation: cause.Explanation{Cause: cause.Unknown}, Needs: cause.NeedsRecursion, Conflict: c, On: ll1.SetOf(c.On)}
		}
		if !isListed[contest] && !contest.IsDecidedBy(tokens) {
			isListed[contest], contests = true, append(contests, contest)
		}
	}
	return contests
}

// onlyDangles reports whether all that is left are dangling parts. With one token, their shape is enough to tell.
func onlyDangles(w *work.Grammar) bool {
	now := analyse(w, limit.CauseSteps*min(1, w.Lookahead-1))
	return now.sets != nil && !slices.ContainsFunc(now.undecided(w.Lookahead), func(c *cause.Contest) bool { return c.Cause != cause.Dangling })
}

// ConflictsLeft turns the conflicts that MakeLL1 has left into refusals, and sums them up.
func ConflictsLeft(w *work.Grammar) (left []work.Refusal) {
	if w.Rule != grammar.None && len(w.Unresolved) == 0 && len(w.Touched()) > 0 && !w.Levelled[w.Rule] {
		return nil
	}
	type place struct {
		rule   symbol
		on     ll1.Lookahead
		prefix int
	}
	now, seen, tried, areHarmless := analyse(w, limit.CauseSteps), map[place]bool{}, triedByToken(w), true
	for _, found := range now.undecided(w.Lookahead) {
		c := found.Conflict
		owner := now.plain.Owner(c.Head)
		rule := w.Original(owner)
		at := place{rule: rule, on: c.On}
		if found.Prefix != 0 {
			at = place{prefix: found.Prefix}
		}
		isAsked := w.InScope[owner] && !w.IsStandIn(rule) && (w.On.IsEmpty() || w.On.Intersects(found.On))
		if !isAsked || w.Refused[owner] && !w.IsLexical(owner) && isRecursive(w, owner) || seen[at] {
			continue
		}
		seen[at], areHarmless = true, areHarmless && found.IsHarmless
		token := cause.Token(now.sets, c.On)
		reason := fmt.Sprintf("%s\nThe conflict on %s stays, since %s.", found.Cause.Headline(w.Spelling(rule), token), token, whyLeft(w, found, rule, tried[c.On]))
		left = append(left, work.Refusal{Rule: rule, Reason: reason + found.Details(), Cause: found.Cause})
	}
	slices.SortStableFunc(left, func(a, b work.Refusal) int {
		return w.Source.Rule(a.Rule).Head.Start - w.Source.Rule(b.Rule).Head.Start
	})
	if w.Rule == grammar.None && len(left) > 0 {
		w.Summary = summary(left, len(now.conflicts) == limit.LL1Conflicts)
		if areHarmless {
			w.Summary += "; " + needsNoFix
		}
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

const needsNoFix = "a parser that takes the longest needs no fix"

// whyLeft is what kept the step from resolving a conflict. One with what follows is tried in the rule that puts the token there.
func whyLeft(w *work.Grammar, contest *cause.Contest, rule symbol, tried []work.Unresolved) string {
	if contest.IsHarmless {
		return needsNoFix
	}
	c := contest.Conflict
	at := slices.IndexFunc(tried, func(u work.Unresolved) bool { return int(u.Rule) < len(w.Symbols) && w.Original(u.Rule) == rule })
	if at < 0 && (c.EarlierEmpty || c.LaterEmpty) {
		at = slices.IndexFunc(tried, func(u work.Unresolved) bool { return u.Follows.Has(c.On) })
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
	return text
}

// NoteHiddenPrefix says why LeftFactor has changed nothing, where alternatives start alike inside other rules.
func NoteHiddenPrefix(w *work.Grammar) []work.Refusal {
	if len(w.Touched())+len(w.Refusals) > 0 {
		return nil
	}
	now := analyse(w, 0)
	for _, c := range now.conflicts {
		if rule := now.plain.Owner(c.Head); w.InScope[rule] && !c.EarlierEmpty && !c.LaterEmpty {
			w.Notes = append(w.Notes, "no prefix is common as written, though alternatives of "+w.Spelling(rule)+" can start alike; the step `ll1` looks into their rules")
			break
		}
	}
	return nil
}
