package steps

import (
	"sync"

	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite"
)

// Predictor says what a step would do to a document, without writing any text. It is safe for
// concurrent use. Its questions about LL(1) conflicts draw on one budget.
type Predictor struct {
	doc        *document.Document
	Forecaster func() *rewrite.Forecaster

	obstacleLock sync.Mutex
	obstacles    *rewrite.Obstacles

	findRepairs sync.Once
	repairsOf   map[grammar.Symbol][]*rewrite.Repair
}

// NewPredictor does no work until it is asked something.
func NewPredictor(doc *document.Document) *Predictor {
	return &Predictor{doc: doc, Forecaster: sync.OnceValue(func() *rewrite.Forecaster { return rewrite.NewForecaster(doc.Grammar, doc.Nullable()) })}
}

// EpsilonUndoesTail reports whether removing ε from rule would bring back a common prefix.
func (p *Predictor) EpsilonUndoesTail(rule grammar.Symbol) bool {
	obstacles, release := p.lockObstacles()
	defer release()
	return obstacles.EpsilonUndoesTail(rule)
}

// CanResolve reports whether the step ll1 would succeed in rule, or find work in the file if that is None.
func (p *Predictor) CanResolve(rule grammar.Symbol) bool {
	prospect := p.Prospect(rule, nil, askedSteps)
	return prospect != nil && prospect.Obstacle == ""
}

// Obstacle says why a step would be refused for rule, without running it.
func (p *Predictor) Obstacle(step rewrite.Step, rule grammar.Symbol) string {
	if reason := Withheld(p.doc, step); reason != "" {
		return reason
	}
	if frozen := p.doc.Grammar.Rule(rule).Frozen; frozen != "" && step != rewrite.Useless {
		return p.doc.Spell(rule) + " " + frozen
	}
	obstacles, release := p.lockObstacles()
	defer release()
	switch step {
	case rewrite.Precedence, rewrite.DanglingElse:
		return p.repairObstacle(step, rule)
	case rewrite.DirectLeftRecursion:
		return obstacles.Recursion([]grammar.Symbol{rule})
	case rewrite.LeftRecursion:
		return obstacles.Recursion(p.doc.LeftCorners().Members(rule))
	case rewrite.Cycles:
		return obstacles.Recursion(p.doc.Units().Members(rule))
	case rewrite.Epsilon:
		return obstacles.Epsilon(rule)
	case rewrite.Useless:
		return obstacles.Useless(rule)
	case rewrite.Inline:
		return obstacles.Inline(rule)
	}
	return ""
}

// lockObstacles makes the obstacles when they are first needed. They are the caller's until release.
func (p *Predictor) lockObstacles() (obstacles *rewrite.Obstacles, release func()) {
	p.obstacleLock.Lock()
	if p.obstacles == nil {
		p.obstacles = rewrite.NewObstacles(p.doc.Grammar, p.doc.Nullable(), p.doc.Productive(), func() rewrite.Forms { return EngineRequest(p.doc, Request{}, grammar.None).Forms })
	}
	return p.obstacles, p.obstacleLock.Unlock
}

// OnlyEmpty reports whether a rule other than the start derives nothing but ε.
func (p *Predictor) OnlyEmpty(rule grammar.Symbol) bool {
	obstacles, release := p.lockObstacles()
	defer release()
	return rule != p.doc.Grammar.Start && obstacles.DerivesOnlyEmpty(rule)
}

// VerdictSteps is the work that findings may spend on trying their fixes, since that is done on each
// keystroke. Past it a finding promises nothing, and its fix is tried when actions are asked for.
const VerdictSteps = 40_000

// askedSteps is the same for what the command line or a list of actions asks, which is not on each keystroke.
const askedSteps = 4 * VerdictSteps

// Prospect says what the step ll1 would do for one conflict of rule, or for all if on is nil. It is
// nil if more than budget has been spent on such questions.
func (p *Predictor) Prospect(rule grammar.Symbol, on *ll1.Set, budget int) *rewrite.Prospect {
	if reason := Withheld(p.doc, rewrite.LL1); reason != "" {
		return &rewrite.Prospect{Obstacle: reason}
	}
	sets, err := p.doc.Sets()
	if err != nil {
		return &rewrite.Prospect{Obstacle: err.Error()}
	}
	plan := EngineRequest(p.doc, Request{Step: rewrite.LL1}, rule)
	obstacles, release := p.lockObstacles()
	defer release()
	return obstacles.Conflict(rewrite.ConflictQuery{Sets: sets, Style: plan.Style, Forms: plan.Forms, Rule: rule, On: on, Budget: budget})
}
