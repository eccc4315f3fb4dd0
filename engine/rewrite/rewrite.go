// Package rewrite transforms grammars without changing their language or adding ambiguity.
// It works on the model alone and knows nothing of notation.
package rewrite

import (
	"context"
	"fmt"
	"maps"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/rewrite/internal/operators"
	"bnfls/engine/rewrite/internal/polish"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

type symbol = grammar.Symbol

// Apply does what it safely can of the request and lists the rest as refusals.
// It fails only for an unknown step or when ctx ends.
func Apply(ctx context.Context, g *grammar.Grammar, request Request) (*Result, error) {
	step := RecordOf(request.Step)
	if step.run == nil {
		return nil, fmt.Errorf("there is no step %q", request.Step)
	}
	request.Lookahead = step.Lookahead
	w := work.New(ctx, g, request)
	w.Budget = limit.Growth + limit.GrowthFactor*g.Size()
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
	if !w.IsTextbook || step.Lookahead > 0 {
		rank = polish.NameAfterWritten(w)
	}
	polish.NameApart(w)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	result := w.Result()
	if rules := result.Grammar.Rules; step.Lookahead > 0 || len(w.Levelled) > 0 && w.Step != Precedence {
		polish.Order(w, rules[len(rules)-len(w.Added()):], rank)
	}
	if !result.Changed && len(result.Refusals) == 0 && step.Settles != "" {
		result.Notes = append(result.Notes, "found nothing to change")
	}
	return result, nil
}

// InOrder lists the rules of a loop as substitution takes them, given the Variables of a request.
func InOrder(loop, variables []grammar.Symbol) []grammar.Symbol { return rhs.InOrder(loop, variables) }
