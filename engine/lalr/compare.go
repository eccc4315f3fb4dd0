package lalr

import (
	"context"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/lr"
)

// Change says what a repair is meant to do, in terms of the automaton before it.
type Change struct {
	// Mends has the conflicts that it may settle.
	Mends []Conflict
	// KeepsRules says that only precedence differs.
	KeepsRules bool
	// Inlined has the alternatives that are written into their users.
	Inlined []*grammar.Alt
	// Judge needs these. IsCopy says which alternatives after the repair stand for one before it, and IsNew which were not there.
	IsCopy func(before, after Action) bool
	IsNew  func(after Action) bool
	// IsNeeded marks the alternatives after the repair that may take over the input of another. Reshapes says that
	// this is not all, and that some trees have no counterpart.
	IsNeeded func(after Action) bool
	Reshapes bool
}

// Allows looks for a reason why the parser after a repair cannot stand in for this one; Judge also proves. Precedence may decide
// only what the change names, and only in a way that hides no choice. Where the tables then differ,
// both parsers are run on sentences that lead through those entries: the new one must take all that
// the old one took, and group them alike wherever the old one met no conflict.
func (a *Automaton) Allows(ctx context.Context, after *Automaton, change Change) bool {
	before, now := a.newDiagnoser(ctx), after.newDiagnoser(ctx)
	changed, ok := before.mayChange(now, change)
	return ok && (len(changed) == 0 && change.KeepsRules || before.agreesOnSamples(now, change, changed))
}

// mayChange lists the entries at which a sentence may be lost, unless precedence decides more than the change names.
func (d *diagnoser) mayChange(after *diagnoser, change Change) (changed []lr.Conflict, ok bool) {
	if change.KeepsRules {
		changed, ok = d.changedEntries(after.Automaton, change.Mends)
		return changed, ok && d.meter.OK()
	}
	for _, c := range change.Mends {
		changed = append(changed, c.at)
	}
	return changed, d.decidesAllThat(after)
}

func (d *diagnoser) agreesOnSamples(after *diagnoser, change Change, changed []lr.Conflict) bool {
	c := comparison{before: d, after: after, inlined: change.Inlined}
	// A sentence can be lost only at an entry where the new table has dropped a move.
	return c.agreesAt(d, changed) && c.agreesAt(after, after.Conflicts) && c.agreesAt(after, after.Settlements())
}

// changedEntries compares two tables with the same states. It lists the entries at which the parser
// acts otherwise, and fails if one was not to be touched or is settled in a way that hides a choice.
func (d *diagnoser) changedEntries(after *lr.Automaton, mends []Conflict) (changed []lr.Conflict, ok bool) {
	if d.StateCount() != after.StateCount() || len(d.Tokens()) != len(after.Tokens()) {
		return nil, false
	}
	named := map[entry]Conflict{}
	for _, c := range mends {
		named[entryOf(c.at)] = c
	}
	// A new declaration can renumber the symbols, and so the states.
	tokens, states := translation(d.Automaton, after), matchStates(d.Automaton, after)
	const allTrials = 600
	for _, at := range slices.Concat(d.Conflicts, d.Settlements()) {
		old, now := d.Moves(nil, at.State, at.Token), after.Moves(nil, states[at.State], tokens[at.Token])
		if slices.EqualFunc(old, now, func(x, y lr.Move) bool { return isSameMove(d.Automaton, after, x, y) }) {
			continue
		}
		c, isNamed := named[entryOf(at)]
		if !isNamed || len(now) != 1 {
			return nil, false
		}
		kept := min(1, int(now[0]-lr.ShiftMove))
		if !c.IsBetweenOperators && !d.try(at, max(24, allTrials/len(mends))).suffices(kept) {
			return nil, false
		}
		if now[0] != lr.ShiftMove {
			changed = append(changed, at)
		}
	}
	return changed, true
}

// isSameMove goes by the rule and the place in it, since productions are numbered by their symbols.
func isSameMove(a, b *lr.Automaton, x, y lr.Move) bool {
	if x == lr.ShiftMove || y == lr.ShiftMove {
		return x == y
	}
	place := func(in *lr.Automaton, move lr.Move) (string, int) {
		head := in.Productions[move].Head
		first, _ := in.Range(head)
		return in.Source.Symbols[head].Spelling, int(move) - first
	}
	ruleX, placeX := place(a, x)
	ruleY, placeY := place(b, y)
	return ruleX == ruleY && placeX == placeY
}

// matchStates pairs the states of two automata for the same rules.
func matchStates(a, b *lr.Automaton) []lr.State {
	symbols, states := translation(a, b), slices.Repeat([]lr.State{lr.NoState}, a.StateCount())
	for s := range lr.State(len(states)) {
		if a.Entered(s) == grammar.None {
			states[s] = s
		}
		// States are numbered as they are first reached, so s has its partner by now.
		a.Transitions(s, func(next lr.State) {
			if states[next] == lr.NoState {
				states[next] = b.Go(states[s], symbols[a.Entered(next)])
			}
		})
	}
	return states
}

// translation gives each symbol of one automaton the number that it has in another, or None. Added
// rules have no name, and go by their order.
func translation(from, to *lr.Automaton) []symbol {
	type name struct {
		kind     grammar.Kind
		spelling string
	}
	nameOf := func(info grammar.Info) name {
		// A string can be written with other escapes, and its first spelling is the one that is kept.
		if info.Kind == grammar.Literal && info.Spelling != "" {
			return name{info.Kind, info.Spelling[:1] + info.Name}
		}
		return name{info.Kind, info.Spelling}
	}
	numbers := map[name][]symbol{}
	for s, info := range to.Source.Symbols {
		key := nameOf(info)
		numbers[key] = append(numbers[key], symbol(s))
	}
	translated := slices.Repeat([]symbol{grammar.None}, len(from.Source.Symbols))
	for s, info := range from.Source.Symbols {
		key := nameOf(info)
		if left := numbers[key]; len(left) > 0 {
			translated[s], numbers[key] = left[0], left[1:]
		}
	}
	return translated
}

// decidesAllThat reports whether, operators aside, precedence decides in changed rules only on tokens
// on which it did before. Otherwise the change has moved a conflict under a declaration.
func (d *diagnoser) decidesAllThat(after *diagnoser) bool {
	tokens, decided := translation(d.Automaton, after.Automaton), map[symbol]bool{}
	for _, c := range d.Settlements() {
		decided[tokens[c.Token]] = decided[tokens[c.Token]] || !d.isBetweenOperators(c, d.shifting(c))
	}
	return !slices.ContainsFunc(after.Settlements(), func(c lr.Conflict) bool {
		return !decided[c.Token] && !after.isBetweenOperators(c, after.shifting(c))
	})
}

type comparison struct {
	before, after *diagnoser
	inlined       []*grammar.Alt
}

// agreesAt runs both parsers on sentences that lead through entries of the table of one of them.
// It fails if the budget ends before the trials do.
func (c comparison) agreesAt(d *diagnoser, entries []lr.Conflict) bool {
	const trials = 700
	toBefore, toAfter := translation(d.Automaton, c.before.Automaton), translation(d.Automaton, c.after.Automaton)
	isInlined := func(production lr.Move) bool { return slices.Contains(c.inlined, c.before.Origins[production].Alt) }
	order := d.Random.Perm(len(entries))
	for trial := 0; trial < min(trials, 200*len(entries)) && d.meter.Spend(1); trial++ {
		at := entries[order[trial%len(entries)]]
		moves, detours := at.Moves(), d.Random.IntN(mostDetours+1)
		move := moves[d.Random.IntN(len(moves))]
		stack := d.stackFor(at, move, d.Random.IntN(3*len(moves)), detours)
		if stack == nil {
			continue
		}
		sentence, isShort := d.Spell(nil, d.Symbols(stack, 0), detours/3)
		rest, ok := d.Continuation(stack, move, at.Token, detours)
		if !isShort || !ok {
			continue
		}
		sentence = append(sentence, rest...)
		root := stack.Pop(stack.Depth).State
		old := runOn(c.before.Automaton, root, sentence, toBefore, isInlined)
		if !old.accepts {
			continue
		}
		if now := runOn(c.after.Automaton, root, sentence, toAfter, func(lr.Move) bool { return false }); !now.accepts || !old.metConflict && !slices.Equal(old.shape, now.shape) {
			return false
		}
	}
	return d.meter.OK()
}

func runOn(a *lr.Automaton, root lr.State, sentence, numbers []symbol, isHidden func(lr.Move) bool) run {
	tokens := make([]symbol, len(sentence))
	for i, token := range sentence {
		if tokens[i] = numbers[token]; tokens[i] == grammar.None {
			return run{}
		}
	}
	return runParser(a, root, tokens, isHidden)
}
