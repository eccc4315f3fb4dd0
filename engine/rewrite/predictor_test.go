package rewrite_test

import (
	"math"
	"slices"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

func predictorOf(g *grammar.Grammar) *rewrite.Predictor {
	plain := grammar.Lower(g)
	nullable, _ := plain.Nullable()
	return rewrite.NewPredictor(g, rewrite.Known{
		Nullable: func() grammar.Nullable { return nullable }, Productive: plain.Productive,
		OnTokens: func() *grammar.Grammar { return g },
		Sets:     func() (*ll1.Sets, error) { return ll1.Analyse(plain) },
		Request:  func(rewrite.Step) rewrite.Request { return rewrite.Request{} },
	})
}

// Each query is about the last rule.
func TestAPredictionAgreesWithTheStep(t *testing.T) {
	for _, c := range []struct {
		step      rewrite.Step
		text      string
		isRefused bool
		removes   int
	}{
		{rewrite.DirectLeftRecursion, "e ::= e '+' | 'n'", false, 0},
		{rewrite.DirectLeftRecursion, "e ::= e '+'", true, 0},
		{rewrite.Epsilon, "s ::= 'a' n\nn ::= ''", false, 1},
		{rewrite.Inline, "s ::= x\nx ::= 'a' x | 'b'", true, 0},
		{rewrite.Precedence, "e ::= e '+' e | 'n' | ''", true, 0},
		{rewrite.LL1, "top ::= s\na ::= 'x' 'y'\ns ::= a | 'x' 'z'", false, 1},
		{rewrite.LL1, "top ::= s\np ::= 'a' p 'b' | ''\ns ::= 'a' s | p", true, 0},
	} {
		g := syntax.Read(c.text, syntax.Options{}).Grammar
		rule := g.Rules[len(g.Rules)-1].Symbol
		predicted := predictorOf(g).Predict(rewrite.Query{Step: c.step, Rule: rule, Loop: []grammar.Symbol{rule}, Effort: math.MaxInt})
		result, err := rewrite.Apply(t.Context(), g, rewrite.Request{Step: c.step, Rule: rule})
		if err != nil {
			t.Fatal(err)
		}
		if predicted.Obstacle != "" != c.isRefused || len(result.Refusals) > 0 != c.isRefused {
			t.Errorf("%s on %s: predicted %q, got %v", c.step, c.text, predicted.Obstacle, result.Refusals)
		}
		if len(result.Removed) != c.removes || !slices.Equal(predicted.MayRemove, result.Removed) {
			t.Errorf("%s on %s: predicted to remove %v, removed %v", c.step, c.text, predicted.MayRemove, result.Removed)
		}
	}
}

func TestTheReleasedObstaclesKeepTheirBudget(t *testing.T) {
	g := syntax.Read("s ::= a | 'x' 'z'\na ::= 'x' 'y'", syntax.Options{}).Grammar
	plain := grammar.Lower(g)
	nullable, _ := plain.Nullable()
	sets, _ := ll1.Analyse(plain)
	obstacles := rewrite.NewObstacles(g, nullable, plain.Productive(), func() rewrite.Forms { return rewrite.Forms{} })
	if first := obstacles.Conflict(rewrite.ConflictQuery{Sets: sets, Rule: g.Start}); first == nil || first.Obstacle != "" || len(first.MayRemove) != 1 {
		t.Errorf("the first answer is %+v", first)
	}
	if second := obstacles.Conflict(rewrite.ConflictQuery{Sets: sets, Rule: grammar.None}); second != nil {
		t.Errorf("past the budget the answer is %+v", second)
	}
}

func TestTheReleasedForecastsStillAnswer(t *testing.T) {
	f := syntax.Read("s ::= a 'x' | 'y' e\na ::= s 'z' | 'w'\ne ::= ''\nendless ::= endless 'x'", syntax.Options{})
	g, rule := f.Grammar, func(name string) grammar.Symbol { return f.Lookup(name).Symbol }
	plain := grammar.Lower(g)
	nullable, _ := plain.Nullable()
	loop, forecaster := []grammar.Symbol{rule("s"), rule("a")}, rewrite.NewForecaster(g, nullable)
	if plan := forecaster.LeftRecursion(loop, rewrite.MethodLeftCorner); plan.Method != rewrite.MethodLeftCorner || !forecaster.CanSubstitute(loop) {
		t.Errorf("the forecast is %+v", plan)
	}
	o := rewrite.NewObstacles(g, nullable, plain.Productive(), func() rewrite.Forms { return rewrite.Forms{} })
	for question, holds := range map[string]bool{
		"Recursion":         o.Recursion(loop) == "" && o.Recursion([]grammar.Symbol{rule("endless")}) != "",
		"Inline":            o.Inline(rule("e")) == "" && o.Inline(rule("endless")) != "",
		"Epsilon":           o.Epsilon(rule("e")) == "",
		"EpsilonUndoesTail": !o.EpsilonUndoesTail(rule("e")),
		"DerivesOnlyEmpty":  o.DerivesOnlyEmpty(rule("e")) && !o.DerivesOnlyEmpty(rule("a")),
		"Useless":           o.Useless(rule("endless")) == "",
	} {
		if !holds {
			t.Errorf("%s gives the wrong answer", question)
		}
	}
}
