// Package rewrite transforms grammars without changing their language or adding ambiguity.
// It works on the model alone and knows nothing of notation.
package rewrite

import (
	"context"
	"fmt"
	"maps"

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
	// left analyses the result for what the step was to remove. It is nil where the construction leaves nothing.
	left func(*work.Grammar) []Refusal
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
	LL1:                 {run: predictive.MakeLL1, left: predictive.ConflictsLeft, predict: (*Predictor).predictLL1},
	Duplicates:          {run: basic.Duplicates},
	InlineAndFactor:     {run: basic.InlineAndFactor},
	Precedence:          {run: operators.Precedence, left: operators.AmbiguityLeft, predict: (*Predictor).predictRepair},
	DanglingElse:        {run: operators.DanglingElse, left: operators.AmbiguityLeft, predict: (*Predictor).predictRepair},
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
	if w.Refresh(); len(g.Rules) == 0 {
		return w.Result(), nil
	}
	step.run(w)
	// The step is run again without a rule whose precedence it has changed.
	if rule := operators.LostLevels(w); rule != grammar.None && request.Spared[rule] == "" && request.Step != Useless {
		spared := map[symbol]string{rule: "it would change the precedence of the operators of " + w.Spelling(rule)}
		maps.Copy(spared, request.Spared)
		request.Spared = spared
		return Apply(ctx, g, request)
	}
	if step.left != nil {
		w.Refusals = append(w.Refusals, step.left(w)...)
	}
	var rank map[symbol]int
	if !w.IsTextbook || w.Step == LL1 {
		rank = polish.NameAfterWritten(w)
	}
	polish.NameApart(w)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	result := w.Result()
	if rules := result.Grammar.Rules; w.Step == LL1 || len(w.Levelled) > 0 && w.Step != Precedence {
		polish.Order(w, rules[len(rules)-len(w.Added()):], rank)
	}
	if !result.Changed && len(result.Refusals) == 0 && (w.Step == Precedence || w.Step == DanglingElse) {
		result.Notes = append(result.Notes, "found nothing to change")
	}
	return result, nil
}
