package lr

import "iter"

// Move is an action of the parser: the production that it reduces, or ShiftMove.
type Move int32

// ShiftMove is the move that is no reduction.
const ShiftMove Move = -1

// Moves appends what the table allows in a state on a token. The first is what the parser does: it
// shifts if it can, and otherwise reduces what is written first.
func (a *Automaton) Moves(moves []Move, s State, token symbol) []Move {
	st, t := &a.states[s], a.tokenOf[token]
	if t < 0 || st.errors.has(t) {
		return moves
	}
	if a.Shift(s, token) != NoState {
		moves = append(moves, ShiftMove)
	}
	for i := range st.reductions {
		if r := &st.reductions[i]; r.node == 0 || r.on.has(t) {
			moves = append(moves, Move(r.production))
		}
	}
	return moves
}

// Moves lists the actions of a conflict, in the order of Automaton.Moves.
func (c Conflict) Moves() (moves []Move) {
	if c.Shift {
		moves = append(moves, ShiftMove)
	}
	for _, production := range c.Reductions {
		moves = append(moves, Move(production))
	}
	return moves
}

// Kernel lists the items of a state that have read something.
func (a *Automaton) Kernel(s State) []Item { return a.states[s].kernel }

// Completed yields the productions that a state has read to their end, whatever precedence says.
func (a *Automaton) Completed(s State) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for _, r := range a.states[s].reductions {
			if !yield(r.production) {
				return
			}
		}
	}
}

// Transitions visits the states that a state leads to, whatever precedence says.
func (a *Automaton) Transitions(s State, visit func(State)) {
	for _, targets := range [][]State{a.states[s].shifts, a.states[s].gotos} {
		for _, target := range targets {
			visit(target)
		}
	}
}

// Settlements lists the shift/reduce conflicts that precedence decides, each with one reduction.
func (a *Automaton) Settlements() (settled []Conflict) {
	shifts := newBitset(len(a.tokens))
	for s := 0; s < len(a.states) && a.Settled; s++ {
		st := &a.states[s]
		if !st.reachable || len(st.reductions) == 0 || st.reductions[0].node == 0 {
			continue
		}
		clear(shifts)
		a.addShifts(shifts, State(s))
		for _, r := range st.reductions {
			for t := range a.sets[r.node].shared(shifts) {
				if !r.on.has(t) || st.refused.has(t) {
					settled = append(settled, Conflict{State(s), a.tokens[t], true, []int32{r.production}})
				}
			}
		}
	}
	return settled
}

// Reductions visits each production that the parser reduces on some token, once for each such state.
func (a *Automaton) Reductions(visit func(production int32)) {
	var moves []Move
	for s := range a.states {
		st := &a.states[s]
		for i := 0; i < len(st.reductions) && st.reachable; i++ {
			r := &st.reductions[i]
			if r.node == 0 {
				visit(r.production)
			}
			for t := range r.on.shared(r.on) {
				if moves = a.Moves(moves[:0], State(s), a.tokens[t]); r.node != 0 && len(moves) > 0 && moves[0] == Move(r.production) {
					visit(r.production)
					break
				}
			}
		}
	}
}

// Unreduced lists the productions that some state completes, and that the parser never reduces.
func (a *Automaton) Unreduced() (productions []int32) {
	isLost := make([]bool, len(a.Productions))
	for s := range a.states {
		for _, r := range a.states[s].reductions {
			isLost[r.production] = a.Productions[r.production].Head != a.Accept
		}
	}
	a.Reductions(func(production int32) { isLost[production] = false })
	for production, is := range isLost {
		if is {
			productions = append(productions, int32(production))
		}
	}
	return productions
}
