package steps

import (
	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
)

// Predictor says what a step would do to a document, without writing any text. It is safe for
// concurrent use. Its questions about LL(1) conflicts draw on one budget.
type Predictor struct {
	doc    *document.Document
	engine *rewrite.Predictor
}

// The efforts that a query may be given.
const (
	// KeystrokeEffort is what findings may spend on trying their fixes. Past it a finding promises
	// nothing, and its fix is tried when actions are asked for.
	KeystrokeEffort = 40_000
	// RequestEffort is for what the command line or a list of actions asks.
	RequestEffort = 4 * KeystrokeEffort
)

// NewPredictor does no work until it is asked something.
func NewPredictor(doc *document.Document) *Predictor {
	return &Predictor{doc, rewrite.NewPredictor(doc.Grammar, rewrite.Known{
		Nullable: doc.Nullable, Productive: doc.Productive, Sets: doc.Sets,
		OnTokens: func() *grammar.Grammar { return doc.OnTokens().Source },
		Request:  func(step rewrite.Step) rewrite.Request { return EngineRequest(doc, Request{Step: step}, grammar.None) },
	})}
}

// Predict fills in the query's Loop, and adds the obstacles that lie in the file as a whole.
func (p *Predictor) Predict(q rewrite.Query) rewrite.Prediction {
	if reason := Withheld(p.doc, q.Step); reason != "" {
		return rewrite.Prediction{Obstacle: reason}
	}
	switch q.Step {
	case rewrite.DirectLeftRecursion:
		q.Loop = []grammar.Symbol{q.Rule}
	case rewrite.LeftRecursion:
		q.Loop = p.doc.LeftCorners().Members(q.Rule)
	case rewrite.Cycles:
		q.Loop = p.doc.Units().Members(q.Rule)
	}
	// An unused rule can go though it is frozen, and a conflict can be mended in another rule.
	if rule := p.doc.Grammar.Rule(q.Rule); rule != nil && rule.Frozen != "" && q.Step != rewrite.Useless && q.On == nil {
		return rewrite.Prediction{Obstacle: p.doc.Spell(q.Rule) + " " + rule.Frozen}
	}
	return p.engine.Predict(q)
}

// Obstacle says why a step would be refused for rule, as far as that shows without trying it.
func (p *Predictor) Obstacle(step rewrite.Step, rule grammar.Symbol) string {
	return p.Predict(rewrite.Query{Step: step, Rule: rule}).Obstacle
}

// Works reports whether a step would succeed in rule, or for ll1 find work in the file if that is None.
func (p *Predictor) Works(step rewrite.Step, rule grammar.Symbol) bool {
	q := rewrite.Query{Step: step, Rule: rule}
	if step == rewrite.LL1 {
		q.Effort = RequestEffort
	}
	prediction := p.Predict(q)
	return prediction.Obstacle == "" && !prediction.Untried
}
