// Package ambiguity looks for short sentences with two trees. The conflicts of the LALR(1) automaton
// say where two parses can part, so a grammar with none is unambiguous, and for the others the
// search starts there. All limits count steps, so the result is the same on every machine.
package ambiguity

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"

	"bnfls/engine/earley"
	"bnfls/engine/grammar"
	"bnfls/engine/internal/budget"
	"bnfls/engine/internal/lr"
	"bnfls/engine/lalr"
	"bnfls/engine/lexical"
	"bnfls/engine/limit"
)

type symbol = grammar.Symbol

// Options describe one search.
type Options struct {
	// Roots are the entry points.
	Roots []symbol
	// Tokens are the rules that a lexer reads. A grammar that is Exact has none, and is judged by its characters.
	Tokens []symbol
	// AutomatonSteps bounds the automaton, and SearchSteps all that comes after it.
	AutomatonSteps, SearchSteps int
	// Remedy may be nil. Each remedy that it knows of is a cause of its own.
	Remedy lalr.Remedy
	// Progress may be nil. It is told how many of SearchSteps are spent.
	Progress func(done, total int)
}

// Result is the outcome of a search.
type Result struct {
	// Witnesses has one entry for each cause that was found.
	Witnesses []*Witness
	// Proved says that the automaton has no conflict.
	Proved bool
	// IsCut says that the search stopped because it had found so many.
	IsCut bool
	// Conflicts is nil if the automaton was too large.
	Conflicts *lalr.Counts
	// UsesPrecedence says that a proof rests on precedence declarations.
	UsesPrecedence bool
}

// searcher holds what the searches for all causes share.
type searcher struct {
	*lr.Grammar
	// automaton and stacks are nil if the automaton was too large.
	automaton *lr.Automaton
	stacks    *stacks
	corners   *corners
	shortest  *grammar.Shortest
	remedy    lr.Remedy
	parser    func() *earley.Parser
	*budget.Meter
	// total is the steps of the whole search. Limit is where its present part must stop.
	total int

	derivations []*derivation
	entrances   map[symbol]lr.Item
	groups      []*group
	// open has the causes that have no witness yet, by each alternative that they would reduce.
	open      map[*grammar.Alt]*group
	witnesses []*Witness
}

// Search fails only when ctx ends.
func Search(ctx context.Context, g *grammar.Grammar, options Options) (*Result, error) {
	view := lexical.Tokens(g, options.Tokens)
	if g.Exact {
		view = lexical.Characters(g)
	}
	written, result := view.Grammar, &Result{}
	lowering := lr.Options{Roots: slices.Clip(options.Roots), Steps: options.AutomatonSteps}
	for _, token := range options.Tokens {
		if !slices.Contains(lowering.Roots, token) {
			lowering.Roots = append(lowering.Roots, token)
		}
	}
	automaton, err := lr.Build(ctx, written, lowering)
	if err == nil {
		result.Conflicts = &lalr.Counts{ShiftReduce: automaton.ShiftReduce, ReduceReduce: automaton.ReduceReduce}
		result.Proved, result.UsesPrecedence = len(automaton.Conflicts) == 0, automaton.Settled
	}
	var lowered *lr.Grammar
	switch {
	case result.Proved:
		return result, nil
	case err == nil:
		lowered = automaton.Grammar
	// Without the automaton there is no telling what precedence settles.
	case errors.Is(err, lr.ErrTooLarge) && len(written.Precedence) == 0:
		lowered, _ = lr.Lower(ctx, written, lowering)
	}
	if lowered == nil {
		return result, ctx.Err()
	}
	s := &searcher{
		remedy: lr.Remedy(options.Remedy), Grammar: lowered, automaton: automaton, shortest: lowered.Shortest(), derivations: make([]*derivation, lowered.SymbolCount()),
		parser: sync.OnceValue(func() *earley.Parser { return earley.New(written, written.Start) }),
		Meter:  &budget.Meter{Ctx: ctx}, total: options.SearchSteps,
	}
	if options.Progress != nil {
		s.Progress = func(spent int) { options.Progress(min(spent, s.total), s.total) }
	}
	if automaton != nil {
		s.searchFromConflicts()
	}
	if automaton == nil || len(s.open) > 0 {
		s.searchSentences()
	}
	for _, c := range s.groups {
		if c.fallback != nil {
			s.keep(c.fallback)
		}
	}
	causes := sync.OnceValue(func() classifier { return newClassifier(g) })
	for _, w := range s.witnesses {
		restore(ctx, w, view, g)
		w.Cause = causes().classify(w)
	}
	result.Witnesses, result.IsCut = s.witnesses, len(s.witnesses) == limit.AmbiguityCauses
	return result, ctx.Err()
}

// sentenceShare is the part of the steps that is kept for the search by sentences.
const sentenceShare = 8

// searchFromConflicts gives every cause a few steps, and then those that are left more and more, so
// that a harmless conflict cannot use up the steps of the others.
func (s *searcher) searchFromConflicts() {
	const (
		firstSteps = 2000
		growth     = 6
		// No cause gets more than a part of the steps, so a grammar with one harmless conflict is quick.
		largestShare = 4
		// A cause that has a witness gets only the first three rounds to find a better one.
		stepsWithFallback = 80_000
	)
	s.stacks, s.corners, s.open = newStacks(s.automaton, s.Meter), newCorners(s.Grammar, s.shortest, s.Meter), map[*grammar.Alt]*group{}
	for _, conflicts := range s.automaton.Causes(s.remedy) {
		c := &group{conflicts: conflicts, remedy: s.automaton.RemedyOf(conflicts[0], s.remedy)}
		s.groups = append(s.groups, c)
		s.eachReduced(c, func(alt *grammar.Alt) { s.open[alt] = c })
	}
	pending := slices.Clone(s.groups)
	end, most := s.total-s.total/sentenceShare, s.total/largestShare
	for steps := firstSteps; len(pending) > 0 && s.Spent < end && !s.Stopped; steps *= growth {
		steps = max(firstSteps, min(steps, most, (end-s.Spent)/len(pending)))
		pending = slices.DeleteFunc(pending, func(c *group) bool {
			s.Limit = min(s.Spent+steps, end)
			return s.unify(c) || c.spent >= most || c.fallback != nil && c.spent >= stepsWithFallback
		})
	}
}

func (s *searcher) eachReduced(c *group, visit func(*grammar.Alt)) {
	for _, conflict := range c.conflicts {
		for _, production := range conflict.Reductions {
			visit(s.Origins[production].Alt)
		}
	}
}

// accept keeps a witness for two derivations of one symbol, if all checks pass, and reports whether that
// settles the cause. from lists the states in which they could start. c is nil if there is no automaton.
func (s *searcher) accept(pair [2]*derivation, from []lr.State, c *group) bool {
	if pair[0].isTooLarge() || pair[1].isTooLarge() || !s.passesPrecedence(pair, from) {
		return false
	}
	w := s.witness(pair)
	if w == nil || !s.isConfirmed(w) {
		return false
	}
	if c != nil {
		s.eachReduced(c, func(alt *grammar.Alt) { delete(s.open, alt) })
	}
	// The conflicts can lead to another ambiguity than their remedy's first, or to a slight one. That
	// does only if no better one is found.
	if c != nil && (c.remedy != nil && c.remedy != w.Remedy || hasOneShape(w.Trees[0], w.Trees[1])) {
		c.fallback = cmp.Or(c.fallback, w)
		return false
	}
	if s.keep(w); c != nil {
		c.fallback = nil
	}
	return true
}

func (s *searcher) keep(w *Witness) {
	if len(s.witnesses) < limit.AmbiguityCauses && !slices.ContainsFunc(s.witnesses, w.sharesCause) {
		s.witnesses = append(s.witnesses, w)
		s.Stopped = s.Stopped || len(s.witnesses) == limit.AmbiguityCauses
	}
}

// smallWork is how many simple loop rounds take as long as one step, which is a visit to a hash table and a heap.
const smallWork = 16
