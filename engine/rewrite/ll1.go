package rewrite

import (
	"fmt"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
)

// mostLL1Passes is ample: a further pass only finds work where removing unused rules has cleared the way.
const mostLL1Passes = 8

// fileSteps is the work that the step may take, besides some for each symbol of the grammar.
const fileSteps = 6_000_000

// makeLL1 resolves every conflict in scope that it can, and refuses the rest with their causes.
// Its last pass changes nothing, which is how it knows that a second run will not.
func makeLL1(w *workspace) {
	if w.Rule != grammar.None {
		resolveForRule(w)
		return
	}
	topDown(w)
	budget := fileSteps + stepsPerSymbol*w.source.Size()
	for pass := 1; ; pass++ {
		r := startPass(w)
		if r == nil {
			return
		}
		r.resolveAll(budget)
		budget -= r.steps
		changed := len(w.journal) > 0
		if changed {
			r.clearUp()
			leftFactor(w)
		}
		if !changed || pass == mostLL1Passes {
			r.report()
			return
		}
	}
}

func resolveForRule(w *workspace) {
	if w.On.IsEmpty() {
		removeAll(w)
	}
	r := startPass(w)
	if r == nil {
		return
	}
	for _, rule := range w.rules() {
		if w.inScope[rule] && !w.refused[rule] {
			r.resolveRule(rule, w.On)
		}
	}
	if len(w.journal) > 0 {
		r.clearUp()
	}
	if r.report(); w.On.IsEmpty() {
		leftFactor(w)
	}
}

// startPass returns nil, and refuses, if the grammar is too large to have FIRST sets.
func startPass(w *workspace) *resolver {
	plain := grammar.Lower(w.refresh())
	sets, err := ll1.Analyse(plain)
	if err != nil {
		w.refusals = append(w.refusals, Refusal{w.original(w.start), err.Error()})
		return nil
	}
	w.journal = w.journal[:0]
	return newResolver(w, plain, sets)
}

// clearUp removes the rules that were written out wherever they were used, and tidies.
func (r *resolver) clearUp() {
	r.dropIfUnused(r.opened)
	r.disambiguated = append(r.disambiguated, r.merged...)
	r.prune()
	polishAll(r.workspace)
	if unfolded := mergeUnfolded(r.workspace); len(unfolded) > 0 {
		r.dropIfUnused(unfolded)
		r.prune()
	}
	mergeTwins(r.workspace)
}

func (r *resolver) report() {
	noteLostLevels(r.workspace)
	place := func(s stuck) int { return r.source.Rule(r.original(s.rule)).Head.Start }
	slices.SortStableFunc(r.stuck, func(a, b stuck) int { return place(a) - place(b) })
	seen := map[Refusal]bool{}
	for _, s := range r.stuck {
		refusal := Refusal{r.original(s.rule), fmt.Sprintf("the conflict on %s in %s stays, since %s", r.tokens(s.on), r.spelling(s.rule), s.cause)}
		if !seen[refusal] && r.alts[refusal.Rule] != nil {
			seen[refusal], r.refusals = true, append(r.refusals, refusal)
		}
	}
}

// noteLostLevels warns where two levels of operators, one on top of the other, have both been written out.
func noteLostLevels(w *workspace) {
	for _, rule := range w.source.Rules {
		if w.alts[rule.Symbol] != nil {
			continue
		}
		if below := w.source.Rule(operandOf(rule)); below != nil && w.alts[below.Symbol] == nil && operandOf(below) != grammar.None {
			w.notes = append(w.notes, fmt.Sprintf("the operators of %s and %s may now share one level, so a parser must apply their precedence itself",
				w.spelling(rule.Symbol), w.spelling(below.Symbol)))
		}
	}
}

// operandOf returns B if rule is A → B { op B }, or that written with recursion, and else None.
func operandOf(rule *grammar.Rule) symbol {
	leads, operand := set{}, grammar.None
	for _, a := range rule.Alts {
		leads[first(a)] = true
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
