// Package rewrite transforms grammars without changing their language or adding ambiguity.
// It works on the model alone and knows nothing of notation.
package rewrite

import (
	"context"
	"fmt"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/basic"
	"bnfls/engine/rewrite/internal/operators"
	"bnfls/engine/rewrite/internal/polish"
	"bnfls/engine/rewrite/internal/predictive"
	"bnfls/engine/rewrite/internal/recursion"
	"bnfls/engine/rewrite/internal/work"
)

type symbol = grammar.Symbol

var steps = map[Step]struct {
	run func(*work.Grammar)
	// predict is nil for a step that is refused only where a rule is frozen.
	predict func(*Predictor, Query) Prediction
}{
	Epsilon:             {run: basic.Epsilon, predict: (*Predictor).predictEpsilon},
	Cycles:              {run: recursion.RemoveCycles, predict: (*Predictor).predictCycle},
	DirectLeftRecursion: {run: recursion.RemoveDirect, predict: (*Predictor).predictRecursion},
	LeftRecursion:       {run: recursion.RemoveAll, predict: (*Predictor).predictRecursion},
	LeftFactor:          {run: basic.LeftFactor},
	Useless:             {run: basic.Useless, predict: (*Predictor).predictUseless},
	TopDown:             {run: recursion.TopDown},
	LL1:                 {run: predictive.MakeLL1, predict: (*Predictor).predictLL1},
	Duplicates:          {run: basic.Duplicates},
	InlineAndFactor:     {run: basic.InlineAndFactor},
	Precedence:          {run: operators.Precedence, predict: (*Predictor).predictRepair},
	DanglingElse:        {run: operators.DanglingElse, predict: (*Predictor).predictRepair},
	Inline:              {run: basic.Inline, predict: (*Predictor).predictInline},
	Extract:             {run: basic.Extract},
	Repetition:          {run: basic.Repetition},
	Expand:              {run: basic.Expand},
}

// Apply does what it safely can of the request and lists the rest as refusals.
// It fails only for an unknown step or when ctx ends.
func Apply(ctx context.Context, g *grammar.Grammar, request Request) (*Result, error) {
	step, ok := steps[request.Step]
	if !ok {
		return nil, fmt.Errorf("there is no step %q", request.Step)
	}
	w := work.New(ctx, g, request)
	w.Budget = work.MaxGrowth + 10*g.Size()
	if w.Refresh(); len(g.Rules) > 0 {
		step.run(w)
	}
	var rank map[symbol]int
	if !w.IsTextbook || w.Step == LL1 {
		rank = polish.NameAfterWritten(w)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	result := w.Result()
	// Passes of ll1 replace each other's rules, so the order in which they were added says nothing.
	if rules := result.Grammar.Rules; w.Step == LL1 {
		slices.SortStableFunc(rules[len(rules)-len(w.Added()):], func(a, b *grammar.Rule) int { return rank[a.Symbol] - rank[b.Symbol] })
	}
	return result, nil
}
