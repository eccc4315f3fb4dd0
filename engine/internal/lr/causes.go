package lr

import "bnfls/engine/grammar"

// Remedy returns a comparable value for the known change that decides between reducing one
// alternative of a rule and going on with another, or nil if there is none.
type Remedy func(rule symbol, reduced, shifted *grammar.Alt) any

// Causes divides the conflicts into groups that one change would mend. Two conflicts have one cause
// if they would reduce the same alternative, or would shift in order to go on with the same one.
// So all the operators of a rule are one cause, and its dangling else is another. The conflicts
// of one remedy are kept apart from all others, which could hide them. remedy may be nil.
func (a *Automaton) Causes(remedy Remedy) [][]Conflict { return a.Group(a.Conflicts, remedy) }

// Group is Causes for some of the conflicts, which are in the order of their states.
func (a *Automaton) Group(conflicts []Conflict, remedy Remedy) [][]Conflict {
	type role struct {
		alt     *grammar.Alt
		isShift bool
		remedy  any
	}
	leader := make([]int, len(conflicts))
	find := func(i int) int {
		for ; leader[i] != i; i = leader[i] {
			leader[i] = leader[leader[i]]
		}
		return i
	}
	firstWith := map[role]int{}
	join := func(i int, r role) {
		if other, ok := firstWith[r]; ok {
			x, y := find(i), find(other)
			leader[max(x, y)] = min(x, y)
		} else if r.alt != nil || r.remedy != nil {
			firstWith[r] = i
		}
	}
	openers := map[symbol][]Item{}
	for i, c := range conflicts {
		if leader[i] = i; i == 0 || conflicts[i-1].State != c.State {
			a.findOpeners(c.State, openers)
		}
		if known := a.remedyOf(c, openers[c.Token], remedy); known != nil {
			join(i, role{remedy: known})
			continue
		}
		for _, production := range c.Reductions {
			join(i, role{alt: a.Origins[production].Alt})
		}
		for j := 0; c.Shift && j < len(openers[c.Token]); j++ {
			join(i, role{alt: a.Origin(openers[c.Token][j]).Alt, isShift: true})
		}
	}
	var causes [][]Conflict
	place := make([]int, len(conflicts))
	for i, c := range conflicts {
		if find(i) == i {
			place[i], causes = len(causes), append(causes, nil)
		}
		causes[place[find(i)]] = append(causes[place[find(i)]], c)
	}
	return causes
}

// RemedyOf asks remedy about a conflict.
func (a *Automaton) RemedyOf(c Conflict, remedy Remedy) any {
	openers := map[symbol][]Item{}
	a.findOpeners(c.State, openers)
	return a.remedyOf(c, openers[c.Token], remedy)
}

func (a *Automaton) remedyOf(c Conflict, openers []Item, remedy Remedy) any {
	for i := 0; remedy != nil && c.Shift && i < len(openers); i++ {
		for _, production := range c.Reductions {
			reduced, shifted := a.Origins[production].Alt, a.Origin(openers[i]).Alt
			if reduced == nil || shifted == nil {
				continue
			}
			if known := remedy(a.Owner(a.Productions[production].Head), reduced, shifted); known != nil {
				return known
			}
		}
	}
	return nil
}

// findOpeners lists, for each symbol that a state can go on with, kernel items that lead to it:
// all that have it next, and else the first whose next rule starts with it.
func (a *Automaton) findOpeners(s State, openers map[symbol][]Item) {
	clear(openers)
	var queue []symbol
	for _, item := range a.states[s].kernel {
		if next := a.Next(item); next != grammar.None {
			if openers[next] = append(openers[next], item); len(openers[next]) == 1 {
				queue = append(queue, next)
			}
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, production := range a.useful[queue[0]] {
			if next := a.Next(a.firstItem[production]); next != grammar.None && openers[next] == nil {
				openers[next], queue = openers[queue[0]], append(queue, next)
			}
		}
	}
}

// Actions lists the items that compete in a conflict: those that it would reduce, and then those
// that it would shift.
func (a *Automaton) Actions(c Conflict) []Item {
	var items []Item
	for _, production := range c.Reductions {
		items = append(items, a.Item(production, len(a.Productions[production].Body)))
	}
	if c.Shift {
		for _, item := range a.states[a.Go(c.State, c.Token)].kernel {
			items = append(items, item-1)
		}
	}
	return items
}
