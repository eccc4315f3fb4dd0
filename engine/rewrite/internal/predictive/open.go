package predictive

import (
	"fmt"
	"slices"
	"strings"

	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/automaton"
	"bnfls/engine/rewrite/internal/predict"
	"bnfls/engine/rewrite/internal/recursion"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// open returns the alternatives of a rule for the automaton, or refuses.
func (r *resolver) open(rule symbol) []alt {
	if r.body(rule) == nil {
		return nil
	}
	if _, isRecursive := r.recursive[rule]; isRecursive {
		r.removeRecursion(rule)
	}
	if reason := r.unmergeable(rule, r.Read(rule)); reason != "" {
		work.Refuse("it takes writing out %s, which %s", r.Spelling(rule), reason)
	}
	return r.Alts[rule]
}

// unmergeable says why an automaton would silently lose some alternatives of rule, if it would.
func (r *resolver) unmergeable(rule symbol, alts []alt) string {
	if r.plain.Source.Rule(rule) != nil && !r.productive[rule] {
		return "derives no sentence"
	}
	if solid := rhs.WithoutEmpty(alts); len(rhs.Unique(solid)) < len(solid) {
		return "has an alternative twice; that can be a weight, so only the step duplicates removes it"
	}
	return ""
}

// checkLevels lets only a parser with one token have a copy of a level of precedence, which goes stale at the next edit.
func (r *resolver) checkLevels(opened []symbol) {
	i := slices.IndexFunc(opened, r.operands().ladder.Has)
	if i >= 0 && r.Lookahead > 1 {
		work.Refuse("it would copy the operators of %s", r.Spelling(opened[i]))
	}
	r.CopiesLevel = r.CopiesLevel || i >= 0
}

// removeRecursion removes plain direct left recursion that is in the way of one conflict's fix. It refuses other kinds.
func (r *resolver) removeRecursion(rule symbol) {
	alts := r.Read(rule)
	if !r.recursive[rule] || r.Refused[rule] || !recursion.IsPlainlyRecursive(&grammar.Rule{Symbol: rule, Alts: alts}, r.Nullable) {
		work.Refuse("%s", r.Spelling(rule)+leftRecursive)
	}
	symbols := len(r.Symbols)
	r.remover.RemovePlain(rule)
	r.Trace(r.Since(symbols, rule), "Remove the direct left recursion of %s, since it is in the way.", rule)
	delete(r.recursive, rule)
	r.facts.OnUndo(func() { r.recursive[rule] = true })
	r.learn(symbols)
	r.facts.Changed(rule)
	r.spread(rule)
}

const (
	tooLarge      = "the work would pass the limit for one conflict"
	leftRecursive = " is left-recursive, which must be mended first"
)

// describe says, as a clause, why the construction failed.
func (r *resolver) describe(f *automaton.Failure) string {
	switch f.Cause {
	case automaton.Trailing:
		return fmt.Sprintf("%s can belong to an inner or an outer %s, which no LL(1) grammar can settle", r.tokens(f.On), r.Spelling(f.Symbols[0]))
	case automaton.Ambiguous:
		return "only the author can say which reading is meant"
	case automaton.Nested:
		return fmt.Sprintf("the choice shows only after %s, which can nest to any depth", r.Spelling(f.Symbols[0]))
	case automaton.Overlap:
		return fmt.Sprintf("the terminals %s and %s overlap", r.Spelling(f.Symbols[0]), r.Spelling(f.Symbols[1]))
	case automaton.Level:
		return fmt.Sprintf("the operators of %s would lose their precedence", r.Spelling(f.Symbols[0]))
	case automaton.Endless:
		return "one of the rules has no way out of its recursion"
	}
	return tooLarge
}

// tokens spells the first few tokens of a conflict.
func (r *resolver) tokens(on ll1.Set) string {
	const most = 3
	var names []string
	for token := range on.All() {
		if len(names) == most {
			return strings.Join(names, " or ") + " and more"
		}
		name := cause.Token(r.sets, token)
		if token != predict.BothEmpty && name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return "empty input"
	}
	return strings.Join(names, " or ")
}

// explainResolved takes the rule that was mended, and then its helpers.
func (r *resolver) explainResolved(rules []symbol, conflicts []predict.Conflict, opened []symbol) {
	if !r.Explain {
		return
	}
	text := "In %s, a parser that sees " + strings.ReplaceAll(r.tokens(disputedIn(conflicts)), "%", "%%")
	if slices.ContainsFunc(conflicts, func(c predict.Conflict) bool { return !c.Follows.IsEmpty() }) {
		text += " cannot tell whether a part goes on or has ended (FIRST/FOLLOW). "
	} else {
		text += " cannot tell which alternative to take (FIRST/FIRST). "
	}
	const how = "what the possible readings share once, and choose only where they part."
	if len(opened) == 0 {
		r.Trace(rules, text+"Read "+how, rules[0])
	} else {
		r.Trace(rules, text+"Write out %s, read "+how, rules[0], rhs.Sorted(opened))
	}
}
