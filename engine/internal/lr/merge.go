package lr

import (
	"fmt"
	"slices"

	"bnfls/engine/internal/budget"
)

// Predecessors lists for each state those from which the table leads to it.
func (a *Automaton) Predecessors() [][]State {
	before := make([][]State, len(a.states))
	for s := range a.states {
		if a.states[s].reachable {
			a.Successors(State(s), func(next State) { before[next] = append(before[next], State(s)) })
		}
	}
	return before
}

// IsFromMerging reports whether canonical LR(1) would not have a conflict: on no one path to its
// state can the token follow two of its reductions. It is false if the meter runs out.
func (a *Automaton) IsFromMerging(c Conflict, before [][]State, m *budget.Meter) bool {
	if c.Shift {
		return false
	}
	seen := map[string]bool{}
	// Each side has the items that the token must be able to follow, and is nil once it does.
	var isShared func(s State, sides [][]Item) bool
	isShared = func(s State, sides [][]Item) bool {
		key := fmt.Sprint(s, sides)
		if !m.Spend(len(key)) || seen[key] {
			return !m.OK()
		}
		seen[key] = true
		var left [][]Item
		follows := 0
		for _, side := range sides {
			if earlier, does := a.stepBack(s, side, c.Token); does {
				left, follows = append(left, nil), follows+1
			} else if len(earlier) > 0 {
				left = append(left, earlier)
			}
		}
		return follows > 1 || len(left) > 1 && slices.ContainsFunc(before[s], func(from State) bool { return isShared(from, left) })
	}
	var sides [][]Item
	for _, item := range a.Actions(c) {
		sides = append(sides, []Item{item})
	}
	return !isShared(c.State, sides)
}

// stepBack reports whether the state itself lets token follow one of the items. If not, it returns
// the items of the state before that decide it.
func (a *Automaton) stepBack(s State, items []Item, token symbol) (earlier []Item, follows bool) {
	items = slices.Clone(items)
	for i := 0; i < len(items); i++ {
		if a.Dot(items[i]) > 0 {
			earlier = append(earlier, items[i]-1)
			continue
		}
		target := a.Go(s, a.Head(items[i]))
		if target == NoState {
			continue
		}
		if a.Reads(target, token) {
			return nil, true
		}
		for _, parent := range a.states[target].kernel {
			if a.items[parent].canEnd && !slices.Contains(items, parent-1) {
				items = append(items, parent-1)
			}
		}
	}
	slices.Sort(earlier)
	return earlier, items == nil
}

// Reads reports whether a state that a competing reduction leads to can go on with token, after
// nothing but empty rules.
func (a *Automaton) Reads(s State, token symbol) bool {
	return a.sets[a.stateNode(s)].has(a.tokenOf[token])
}

func (a *Automaton) dropMergeConflicts(m *budget.Meter) {
	if a.ReduceReduce == 0 {
		return
	}
	before := a.Predecessors()
	a.Conflicts = slices.DeleteFunc(a.Conflicts, func(c Conflict) bool {
		is := a.IsFromMerging(c, before, m)
		if is {
			a.ReduceReduce -= len(c.Reductions) - 1
		}
		return is
	})
}
