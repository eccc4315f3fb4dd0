package lalr

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/lr"
)

// Example is the conflict of a cause that the shortest input reaches. Terminals are given by their
// spelling, since the automaton splits classes and adds the end of the input.
type Example struct {
	// Input is the end of what the parser has read, and IsCut says that there is more before it.
	Input []string
	IsCut bool
	// Ways has, for a cause from Diagnose, a phrase for each of Choice in which it is the right one.
	// It has rule names where it can, and • where the parser stands.
	Ways [2][]string
	// Choice is a reduction and a second one or, with IsShiftReduce, a Shift or Accept.
	Choice        [2]Action
	IsShiftReduce bool
	// Involved has the alternatives that take part in the whole cause, each once as shifted and once
	// as reduced. Those of this conflict come first.
	Involved []Action
	// Remedy is what the remedy given to Causes returns for this conflict, or nil.
	Remedy any
}

// Action is one thing that the parser could do in a conflict.
type Action struct {
	Kind ActionKind
	// Token is the lookahead.
	Token string
	// Rule is None and Alt is nil for Accept.
	Rule grammar.Symbol
	Alt  *grammar.Alt
	// Dot is the offset in the text at which the parser stands, for Shift and MidRule.
	Dot int
}

// ActionKind tells actions apart.
type ActionKind int

// The kinds of action. MidRule reduces the empty rule that stands for a mid-rule action.
const (
	Shift ActionKind = iota
	Reduce
	MidRule
	Accept
)

// Example shows at most longestInput terminals and mostInvolved alternatives.
func (c *Cause) Example(longestInput, mostInvolved int) Example {
	nearest := slices.MinFunc(c.conflicts, func(x, y lr.Conflict) int { return c.inputs.Length(x.State) - c.inputs.Length(y.State) })
	items, other := c.a.Actions(nearest), 1
	if nearest.Shift {
		other = len(nearest.Reductions)
	}
	before, isCut := c.inputs.Before(nearest, longestInput)
	e := Example{
		IsCut: isCut, IsShiftReduce: nearest.Shift, Choice: [2]Action{actionOf(c.a, items[0], nearest), actionOf(c.a, items[other], nearest)},
		Involved: c.involved(nearest, mostInvolved), Remedy: c.a.RemedyOf(nearest, c.remedy),
	}
	for _, terminal := range before {
		e.Input = append(e.Input, c.a.Source.Symbols[terminal].Spelling)
	}
	if c.walker != nil {
		e.Ways = c.ways(nearest, longestInput/2)
	}
	return e
}

func actionOf(a *lr.Automaton, item lr.Item, in lr.Conflict) Action {
	origin := a.Origin(item)
	action := Action{Token: a.Source.Symbols[in.Token].Spelling, Rule: a.Owner(a.Head(item)), Alt: origin.Alt}
	switch {
	case origin.Alt == nil:
		action.Kind = Accept
	case origin.Action:
		action.Kind, action.Dot = MidRule, origin.Choice.Start
	case a.Next(item) == grammar.None:
		action.Kind = Reduce
	default:
		action.Kind, action.Dot = Shift, origin.Items[a.Dot(item)].Span.Start
	}
	return action
}

func (c *Cause) involved(first lr.Conflict, most int) (actions []Action) {
	type role struct {
		alt     *grammar.Alt
		isShift bool
	}
	seen := map[role]bool{}
	for _, conflict := range append([]lr.Conflict{first}, c.conflicts...) {
		for _, item := range c.a.Actions(conflict) {
			if len(actions) >= most {
				return actions
			}
			if r := (role{c.a.Origin(item).Alt, c.a.Next(item) != grammar.None}); r.alt != nil && !seen[r] {
				seen[r], actions = true, append(actions, actionOf(c.a, item, conflict))
			}
		}
	}
	return actions
}
