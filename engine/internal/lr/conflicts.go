package lr

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/budget"
)

// Conflict is a state that has several actions on one token.
type Conflict struct {
	State State
	Token symbol
	// Shift says that one of the actions is a shift. Reductions are the productions of the others.
	Shift      bool
	Reductions []int32
}

// precedenceOf is that of the terminal that %prec names, or else of the last one.
func (a *Automaton) precedenceOf(production int32) grammar.Precedence {
	origin := &a.Origins[production]
	if origin.Alt != nil && origin.Alt.Marks != nil && origin.Alt.Marks.Prec != grammar.None && !origin.Action {
		return a.Written.Precedence[origin.Alt.Marks.Prec]
	}
	for _, s := range slices.Backward(a.Productions[production].Body) {
		if a.IsTerminal(s) {
			return a.Written.Precedence[s]
		}
	}
	return grammar.Precedence{}
}

// applyPrecedence takes the reductions of a state in the order of the file, as Bison does: a shift
// that one of them takes out no longer competes with the next.
func (a *Automaton) applyPrecedence(m *budget.Meter) {
	shifts := newBitset(len(a.tokens))
	for s := range a.states {
		st := &a.states[s]
		if len(st.reductions) == 0 || st.reductions[0].node == 0 || !m.Spend(len(st.shifts)+len(shifts)*len(st.reductions)) {
			continue
		}
		slices.SortStableFunc(st.reductions, func(x, y reduction) int {
			return a.Origins[x.production].Choice.Start - a.Origins[y.production].Choice.Start
		})
		if len(a.Written.Precedence) == 0 {
			continue
		}
		clear(shifts)
		a.addShifts(shifts, State(s))
		for i := range st.reductions {
			a.settle(st, &st.reductions[i], shifts)
		}
	}
}

func (a *Automaton) settle(st *state, r *reduction, shifts bitset) {
	rule := a.precedenceOf(r.production)
	if rule.Level == 0 {
		return
	}
	r.on = slices.Clone(r.on) // other reductions may share it
	for t := range r.on.shared(shifts) {
		token := a.Written.Precedence[a.tokens[t]]
		isTie := token.Level == rule.Level
		if token.Level == 0 || isTie && token.Assoc == grammar.AssocUnset {
			continue
		}
		a.Settled = true
		reduceWins := token.Level < rule.Level || isTie && token.Assoc == grammar.AssocLeft
		shiftWins := token.Level > rule.Level || isTie && token.Assoc == grammar.AssocRight
		if !reduceWins {
			r.on.remove(t)
		}
		if !shiftWins {
			if shifts.remove(t); st.refused == nil {
				st.refused, st.errors = newBitset(len(a.tokens)), newBitset(len(a.tokens))
			}
			if st.refused.add(t); !reduceWins {
				st.errors.add(t)
			}
		}
	}
}

// applyPriorities keeps only the reduction whose rule has a higher priority than all others on a token.
func (a *Automaton) applyPriorities(m *budget.Meter) {
	priority := func(r reduction) int {
		if rule := a.Written.Rule(a.Productions[r.production].Head); rule != nil {
			return rule.Priority
		}
		return 0
	}
	for s := range a.states {
		all := a.states[s].reductions
		if !slices.ContainsFunc(all, func(r reduction) bool { return priority(r) != 0 }) || !m.Spend(len(all)*len(all)*len(a.tokens)) {
			continue
		}
		for i, best := range all {
			for t := range best.on.shared(best.on) {
				if slices.ContainsFunc(all, func(r reduction) bool { return r.node != best.node && r.on.has(t) && priority(r) >= priority(best) }) {
					continue
				}
				for j := range all {
					if j != i && all[j].on.has(t) {
						all[j].on, a.Settled = slices.Clone(all[j].on), true
						all[j].on.remove(t)
					}
				}
			}
		}
	}
}

// Shift is Go, but returns NoState where precedence took the shift out.
func (a *Automaton) Shift(from State, on symbol) State {
	if t := a.tokenOf[on]; t >= 0 && a.states[from].refused.has(t) {
		return NoState
	}
	return a.Go(from, on)
}

// CanReduce reports whether a state may reduce by one of its productions when token comes next.
func (a *Automaton) CanReduce(s State, production int32, token symbol) bool {
	r := a.reduction(s, production)
	return r.node == 0 || r.on.has(a.tokenOf[token])
}

// Tokens lists the terminals in use.
func (a *Automaton) Tokens() []symbol { return a.tokens }

// Successors visits the states that the table leads to from s.
func (a *Automaton) Successors(s State, visit func(State)) {
	st := &a.states[s]
	for _, target := range st.shifts {
		if st.refused == nil || !st.refused.has(a.tokenOf[a.entered[target]]) {
			visit(target)
		}
	}
	for _, target := range st.gotos {
		visit(target)
	}
}

// IsReachable reports whether the table still leads to s once precedence is applied.
func (a *Automaton) IsReachable(s State) bool { return a.states[s].reachable }

func (a *Automaton) markReachable() {
	if !slices.ContainsFunc(a.states, func(st state) bool { return st.refused != nil }) {
		for s := range a.states {
			a.states[s].reachable = true
		}
		return
	}
	var stack []State
	reach := func(s State) {
		if !a.states[s].reachable {
			a.states[s].reachable, stack = true, append(stack, s)
		}
	}
	for s := range a.roots {
		reach(State(s))
	}
	for len(stack) > 0 {
		s := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		a.Successors(s, reach)
	}
}

func (a *Automaton) findConflicts(m *budget.Meter) {
	a.markReachable()
	taken, contested := newBitset(len(a.tokens)), newBitset(len(a.tokens))
	for s := range a.states {
		st := &a.states[s]
		if !st.reachable || len(st.reductions) == 0 || st.reductions[0].node == 0 {
			continue
		}
		clear(taken)
		clear(contested)
		if a.addShifts(taken, State(s)); a.stopsAtEnd {
			taken.remove(a.tokenOf[a.End])
		}
		for t := range st.refused.shared(taken) {
			taken.remove(t)
		}
		for _, r := range st.reductions {
			for t := range r.on.shared(taken) {
				contested.add(t)
			}
			taken.addAll(r.on)
		}
		for t := range contested.shared(contested) {
			const stepsPerConflict = 16
			if !m.Spend(stepsPerConflict + len(st.reductions)) {
				return
			}
			a.addConflict(State(s), t)
		}
	}
}

func (a *Automaton) addConflict(s State, t int32) {
	c := Conflict{State: s, Token: a.tokens[t], Shift: a.Shift(s, a.tokens[t]) != NoState && (!a.stopsAtEnd || a.tokens[t] != a.End)}
	for _, r := range a.states[s].reductions {
		if r.on.has(t) {
			c.Reductions = append(c.Reductions, r.production)
		}
	}
	if a.ReduceReduce += len(c.Reductions) - 1; c.Shift {
		a.ShiftReduce++
	}
	a.Conflicts = append(a.Conflicts, c)
}
