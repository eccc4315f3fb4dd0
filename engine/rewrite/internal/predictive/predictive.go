// Package predictive has the step ll1, which replaces the alternatives that a predictive parser
// cannot tell apart by an automaton that reads their shared part once.
package predictive

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/lexical"
	"bnfls/engine/limit"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/basic"
	"bnfls/engine/rewrite/internal/operators"
	"bnfls/engine/rewrite/internal/polish"
	"bnfls/engine/rewrite/internal/recursion"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

type (
	symbol = grammar.Symbol
	alt    = grammar.Alt
	item   = grammar.Item
)

// mostLL1Passes is ample: a further pass only finds work where removing unused rules has cleared the way.
const mostLL1Passes = 8

// MakeLL1 gives operators their levels, and resolves every conflict in scope that it can. A whole
// grammar that does not become LL(1), dangling parts aside, gets only the small edits.
func MakeLL1(w *work.Grammar) {
	written := w.Source
	view := lexical.Tokens(written, w.Tokens)
	try := func(view *lexical.View, onlySmall bool) *run {
		w.Restart(view)
		r := &run{Grammar: w, onlySmall: onlySmall || w.IsUnfinished && w.Rule == grammar.None}
		w.KeepsOpened = r.onlySmall
		if w.Rule == grammar.None {
			r.resolveGrammar()
		} else {
			r.resolveForRule()
		}
		return r
	}
	first := try(view, false)
	// Splitting some classes can bring the next overlap to light.
	const mostSplittings = 3
	var split []symbol
	for i := 0; i < mostSplittings && written.Exact && w.On.IsEmpty(); i++ {
		more := slices.DeleteFunc(first.overlapping, func(s symbol) bool { return int(s) >= len(written.Symbols) || slices.Contains(split, s) })
		if len(more) == 0 {
			break
		}
		split = rhs.Sorted(append(split, more...))
		view = lexical.Split(written, split)
		first = try(view, false)
	}
	if w.Rule == grammar.None && (first.gaveUp || first.hasLargeEdit && !onlyDangles(w)) {
		try(view, true)
	}
	if view.Doubt() != "" && w.Rule == grammar.None {
		w.Refusals = append(w.Refusals, work.Refusal{Rule: written.Start, Reason: "conflicts may be left, since " + view.Doubt()})
	}
}

// run is one try at the step, of one or more passes.
type run struct {
	*work.Grammar
	onlySmall, hasLargeEdit bool
	// gaveUp says that the run stopped early, since it is plain that conflicts will stay.
	gaveUp bool
	// overlapping lists the classes and characters that were in each other's way.
	overlapping []symbol
	// postponed lists the rules of the matched forms that are left to a run for one rule.
	postponed []symbol
}

func (run *run) noteOverlap(terminals []symbol) {
	isString := func(s symbol) bool { return s == grammar.None || run.Symbols[s].AsClass() == nil }
	if !slices.ContainsFunc(terminals[:2], isString) {
		run.overlapping = append(run.overlapping, slices.DeleteFunc(terminals, isString)...)
	}
}

// levelAndUnloop gives operators their levels, and then removes left recursion. Where a cycle is in the way of that, it tries again
// once the cycle has gone with the recursion.
func (run *run) levelAndUnloop() {
	w := run.Grammar
	obstacles := operators.ForDescent(w)
	run.hasLargeEdit = run.hasLargeEdit || slices.ContainsFunc(w.Source.Rules, func(rule *grammar.Rule) bool { return w.Alts[rule.Symbol] == nil })
	if recursion.RemoveAll(w); len(obstacles) == 0 {
		return
	}
	polish.All(w)
	w.Refresh()
	operators.ForDescent(w)
	recursion.RemoveAll(w)
	for _, obstacle := range obstacles {
		if !w.Levelled[obstacle.Rule] {
			w.Notes = append(w.Notes, "the operators of "+w.Spelling(obstacle.Rule)+" get no levels, since "+obstacle.Reason)
		}
	}
}

// resolveGrammar ends with a pass that changes nothing, which is how it knows that a second run will not.
func (run *run) resolveGrammar() {
	w := run.Grammar
	run.mergeMatched()
	run.levelAndUnloop()
	run.letOneBeEmpty()
	run.factor()
	polish.All(w)
	budget := limit.LL1Steps + limit.LL1StepsPerSymbol*w.Source.Size()
	for pass, changed := 1, true; changed && pass <= mostLL1Passes; pass++ {
		r := run.startPass()
		if r == nil {
			return
		}
		r.resolveAll(budget)
		budget -= r.meter.Spent
		if changed = len(w.Journal) > 0 && !run.gaveUp; changed {
			r.clearUp()
			run.factor()
		}
	}
}

func (run *run) resolveForRule() {
	w := run.Grammar
	run.mergeMatched()
	if w.On.IsEmpty() {
		run.levelAndUnloop()
		run.letOneBeEmpty()
	}
	r := run.startPass()
	if r == nil {
		return
	}
	for _, rule := range w.Rules() {
		if w.InScope[rule] && !w.Refused[rule] {
			r.resolveRule(rule, w.On)
		}
	}
	if len(w.Journal) > 0 {
		r.clearUp()
	}
	if w.On.IsEmpty() {
		run.factor()
	}
}

// factor leaves the common prefixes that the parser can peek past.
func (run *run) factor() {
	if run.Lookahead > 1 {
		if now := analyse(run.Grammar, limit.CauseSteps); now.sets != nil {
			run.Decided = now.explainer().DecidedBy(run.Lookahead)
		}
	}
	basic.LeftFactor(run.Grammar)
}

// startPass returns nil, and refuses, if the grammar is too large to have FIRST sets.
func (run *run) startPass() *resolver {
	plain := grammar.Lower(run.Refresh())
	sets, err := ll1.Analyse(plain)
	if err != nil {
		run.Refusals = append(run.Refusals, work.Refusal{Rule: run.Original(run.Start), Reason: err.Error()})
		return nil
	}
	run.Journal, run.Unresolved = run.Journal[:0], nil
	return newResolver(run, plain, sets)
}

// clearUp removes the rules that were written out wherever they were used, and tidies.
func (r *resolver) clearUp() {
	r.DropIfUnused(r.opened)
	r.Disambiguated = append(r.Disambiguated, r.merged...)
	r.Prune()
	polish.All(r.Grammar)
	if unfolded := polish.MergeUnfolded(r.Grammar); len(unfolded) > 0 {
		r.DropIfUnused(unfolded)
		r.Prune()
	}
	polish.MergeTwins(r.Grammar)
}
