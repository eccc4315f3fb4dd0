package rewrite

import (
	"cmp"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/automaton"
	"bnfls/engine/rewrite/internal/predict"
)

// resolveClash records in instead what replaces each alternative of the clash.
func (r *resolver) resolveClash(rule symbol, choice []alt, c predict.Clash, instead map[int][]alt) {
	r.read(rule)
	alts := make([]alt, len(c.Alts))
	for j, i := range c.Alts {
		alts[j] = choice[i]
	}
	r.checkMergeable(rule, alts)
	opened := len(r.opened)
	written, symbols := r.determinise(rule, alts)
	r.checkSize(alts, r.opened[opened:], written, symbols)
	if r.clashesInGroups(written) > r.clashesInGroups(alts) {
		refuse("it would copy another conflict, which must be resolved first")
	}
	for i := range written {
		written[i].Span = cmp.Or(written[i].Span, alts[0].Span)
	}
	for _, i := range c.Alts {
		instead[i] = nil
	}
	instead[c.Alts[0]] = written
}

// mostFolds is how many cores one clash may give a rule. Each kind of bracket in it can need one.
const mostFolds = 3

// determinise returns what replaces alts, and the first symbol that it added.
func (r *resolver) determinise(rule symbol, alts []alt) (written []alt, firstAdded int) {
	firstAdded = len(r.infos)
	source := automaton.Source{Facts: r.facts, Open: r.open, Spend: r.step}
	// The first automaton is that of alts, and the others those of the folds.
	var automata []*automaton.Automaton
	var firstFailure *automaton.Failure
	for len(automata) <= len(source.Folds) {
		choice := alts
		if len(automata) > 0 {
			choice = source.Folds[len(automata)-1].Core
		}
		a, failure := automaton.Build(source, choice)
		if failure == nil {
			automata = append(automata, a)
			continue
		}
		if firstFailure == nil || failure.Cause <= automaton.Ambiguous {
			firstFailure = failure
		}
		if failure.Core == nil || len(source.Folds) == mostFolds {
			refuse("%s", r.describe(firstFailure))
		}
		fold := automaton.Fold{Rule: r.add(grammar.Rest, r.original(rule), failure.Core), Core: failure.Core}
		r.learn(int(fold.Rule))
		source.Folds, automata = append(source.Folds, fold), nil
	}
	symbols := len(r.infos)
	for i, a := range automata {
		if r.opened = append(r.opened, a.Opened...); a.Ambiguous {
			r.merged = append(r.merged, r.original(rule))
		}
		// The rules that are being replaced cannot stand for a part of themselves.
		reusable := slices.DeleteFunc(slices.Clone(a.Opened), func(s symbol) bool { return s == rule || int(s) >= firstAdded })
		if states := r.writeStates(rule, a, reusable); i == 0 {
			written = states
		} else {
			r.set(source.Folds[i-1].Rule, states)
		}
	}
	r.learn(symbols)
	for _, fold := range source.Folds {
		r.facts.Changed(fold.Rule)
	}
	return written, firstAdded
}

// checkSize refuses a result that has more than twice the symbols of all that went into it, and a few to spare.
func (r *resolver) checkSize(alts []alt, opened []symbol, written []alt, firstAdded int) {
	const spare = 32
	read, size := grammar.Size(alts), grammar.Size(written)
	for s := range setOf(opened) {
		read += 1 + grammar.Size(r.alts[s])
	}
	for _, helper := range r.alts[firstAdded:] {
		size += min(len(helper), 1) + grammar.Size(helper)
	}
	if size > 2*read+spare {
		refuse("the result would have %d symbols, more than twice the %d of the rules it comes from", size, read)
	}
}

func (r *resolver) clashesInGroups(alts []alt) (count int) {
	grammar.EachChoice(alts, func(choice []alt) {
		if !sameSlice(choice, alts) {
			count += len(r.facts.Clashes(choice))
		}
	})
	return count
}
