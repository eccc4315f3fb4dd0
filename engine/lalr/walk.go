package lalr

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/lr"
)

// walk follows the parsers before and after a repair side by side. Each tree of the old parser has a counterpart in
// the new grammar, and the new parser can leave that only where its table has dropped a move. So the walk pairs the
// states that the two can be in after the same input, and asks at each such entry whether the old parser makes the
// dropped move. It may pair too many, which can only refuse a safe repair.
type walk struct {
	before, after *diagnoser
	Change
	toBefore, toAfter []symbol
	// contested has the entries of each new state that had several moves.
	contested   map[lr.State][]lr.Conflict
	isForbidden map[symbol]bool
	seen        map[pair]bool
	queue       []pair
}

// pair is a state of each parser. If the old one has got there by an inlined alternative, via is where it reduced that.
type pair struct {
	before, after, via lr.State
	inlined            lr.Move
}

func newWalk(before, after *diagnoser, change Change) *walk {
	w := &walk{
		before: before, after: after, Change: change, contested: map[lr.State][]lr.Conflict{}, isForbidden: map[symbol]bool{}, seen: map[pair]bool{},
		toBefore: translation(after.Automaton, before.Automaton), toAfter: translation(before.Automaton, after.Automaton),
	}
	for _, at := range slices.Concat(after.Conflicts, after.Settlements()) {
		w.contested[at.State] = append(w.contested[at.State], at)
		w.isForbidden[at.Token] = w.isForbidden[at.Token] || len(after.Moves(nil, at.State, at.Token)) == 0
	}
	return w
}

func (w *walk) add(before, after lr.State) { w.addPair(pair{before, after, lr.NoState, lr.ShiftMove}) }

func (w *walk) addPair(p pair) {
	if p.before != lr.NoState && p.after != lr.NoState && !w.seen[p] {
		w.seen[p], w.queue = true, append(w.queue, p)
	}
}

// departures lists the entries of the new table that drop a move which the old parser may make.
func (w *walk) departures() (entries []lr.Conflict) {
	for s := range lr.State(w.before.StateCount()) {
		if w.before.Entered(s) == grammar.None {
			w.add(s, s)
		}
	}
	if w.Reshapes {
		w.pairAlike()
	}
	for i := 0; i < len(w.queue) && len(w.contested) > 0; i++ {
		p := w.queue[i]
		for _, at := range w.contested[p.after] {
			if w.departs(p, at) {
				entries = append(entries, at)
			}
		}
		w.goOn(p)
	}
	return entries
}

// pairAlike is for trees with no counterpart. It pairs all states that have read the same symbol last.
func (w *walk) pairAlike() {
	for after := range lr.State(w.after.StateCount()) {
		for before := 0; before < w.before.StateCount() && w.contested[after] != nil; before++ {
			if entered := w.after.Entered(after); entered != grammar.None && w.toBefore[entered] == w.before.Entered(lr.State(before)) {
				w.add(lr.State(before), after)
			}
		}
	}
}

// oldMove is false where the old parser does not get to a pair with this token next, or will reject that token.
func (w *walk) oldMove(p pair, token symbol) (lr.Move, bool) {
	if token == grammar.None || !w.arrives(p, token) || !w.before.getsToShift(p.before, token) {
		return 0, false
	}
	return w.before.Moves(nil, p.before, token)[0], true
}

func (w *walk) arrives(p pair, token symbol) bool {
	return p.via == lr.NoState || slices.Index(w.before.Moves(nil, p.via, token), p.inlined) == 0
}

func (w *walk) goOn(p pair) {
	// A mid-rule action or a repetition has no name, so it may be any of the other parser's, and an action none of them.
	var nameless []lr.State
	w.after.Transitions(p.after, func(next lr.State) {
		if s := w.after.Entered(next); w.after.Source.Symbols[s].Spelling == "" {
			nameless = append(nameless, next)
			if isAction(w.after.Automaton, s) {
				w.addPair(pair{p.before, next, p.via, p.inlined})
			}
		}
	})
	w.before.Transitions(p.before, func(next lr.State) {
		s := w.before.Entered(next)
		switch {
		case w.before.Source.Symbols[s].Spelling == "":
			for _, other := range nameless {
				w.add(next, other)
			}
		case w.toAfter[s] != grammar.None && (!w.before.IsTerminal(s) || w.arrives(p, s) && w.before.Shift(p.before, s) != lr.NoState):
			w.add(next, w.after.Go(p.after, w.toAfter[s]))
		}
	})
	for production := range w.before.Completed(p.before) {
		if origin := w.before.Origins[production]; !origin.Action && slices.Contains(w.Inlined, origin.Alt) {
			for _, next := range reducedTo(w.before.Automaton, w.before.Before, p.before, production) {
				w.addPair(pair{next, p.after, p.before, lr.Move(production)})
			}
		}
	}
}

func isAction(a *lr.Automaton, s symbol) bool {
	return !a.IsTerminal(s) && len(a.Useful(s)) > 0 && a.Origins[a.Useful(s)[0]].Action
}

func (w *walk) departs(p pair, at lr.Conflict) bool {
	old, isMade := w.oldMove(p, w.toBefore[at.Token])
	kept := w.after.Moves(nil, at.State, at.Token)
	return slices.ContainsFunc(at.Moves(), func(dropped lr.Move) bool {
		switch {
		case len(kept) > 0 && kept[0] == dropped:
			return false
		case dropped == lr.ShiftMove && w.IsNeeded(w.after.actionOf(lr.Move(at.Reductions[0]))), dropped != lr.ShiftMove && w.IsNeeded(w.after.actionOf(dropped)):
			return true
		case !isMade:
			return false
		case dropped == lr.ShiftMove:
			return old == lr.ShiftMove && (!w.Reshapes || w.canReduce(p.before, lr.Move(at.Reductions[0])))
		}
		return w.mayStandFor(old, dropped)
	})
}

func (w *walk) canReduce(before lr.State, after lr.Move) bool {
	return slices.ContainsFunc(slices.Collect(w.before.Completed(before)), func(production int32) bool { return w.mayStandFor(lr.Move(production), after) })
}

// mayStandFor reports whether the new parser may have to make a reduction when the old one makes a move.
func (w *walk) mayStandFor(before, after lr.Move) bool {
	// An action that has been moved into the middle of a rule may be due before any move.
	if w.after.Origins[after].Action && w.IsNew(w.after.actionOf(after)) {
		return true
	}
	if before == lr.ShiftMove || w.before.Origins[before].Action != w.after.Origins[after].Action {
		return false
	}
	return w.IsCopy(w.before.actionOf(before), w.after.actionOf(after))
}

func (d *diagnoser) actionOf(production lr.Move) Action {
	return Action{Kind: Reduce, Rule: d.Owner(d.Productions[production].Head), Alt: d.Origins[production].Alt}
}
