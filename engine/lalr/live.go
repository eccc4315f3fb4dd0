package lalr

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/lr"
)

// This file tells which moves of the table the parser can really make, now that each conflict is settled by default.

// getsToShift is false if the parser rejects a token in a state, whatever lies below that on its stack.
func (d *diagnoser) getsToShift(from lr.State, token symbol) bool {
	if gets, isKnown := d.shiftable[entry{from, token}]; isKnown {
		return gets
	}
	seen := map[lr.State]bool{from: true}
	for queue := []lr.State{from}; len(queue) > 0; queue = queue[1:] {
		moves := d.Moves(nil, queue[0], token)
		if len(moves) == 0 {
			continue
		}
		if moves[0] == lr.ShiftMove || d.Productions[moves[0]].Head == d.Accept || d.shiftable[entry{queue[0], token}] {
			d.shiftable[entry{from, token}] = true
			return true
		}
		for _, next := range reducedTo(d.Automaton, d.Before, queue[0], int32(moves[0])) {
			if !seen[next] {
				seen[next], queue = true, append(queue, next)
			}
		}
	}
	d.shiftable[entry{from, token}] = false
	return false
}

// Uses reports whether the parser may reduce an alternative in some input that it accepts.
func (a *Automaton) Uses(alt *grammar.Alt) bool {
	d := &diagnoser{Walker: &lr.Walker{Automaton: a.built, Before: a.built.Predecessors()}, shiftable: map[entry]bool{}}
	// entered has only the transitions that the parser has been seen to make.
	entered, isLive := make([][]lr.State, d.StateCount()), make([]bool, d.StateCount())
	hasGrown := true
	enter := func(from, to lr.State) {
		if !slices.Contains(entered[to], from) {
			entered[to], isLive[to], hasGrown = append(entered[to], from), true, true
		}
	}
	for hasGrown {
		hasGrown = false
		for s := range lr.State(d.StateCount()) {
			if !isLive[s] && d.Entered(s) != grammar.None {
				continue
			}
			d.Transitions(s, func(next lr.State) {
				if d.IsTerminal(d.Entered(next)) && d.Shift(s, d.Entered(next)) != lr.NoState {
					enter(s, next)
				}
			})
			for production := range d.Completed(s) {
				if !d.makes(s, production) {
					continue
				}
				if d.Origins[production].Alt == alt {
					return true
				}
				for _, below := range statesBelow(entered, s, len(d.Productions[production].Body)) {
					enter(below, d.Go(below, d.Productions[production].Head))
				}
			}
		}
	}
	return false
}

func (d *diagnoser) makes(s lr.State, production int32) bool {
	var room [4]lr.Move
	return d.Productions[production].Head != d.Accept && slices.ContainsFunc(d.Tokens(), func(token symbol) bool {
		return slices.Index(d.Moves(room[:0], s, token), lr.Move(production)) == 0 && d.getsToShift(s, token)
	})
}

// statesBelow lists those that can lie so many places below a state on the stack.
func statesBelow(before [][]lr.State, top lr.State, places int) []lr.State {
	states := []lr.State{top}
	for range places {
		var lower []lr.State
		for _, s := range states {
			lower = append(lower, before[s]...)
		}
		slices.Sort(lower)
		states = slices.Compact(lower)
	}
	return states
}

// reducedTo lists the states that a reduction in a state can lead to.
func reducedTo(a *lr.Automaton, before [][]lr.State, from lr.State, production int32) []lr.State {
	states := statesBelow(before, from, len(a.Productions[production].Body))
	for i, s := range states {
		states[i] = a.Go(s, a.Productions[production].Head)
	}
	slices.Sort(states)
	return slices.Compact(states)
}
