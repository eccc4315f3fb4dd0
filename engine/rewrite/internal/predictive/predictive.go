// Package predictive has the step ll1, which replaces the alternatives that a predictive parser
// cannot tell apart by an automaton that reads their shared part once.
package predictive

import (
	"fmt"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/basic"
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

// fileSteps is the work that the step may take, besides some for each symbol of the grammar.
const fileSteps = 6_000_000

// MakeLL1 resolves every conflict in scope that it can, and refuses the rest with their causes.
// Its last pass changes nothing, which is how it knows that a second run will not.
func MakeLL1(w *work.Grammar) {
	if w.Rule != grammar.None {
		resolveForRule(w)
		return
	}
	recursion.TopDown(w)
	budget := fileSteps + stepsPerSymbol*w.Source.Size()
	for pass := 1; ; pass++ {
		r := startPass(w)
		if r == nil {
			return
		}
		r.resolveAll(budget)
		budget -= r.meter.Spent
		changed := len(w.Journal) > 0
		if changed {
			r.clearUp()
			basic.LeftFactor(w)
		}
		if !changed || pass == mostLL1Passes {
			r.report()
			return
		}
	}
}

func resolveForRule(w *work.Grammar) {
	if w.On.IsEmpty() {
		recursion.RemoveAll(w)
	}
	r := startPass(w)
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
	if r.report(); w.On.IsEmpty() {
		basic.LeftFactor(w)
	}
}

// startPass returns nil, and refuses, if the grammar is too large to have FIRST sets.
func startPass(w *work.Grammar) *resolver {
	plain := grammar.Lower(w.Refresh())
	sets, err := ll1.Analyse(plain)
	if err != nil {
		w.Refusals = append(w.Refusals, work.Refusal{Rule: w.Original(w.Start), Reason: err.Error()})
		return nil
	}
	w.Journal = w.Journal[:0]
	return newResolver(w, plain, sets)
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

func (r *resolver) report() {
	noteLostLevels(r.Grammar)
	place := func(s unresolved) int { return r.Source.Rule(r.Original(s.rule)).Head.Start }
	slices.SortStableFunc(r.unresolved, func(a, b unresolved) int { return place(a) - place(b) })
	seen := map[work.Refusal]bool{}
	for _, s := range r.unresolved {
		refusal := work.Refusal{Rule: r.Original(s.rule), Reason: fmt.Sprintf("the conflict on %s in %s stays, since %s", r.tokens(s.on), r.Spelling(s.rule), s.cause)}
		if !seen[refusal] && r.Alts[refusal.Rule] != nil {
			seen[refusal], r.Refusals = true, append(r.Refusals, refusal)
		}
	}
}

// noteLostLevels warns where two levels of operators, one on top of the other, have both been written out.
func noteLostLevels(w *work.Grammar) {
	for _, rule := range w.Source.Rules {
		if w.Alts[rule.Symbol] != nil {
			continue
		}
		if below := w.Source.Rule(operandOf(rule)); below != nil && w.Alts[below.Symbol] == nil && operandOf(below) != grammar.None {
			w.Notes = append(w.Notes, fmt.Sprintf("the operators of %s and %s may now share one level, so a parser must apply their precedence itself",
				w.Spelling(rule.Symbol), w.Spelling(below.Symbol)))
		}
	}
}

// operandOf returns B if rule is A → B { op B }, or that written with recursion, and else None.
func operandOf(rule *grammar.Rule) symbol {
	leads, operand := rhs.Set{}, grammar.None
	for _, a := range rule.Alts {
		leads[rhs.First(a)] = true
	}
	grammar.EachChoice(rule.Alts, func(alts []alt) {
		for _, a := range alts {
			if last := len(a.Items) - 1; last > 0 && a.Items[last].Symbol != rule.Symbol && leads[a.Items[last].Symbol] {
				operand = max(operand, a.Items[last].Symbol)
			}
		}
	})
	return operand
}
