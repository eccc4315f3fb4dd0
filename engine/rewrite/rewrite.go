// Package rewrite transforms grammars without changing their language or adding ambiguity.
// It works on the model alone and knows nothing of notation.
package rewrite

import (
	"context"
	"fmt"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
)

type (
	symbol = grammar.Symbol
	alt    = grammar.Alt
	item   = grammar.Item
)

// Step names a rewrite.
type Step string

// The steps. Those from Inline on are refactorings rather than repairs.
const (
	Epsilon             Step = "epsilon"
	Cycles              Step = "cycles"
	DirectLeftRecursion Step = "direct-left-recursion"
	LeftRecursion       Step = "left-recursion"
	LeftFactor          Step = "left-factor"
	Useless             Step = "useless"
	TopDown             Step = "top-down"
	LL1                 Step = "ll1"
	Duplicates          Step = "duplicates"
	InlineAndFactor     Step = "inline-and-factor"
	Inline              Step = "inline"
	Extract             Step = "extract"
	Repetition          Step = "repetition"
	Expand              Step = "expand"
)

// Style is the shape that A → A α | β is given.
type Style string

// The styles.
const (
	StyleTail      Style = "tail"
	StyleNoEpsilon Style = "no-epsilon"
	StyleHeadTail  Style = "head-tail"
	StyleRepeat    Style = "repeat"
)

// Method is how recursion through several rules is removed.
type Method string

// The methods.
const (
	MethodAuto         Method = "auto"
	MethodSubstitution Method = "substitution"
	MethodLeftCorner   Method = "left-corner"
)

// Forms says which kinds of group a rewrite may introduce of its own accord.
type Forms struct{ Group, Option, Plus bool }

// Request describes one rewrite.
type Request struct {
	Step Step
	// Rule confines the step to one rule and what it must touch for it. None is the whole grammar.
	Rule symbol
	// Selection is the text that Extract takes out, or the group that InlineAndFactor works on.
	Selection grammar.Span
	// On confines LL1 to the conflict of Rule on these lookaheads. Empty is all of its conflicts.
	On        ll1.Set
	Style     Style
	Method    Method
	DropEmpty bool
	// KeepStart is for notations that fix the name of the start.
	KeepStart bool
	// KeepDirect makes left recursion direct instead of removing it, for tools that take it so.
	KeepDirect bool
	// NoEmptyRounds is for tools that take a repetition of something nullable for left recursion.
	NoEmptyRounds bool
	// Protected are rules that Useless keeps.
	Protected []symbol
	// Orders are the orders of operators that the file asks for, each from the loosest level on.
	Orders [][]Level
	// Spared are rules to treat as frozen, with the reason.
	Spared  map[symbol]string
	Forms   Forms
	Explain bool
}

// Refusal is a part of the work that was left undone.
type Refusal struct {
	Rule   symbol
	Reason string
}

// Result is a rewritten grammar. It shares the symbols of the original and numbers its own after them.
type Result struct {
	Grammar *grammar.Grammar
	Changed bool
	// Removed lists the original rules that are gone.
	Removed  []symbol
	Refusals []Refusal
	// DroppedEmpty reports that the language lost the empty sentence, as was asked.
	DroppedEmpty bool
	// Disambiguated lists the rules in which two readings of some sentence have become one.
	Disambiguated []symbol
	// Notes tell of choices that the step made.
	Notes []string
	Trace []Event
}

// maxGrowth is the most symbols that one rewrite may write, besides a multiple of the grammar's own size.
const maxGrowth = 1_000_000

var steps = map[Step]struct {
	run func(*workspace)
	// predict is nil for a step that is refused only where a rule is frozen.
	predict func(*Predictor, Query) Prediction
}{
	Epsilon:             {run: epsilon, predict: (*Predictor).predictEpsilon},
	Cycles:              {run: removeCycles, predict: (*Predictor).predictCycle},
	DirectLeftRecursion: {run: removeDirect, predict: (*Predictor).predictRecursion},
	LeftRecursion:       {run: removeAll, predict: (*Predictor).predictRecursion},
	LeftFactor:          {run: leftFactor},
	Useless:             {run: useless, predict: (*Predictor).predictUseless},
	TopDown:             {run: topDown},
	LL1:                 {run: makeLL1, predict: (*Predictor).predictLL1},
	Duplicates:          {run: duplicates},
	InlineAndFactor:     {run: inlineAndFactor},
	Precedence:          {run: precedence, predict: (*Predictor).predictRepair},
	DanglingElse:        {run: danglingElse, predict: (*Predictor).predictRepair},
	Inline:              {run: inline, predict: (*Predictor).predictInline},
	Extract:             {run: extract},
	Repetition:          {run: repetition},
	Expand:              {run: expand},
}

// Apply does what it safely can of the request and lists the rest as refusals.
// It fails only for an unknown step or when ctx ends.
func Apply(ctx context.Context, g *grammar.Grammar, request Request) (*Result, error) {
	step, ok := steps[request.Step]
	if !ok {
		return nil, fmt.Errorf("there is no step %q", request.Step)
	}
	w := newWorkspace(ctx, g, request)
	w.budget = maxGrowth + 10*g.Size()
	if w.refresh(); len(g.Rules) > 0 {
		step.run(w)
	}
	var rank map[symbol]int
	if !w.isTextbook || w.Step == LL1 {
		rank = nameAfterWritten(w)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	result := w.result()
	// Passes of ll1 replace each other's rules, so the order in which they were added says nothing.
	if rules := result.Grammar.Rules; w.Step == LL1 {
		slices.SortStableFunc(rules[len(rules)-len(w.added()):], func(a, b *grammar.Rule) int { return rank[a.Symbol] - rank[b.Symbol] })
	}
	return result, nil
}

// topDown needs one pass of each: factoring keeps what can come first in every rule, so it adds no
// left recursion.
func topDown(w *workspace) {
	removeAll(w)
	leftFactor(w)
}
