package lalr

import (
	"context"
	"slices"

	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/internal/lr"
)

// Regrouping is a shortest input, with ⟨ ⟩ around a phrase that only the parser before a repair makes, and one that only the parser after it does.
type Regrouping struct{ Before, After []string }

// Judge reports whether a repair is of one of two kinds. With no regrouping, the new parser builds the counterpart
// of each tree that this one builds, as a walk through both tables shows. Otherwise the two part only between
// operators, and no sentence that was tried is lost.
func (a *Automaton) Judge(ctx context.Context, after *Automaton, change Change) (regrouping *Regrouping, ok bool) {
	before, now := a.newDiagnoser(ctx), after.newDiagnoser(ctx)
	changed, ok := before.mayChange(now, change)
	if !ok {
		return nil, false
	}
	w := newWalk(before, now, change)
	departures := w.departures()
	for _, at := range departures {
		// An operator that %nonassoc forbids in a row could now come to stand in one.
		if change.Reshapes || !now.isBetweenOperators(at, now.shifting(at)) || w.isForbidden[at.Token] {
			return nil, false
		}
	}
	const mostTried = 64
	for _, at := range departures[:min(len(departures), mostTried)] {
		regrouping = shorter(regrouping, w.regroupingAt(now, at))
	}
	for i := 0; i < min(len(change.Mends), mostTried) && change.Reshapes; i++ {
		if c := change.Mends[i]; c.IsBetweenOperators || len(c.Operators) > 0 || c.reason == cause.Operators {
			regrouping = shorter(regrouping, w.regroupingAt(before, c.at))
		}
	}
	switch {
	case len(departures) == 0 && !change.Reshapes:
		return nil, ctx.Err() == nil
	case len(departures) > 0 && regrouping == nil:
		return nil, false
	}
	return regrouping, before.agreesOnSamples(now, change, changed)
}

// regroupingAt runs both parsers on the shortest sentences through an entry of one of them. It is nil if they group those alike.
func (w *walk) regroupingAt(d *diagnoser, at lr.Conflict) (shortest *Regrouping) {
	stack, _ := d.StackFor(at, at.Reductions[0], 0)
	if stack == nil {
		return nil
	}
	root, isHidden := stack.Pop(stack.Depth).State, func(lr.Move) bool { return false }
	start, _ := d.Spell(nil, d.Symbols(stack, 0), 0)
	for _, move := range at.Moves() {
		rest, _ := d.Continuation(stack, move, at.Token, 0)
		sentence := slices.Concat(start, rest)
		var runs [2]run
		for i := 0; i < len(runs) && len(rest) > 0 && rest[len(rest)-1] == d.End; i++ {
			parser := []*diagnoser{w.before, w.after}[i].Automaton
			runs[i] = runOn(parser, root, sentence, translation(d.Automaton, parser), isHidden)
		}
		old := slices.IndexFunc(runs[0].shape, func(span [2]int) bool { return !slices.Contains(runs[1].shape, span) })
		now := slices.IndexFunc(runs[1].shape, func(span [2]int) bool { return !slices.Contains(runs[0].shape, span) })
		if runs[0].accepts && runs[1].accepts && old >= 0 && now >= 0 {
			shortest = shorter(shortest, d.bracketed(sentence, runs[0].shape[old], runs[1].shape[now]))
		}
	}
	return shortest
}

func (d *diagnoser) bracketed(sentence []symbol, before, after [2]int) *Regrouping {
	from, to := min(before[0], after[0]), max(before[1], after[1])
	show := func(span [2]int) (words []string) {
		for _, token := range sentence[from:to] {
			words = append(words, d.Source.Symbols[token].Spelling)
		}
		words[span[0]-from] = "⟨" + words[span[0]-from]
		words[span[1]-from-1] += "⟩"
		return words
	}
	return &Regrouping{show(before), show(after)}
}

// shorter prefers two different operators among equals, since those show the order of the levels.
func shorter(known, found *Regrouping) *Regrouping {
	distinct := func(r *Regrouping) int { return len(slices.Compact(slices.Sorted(slices.Values(r.Before)))) }
	if found == nil {
		return known
	}
	if known == nil || len(found.Before) < len(known.Before) || len(found.Before) == len(known.Before) && distinct(found) > distinct(known) {
		return found
	}
	return known
}

// UsesAt lists the places where the rule of a reduction stands when the parser has one of the conflicts over it.
func (a *Automaton) UsesAt(conflicts []Conflict, alt *grammar.Alt) (uses []grammar.Span) {
	built, before := a.built, a.built.Predecessors()
	for _, c := range conflicts {
		for _, production := range c.at.Reductions {
			if origin := built.Origins[production]; origin.Alt != alt || origin.Action {
				continue
			}
			for _, next := range reducedTo(built, before, c.at.State, production) {
				for _, item := range built.Kernel(next) {
					// Where the reduction is not followed by the token, only LALR(1)'s merging has put it there.
					if origin := built.Origin(item); origin.Alt != nil && len(built.Moves(nil, next, c.at.Token)) > 0 {
						uses = append(uses, origin.Items[built.Dot(item)-1].Span)
					}
				}
			}
		}
	}
	return uses
}
