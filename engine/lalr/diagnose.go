package lalr

import (
	"context"
	"maps"
	"slices"

	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/internal/budget"
	"bnfls/engine/internal/lr"
	"bnfls/engine/internal/shape"
	"bnfls/engine/limit"
)

// Conflict is a state with several actions on one token, and what was found out about it.
type Conflict struct {
	// Token is None if the grammar has no symbol for it, as for the end of the input.
	Token symbol
	// Reduces and Shifts are the alternatives that compete.
	Reduces, Shifts []Action
	// IsBetweenOperators says that an operand can go to the operator on its left or on its right.
	IsBetweenOperators bool
	// ShiftSuffices says that each sentence tried that needs a reduction here has a second tree that
	// shifts. ReduceSuffices is the converse.
	ShiftSuffices, ReduceSuffices bool
	// Covered lists the alternatives that add no sentence, and give one here a second tree.
	Covered []Action
	// Operators lists the prefix and postfix operators in both trees whose operand is a looser level.
	Operators []Action

	at        lr.Conflict
	reason    cause.Cause
	lookahead int
}

type diagnoser struct {
	*lr.Walker
	meter     *budget.Meter
	coverage  *coverage
	shapes    *shape.Rules
	units     map[symbol][]symbol
	corners   map[symbol]map[symbol]bool
	shiftable map[entry]bool
}

func (a *Automaton) newDiagnoser(ctx context.Context) *diagnoser {
	return &diagnoser{
		Walker: a.built.Walker(), meter: budget.New(ctx, limit.CauseSteps),
		coverage: newCoverage(a.built.Written), shapes: shape.New(a.built.Written, a.built.Nullable),
		units: map[symbol][]symbol{}, corners: map[symbol]map[symbol]bool{}, shiftable: map[entry]bool{},
	}
}

// Diagnose is Causes with a reason for each, and keeps conflicts with different reasons apart. Past
// a budget, or once ctx ends, the reason is unknown.
func (a *Automaton) Diagnose(ctx context.Context) (causes []Cause) {
	if len(a.built.Conflicts) == 0 {
		return nil
	}
	type kind struct {
		reason     cause.Cause
		isOperator bool
	}
	d, byKind, found := a.newDiagnoser(ctx), map[kind][]lr.Conflict{}, map[entry]Conflict{}
	var kinds []kind
	// Where there are many conflicts, most are alike and each needs fewer trials.
	trials := min(24, max(6, 1000/len(a.built.Conflicts)))
	for _, at := range a.built.Conflicts {
		c := d.diagnose(at, trials)
		k := kind{c.reason, c.IsBetweenOperators}
		if byKind[k] == nil {
			kinds = append(kinds, k)
		}
		byKind[k], found[entryOf(at)] = append(byKind[k], at), c
	}
	for _, k := range kinds {
		for _, conflicts := range a.built.Group(byKind[k], nil) {
			group := newCause(a.built, conflicts, d.Inputs, nil)
			group.Reason, group.walker, group.Lookahead = k.reason, d.Walker, 2
			for _, at := range conflicts {
				c := found[entryOf(at)]
				if group.Conflicts = append(group.Conflicts, c); group.Lookahead > 0 && c.lookahead != 2 {
					group.Lookahead = c.lookahead
				}
			}
			causes = append(causes, group)
		}
	}
	return causes
}

// entry is a place in the table.
type entry struct {
	state lr.State
	token symbol
}

func entryOf(c lr.Conflict) entry { return entry{c.State, c.Token} }

func (d *diagnoser) diagnose(at lr.Conflict, trials int) Conflict {
	shifting := d.shifting(at)
	c := Conflict{Token: at.Token, at: at, reason: cause.Unknown, IsBetweenOperators: d.isBetweenOperators(at, shifting)}
	if int(at.Token) >= len(d.Written.Symbols) {
		c.Token = grammar.None
	}
	for _, item := range d.Actions(at)[:len(at.Reductions)] {
		c.Reduces = append(c.Reduces, actionOf(d.Automaton, item, at))
	}
	for _, item := range shifting {
		c.Shifts = append(c.Shifts, actionOf(d.Automaton, item, at))
	}
	switch {
	case c.IsBetweenOperators:
		c.reason = cause.Cause(shape.Fork{Nesting: d.nesting(at, shifting)}.Cause())
	case !d.meter.OK():
	case d.IsFromMerging(at, d.Before, d.meter):
		c.reason = cause.Merge
	default:
		d.diagnoseByTrial(&c, trials)
	}
	return c
}

func (d *diagnoser) diagnoseByTrial(c *Conflict, trials int) {
	e := d.try(c.at, trials)
	if c.at.Shift {
		c.ShiftSuffices, c.ReduceSuffices = e.suffices(0), len(c.at.Reductions) == 1 && e.suffices(1)
	}
	for _, production := range slices.Sorted(maps.Keys(e.used)) {
		if p := d.Productions[production]; d.takesHigherLevel(production) && !e.differing[production] {
			c.Operators = append(c.Operators, Action{Kind: Reduce, Rule: d.Owner(p.Head), Alt: d.Origins[production].Alt})
		}
	}
	for _, production := range slices.Sorted(maps.Keys(e.differing)) {
		if origin := &d.Origins[production]; origin.Alt != nil && !origin.Action {
			covered := Action{Kind: Reduce, Rule: d.Owner(d.Productions[production].Head), Alt: origin.Alt}
			if !slices.Contains(c.Covered, covered) && d.coverage.isCovered(covered.Rule, covered.Alt) {
				c.Covered = append(c.Covered, covered)
			}
		}
	}
	// Where three ways compete, the two trees show only two of them.
	for i := 0; i < len(c.Reduces) && len(c.Covered) > 0; i++ {
		other := Action{Kind: Reduce, Rule: c.Reduces[i].Rule, Alt: c.Reduces[i].Alt}
		if c.Reduces[i].Kind == Reduce && !slices.Contains(c.Covered, other) && d.coverage.isCovered(other.Rule, other.Alt) {
			c.Covered = append(c.Covered, other)
		}
	}
	switch {
	case e.differing != nil:
		e.fork.IsCovered = len(c.Covered) > 0
		c.reason = cause.Cause(e.fork.Cause())
	case slices.ContainsFunc(c.Reduces, func(a Action) bool { return a.Kind == MidRule }):
		c.reason = cause.MidRule
	default:
		if c.lookahead = d.tokensNeeded(c.at); c.lookahead > 0 || slices.Max(e.failures) > 0 {
			c.reason = cause.Lookahead
		}
	}
}
