// Package rewrite transforms grammars without changing their language or adding ambiguity.
// It works on the model alone and knows nothing of notation.
package rewrite

import (
	"context"
	"fmt"
	"slices"

	"bnfls/engine/grammar"
)

type (
	symbol = grammar.Symbol
	alt    = grammar.Alt
	item   = grammar.Item
)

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
