package rewrite

import (
	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/recursion"
)

// This file keeps the released ways of asking what Predictor answers.

// Forecaster says what removing left recursion will do. New code asks a Predictor.
type Forecaster struct{ planner *recursion.Planner }

// Forecast is the outlook for one component.
type Forecast = recursion.Forecast

// NewForecaster costs one pass over the grammar.
func NewForecaster(g *grammar.Grammar, nullable grammar.Nullable) *Forecaster {
	return &Forecaster{recursion.NewPlanner(g, nullable)}
}

// LeftRecursion takes the members of a component in file order.
func (f *Forecaster) LeftRecursion(members []symbol, method Method) Forecast {
	return f.planner.Plan(members, method)
}

// CanSubstitute reports whether substitution would give a result that anyone could want.
func (f *Forecaster) CanSubstitute(members []symbol) bool { return f.planner.CanSubstitute(members) }

// Obstacles foresees refusals. It is not safe for concurrent use. New code asks a Predictor.
type Obstacles struct {
	p     *Predictor
	asked ConflictQuery
}

// NewObstacles takes what the caller already knows of g, and works out the rest when it is needed.
func NewObstacles(g *grammar.Grammar, nullable grammar.Nullable, productive []bool, forms func() Forms) *Obstacles {
	o := &Obstacles{}
	o.p = NewPredictor(g, Known{
		Nullable:   func() grammar.Nullable { return nullable },
		Productive: func() []bool { return productive },
		OnTokens:   func() *grammar.Grammar { return g },
		Sets:       func() (*ll1.Sets, error) { return o.asked.Sets, nil },
		Request: func(step Step) Request {
			if step == LL1 {
				return Request{Style: o.asked.Style, Forms: o.asked.Forms}
			}
			return Request{Forms: forms()}
		},
	})
	return o
}

// Recursion says why the left recursion or the cycle through members cannot be removed, if it cannot.
func (o *Obstacles) Recursion(members []symbol) string {
	return o.p.Predict(Query{Step: LeftRecursion, Loop: members}).Obstacle
}

// Epsilon says why rule cannot lose its ε, if it cannot.
func (o *Obstacles) Epsilon(rule symbol) string { return o.p.basic().Epsilon(rule) }

// EpsilonUndoesTail is Prediction.UndoesTail.
func (o *Obstacles) EpsilonUndoesTail(rule symbol) bool { return o.p.basic().EpsilonUndoesTail(rule) }

// DerivesOnlyEmpty reports whether taking ε out of rule would remove it.
func (o *Obstacles) DerivesOnlyEmpty(rule symbol) bool { return o.p.basic().DerivesOnlyEmpty(rule) }

// Inline says why rule cannot be inlined, if it cannot.
func (o *Obstacles) Inline(rule symbol) string { return o.p.basic().Inline(rule) }

// Useless says why an unproductive or unused rule cannot be removed, if it cannot.
func (o *Obstacles) Useless(rule symbol) string { return o.p.basic().Useless(rule) }

// ConflictQuery asks what the step LL1 would do for one rule. Sets, Style and Forms must be the
// same in each query to one Obstacles.
type ConflictQuery struct {
	Sets  *ll1.Sets
	Style Style
	Forms Forms
	// Rule is None to ask whether the step, on the whole grammar, resolves anything.
	Rule symbol
	// On is the lookaheads of one conflict, or nil for all conflicts of the rule.
	On *ll1.Set
	// Budget is the work, over all queries so far, past which a new one is not tried.
	Budget int
}

// Prospect answers a ConflictQuery.
type Prospect struct {
	// Obstacle is the cause of a refusal, or empty.
	Obstacle string
	// MayRemove lists the only written rules that can go.
	MayRemove []symbol
}

// Conflict returns nil if the budget is used up.
func (o *Obstacles) Conflict(q ConflictQuery) *Prospect {
	o.asked = q
	answer := o.p.Predict(Query{Step: LL1, Rule: q.Rule, On: q.On, Effort: q.Budget})
	if answer.Untried {
		return nil
	}
	return &Prospect{answer.Obstacle, answer.MayRemove}
}
