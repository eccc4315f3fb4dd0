package steps

import (
	"slices"

	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
	"bnfls/engine/limit"
	"bnfls/engine/rewrite"
)

// NewPredictor tells the engine's predictor what the document knows. It does no work until it is asked something.
func NewPredictor(doc *document.Document) *rewrite.Predictor {
	return rewrite.NewPredictor(doc.Grammar, rewrite.Known{
		Nullable: doc.Nullable, Productive: doc.Productive, Sets: doc.Sets,
		OnTokens: func() *grammar.Grammar { return doc.OnTokens().Source },
		Request:  func(step rewrite.Step) rewrite.Request { return EngineRequest(doc, Request{Step: step}, grammar.None) },
		Loop:     func(q rewrite.Query) []grammar.Symbol { return RulesOf(doc, q.Step, q.Rule) },
		Obstacle: func(q rewrite.Query) string { return obstacleInFile(doc, q) },
	})
}

// RulesOf lists the rules that a step works on when it is asked for in one.
func RulesOf(doc *document.Document, step rewrite.Step, rule grammar.Symbol) []grammar.Symbol {
	switch step {
	case rewrite.LeftRecursion:
		return rewrite.InOrder(doc.LeftCorners().Members(rule), doc.Order())
	case rewrite.Cycles:
		return doc.Units().Members(rule)
	}
	return []grammar.Symbol{rule}
}

func obstacleInFile(doc *document.Document, q rewrite.Query) string {
	reason, rule := Withheld(doc, q.Step), doc.Grammar.Rule(q.Rule)
	// An unused rule can go though it is frozen, and a conflict can be mended in another rule.
	if reason == "" && rule != nil && rule.Frozen != "" && q.Step != rewrite.Useless && q.On == nil {
		return doc.Spell(q.Rule) + " " + rule.Frozen
	}
	return reason
}

// Works reports whether a step would succeed in rule, or for ll1 find work in the file if that is None.
func Works(p *rewrite.Predictor, step rewrite.Step, rule grammar.Symbol) bool {
	q := rewrite.Query{Step: step, Rule: rule}
	if rewrite.RecordOf(step).Lookahead > 0 {
		q.Effort = limit.RequestTrialSteps
	}
	prediction := p.Predict(q)
	return prediction.Obstacle == "" && !prediction.Untried
}

// RepairFor returns the repair that decides between two alternatives, the first of which is of rule, or nil.
func RepairFor(p *rewrite.Predictor, rule grammar.Symbol, x, y *grammar.Alt) *rewrite.Repair {
	for _, repair := range p.RepairsIn(rule) {
		if slices.Contains(repair.Alts, x.Span) && slices.Contains(repair.Alts, y.Span) {
			return repair
		}
	}
	return nil
}

// Remedy is RepairFor for the automaton, which asks about the same alternatives in many states.
func Remedy(p *rewrite.Predictor) lalr.Remedy {
	known := map[[2]*grammar.Alt]any{}
	return func(rule grammar.Symbol, reduced, shifted *grammar.Alt) any {
		key := [2]*grammar.Alt{reduced, shifted}
		if _, ok := known[key]; !ok {
			known[key] = nil
			if repair := RepairFor(p, rule, reduced, shifted); repair != nil {
				known[key] = repair
			}
		}
		return known[key]
	}
}
