// Package lalr finds the LALR(1) conflicts that precedence leaves in a grammar, as Bison does, and
// explains them by the alternatives as they are written. It knows nothing of the text.
package lalr

import (
	"context"

	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/internal/lr"
)

type symbol = grammar.Symbol

// Automaton is immutable once built.
type Automaton struct {
	Counts
	built *lr.Automaton
}

// Counts are numbers of conflicts, as Bison counts them.
type Counts struct{ ShiftReduce, ReduceReduce int }

// Build makes the automaton for the entry points in roots. It fails if that needs more than steps
// of work, or when ctx ends.
func Build(ctx context.Context, g *grammar.Grammar, roots []grammar.Symbol, steps int) (*Automaton, error) {
	a, err := lr.Build(ctx, g, lr.Options{Roots: roots, AsGenerated: true, Steps: steps})
	if err != nil {
		return nil, err
	}
	return &Automaton{Counts{a.ShiftReduce, a.ReduceReduce}, a}, nil
}

// Remedy returns a comparable value for the known change that decides between reducing one
// alternative of a rule and going on with another, or nil if there is none.
type Remedy func(rule grammar.Symbol, reduced, shifted *grammar.Alt) any

// Cause is a group of conflicts that one change would mend. The causes from one call share a budget
// for their examples, and are not for concurrent use.
type Cause struct {
	Counts
	// Only Diagnose sets these. Lookahead is the 2 or 3 tokens that settle all of the conflicts, or 0.
	Reason    cause.Cause
	Lookahead int
	Conflicts []Conflict

	walker    *lr.Walker
	conflicts []lr.Conflict
	a         *lr.Automaton
	inputs    *lr.Inputs
	remedy    lr.Remedy
}

// Causes groups the conflicts: all the operators of a rule are one cause, and its dangling else is
// another. The conflicts of one remedy are kept apart from all others. remedy may be nil.
func (a *Automaton) Causes(remedy Remedy) []Cause {
	if len(a.built.Conflicts) == 0 {
		return nil
	}
	var causes []Cause
	inputs := a.built.Inputs()
	for _, conflicts := range a.built.Causes(lr.Remedy(remedy)) {
		causes = append(causes, newCause(a.built, conflicts, inputs, lr.Remedy(remedy)))
	}
	return causes
}

func newCause(a *lr.Automaton, conflicts []lr.Conflict, inputs *lr.Inputs, remedy lr.Remedy) Cause {
	group := Cause{conflicts: conflicts, a: a, inputs: inputs, remedy: remedy}
	for _, c := range conflicts {
		if group.ReduceReduce += len(c.Reductions) - 1; c.Shift {
			group.ShiftReduce++
		}
	}
	return group
}

// Total adds the two kinds.
func (c Counts) Total() int { return c.ShiftReduce + c.ReduceReduce }

// CountsOf counts the conflicts in which an alternative is reduced, as Bison does for its own %expect.
func (a *Automaton) CountsOf(alt *grammar.Alt) (counts Counts) {
	for _, c := range a.built.Conflicts {
		for _, production := range c.Reductions {
			if origin := &a.built.Origins[production]; origin.Alt != alt || origin.Action {
				continue
			}
			if counts.ReduceReduce += len(c.Reductions) - 1; c.Shift {
				counts.ShiftReduce++
			}
		}
	}
	return counts
}

// Reduces reports whether the parser, which settles each conflict by default, can reduce an alternative
// or run a mid-rule action of it.
func (a *Automaton) Reduces(alt *grammar.Alt) (does bool) {
	a.built.Reductions(func(production int32) { does = does || a.built.Origins[production].Alt == alt })
	return does
}
