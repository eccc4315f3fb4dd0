package predictive

import (
	"cmp"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/automaton"
	"bnfls/engine/rewrite/internal/predict"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// tryConflict records in instead what replaces each alternative of the conflict, or returns why it cannot.
// Many transactions run into the same conflict, so a failure is not tried again.
func (r *resolver) tryConflict(rule symbol, choice []alt, c predict.Conflict, instead map[int][]alt) (cause string) {
	alts := rhs.Map(c.Alts, func(i int) alt { return choice[i] })
	key := failedConflict{rule, r.Lookahead, grammar.Key(rhs.Group(alts, 0, 1))}
	if cause = r.failed[key]; cause != "" {
		return cause
	}
	cause = r.try(func() {
		r.Read(rule)
		if reason := r.unmergeable(rule, alts); reason != "" {
			work.Refuse("%s %s", r.Spelling(rule), reason)
		}
		if r.dropCovered(rule, choice, c, instead) {
			return
		}
		written := r.resolveConflict(rule, alts)
		for _, i := range c.Alts {
			instead[i] = nil
		}
		instead[c.Alts[0]] = written
	})
	// The number of a rule that is taken back is used again.
	isLasting := func(s symbol) bool { return int(s) < len(r.plain.Source.Symbols) }
	if cause != "" && r.meter.OK() && isLasting(rule) && !grammar.Mentions(alts, func(s symbol) bool { return !isLasting(s) }) {
		r.failed[key] = cause
	}
	return cause
}

type failedConflict struct {
	rule      symbol
	lookahead int
	alts      string
}

func (r *resolver) resolveConflict(rule symbol, alts []alt) []alt {
	opened, merged := len(r.opened), len(r.merged)
	written, symbols := r.determinise(rule, alts)
	size := r.sizeWithHelpers(written, symbols) - grammar.Size(alts)
	if len(r.merged) > merged && (size > mostGrowthIfAmbiguous || r.joinsLists(rule, r.opened[opened:])) {
		work.Refuse("%s", r.describe(&automaton.Failure{Cause: automaton.Ambiguous}))
	}
	r.checkLevels(r.opened[opened:])
	freed, removesWritten := r.sizeFreed(rule, r.opened[opened:])
	size -= freed
	if r.checkGrowth(size); removesWritten {
		r.largeEdit()
	}
	r.growth += size
	if r.conflictsInGroups(written) > r.conflictsInGroups(alts) {
		work.Refuse("it would copy another conflict, which must be resolved first")
	}
	if on := r.optionalEndings(written, symbols, rhs.Set{}); !on.IsEmpty() {
		r.endings = append(r.endings, ending{rule, on})
	}
	for i := range written {
		written[i].Span = cmp.Or(written[i].Span, alts[0].Span)
	}
	return written
}

// optionalEndings holds what starts the optional parts that alts can end with, among their groups
// and the rules from firstAdded on.
func (r *resolver) optionalEndings(alts []alt, firstAdded int, seen rhs.Set) ll1.Set {
	var sets []ll1.Set
	if choice := r.facts.Choice(alts); choice.Nullable {
		sets = append(sets, choice.First)
	}
	for _, a := range alts {
		for _, it := range slices.Backward(a.Items) {
			summary := r.facts.Item(it)
			if g := it.Group; g != nil {
				if sets = append(sets, r.optionalEndings(g.Alts, firstAdded, seen)); g.Min != g.Max {
					sets = append(sets, summary.First)
				}
			} else if int(it.Symbol) >= firstAdded && !seen[it.Symbol] {
				seen[it.Symbol] = true
				sets = append(sets, r.optionalEndings(r.Alts[it.Symbol], firstAdded, seen))
			}
			if !summary.Nullable {
				break
			}
		}
	}
	return ll1.Union(sets...)
}

// mostFolds is how many cores one conflict may give a rule. Each kind of bracket in it can need one.
const mostFolds = 3

// determinise returns what replaces alts, and the first symbol that it added.
func (r *resolver) determinise(rule symbol, alts []alt) (written []alt, firstAdded int) {
	firstAdded = len(r.Symbols)
	source := automaton.Source{Facts: r.facts, Open: r.open, IsOperand: r.isOperand, Spend: r.step}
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
		if failure.Cause == automaton.Overlap {
			r.noteOverlap(failure.Symbols)
		}
		if firstFailure == nil || failure.Cause <= automaton.Ambiguous {
			firstFailure = failure
		}
		if failure.Core == nil || len(source.Folds) == mostFolds {
			work.Refuse("%s", r.describe(firstFailure))
		}
		fold := automaton.Fold{Rule: r.Add(grammar.Rest, r.Level(rule), failure.Core), Core: failure.Core}
		r.learn(int(fold.Rule))
		source.Folds, automata = append(source.Folds, fold), nil
	}
	symbols := len(r.Symbols)
	for i, a := range automata {
		if r.opened = append(r.opened, a.Opened...); a.Ambiguous {
			r.merged = append(r.merged, r.Original(rule))
		}
		// The rules that are being replaced cannot stand for a part of themselves.
		reusable := slices.DeleteFunc(slices.Clone(a.Opened), func(s symbol) bool { return s == rule || int(s) >= firstAdded })
		if states := writeStates(r.Grammar, rule, a, reusable); i == 0 {
			written = states
		} else {
			r.Set(source.Folds[i-1].Rule, states)
		}
	}
	r.learn(symbols)
	for _, fold := range source.Folds {
		r.facts.Changed(fold.Rule)
	}
	return written, firstAdded
}
