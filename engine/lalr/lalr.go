// Package lalr finds the LALR(1) conflicts that precedence leaves in a grammar, as Bison does, and
// explains them by the alternatives as they are written. It knows nothing of the text.
package lalr

import (
	"context"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/lr"
)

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
	a, err := lr.Build(ctx, g, lr.Options{Roots: roots, Steps: steps})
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
		cause := Cause{conflicts: conflicts, a: a.built, inputs: inputs, remedy: lr.Remedy(remedy)}
		for _, c := range conflicts {
			if cause.ReduceReduce += len(c.Reductions) - 1; c.Shift {
				cause.ShiftReduce++
			}
		}
		causes = append(causes, cause)
	}
	return causes
}
