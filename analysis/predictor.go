package analysis

import (
	"sync"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite"
)

// predictor says what a step would do to a document, without writing any text. It is safe for
// concurrent use. Its questions about LL(1) conflicts draw on one budget.
type predictor struct {
	doc        *document
	forecaster func() *rewrite.Forecaster

	obstacleLock sync.Mutex
	obstacles    *rewrite.Obstacles

	findRepairs sync.Once
	repairsOf   map[symbol][]*rewrite.Repair
}

// newPredictor does no work until it is asked something.
func newPredictor(doc *document) *predictor {
	return &predictor{doc: doc, forecaster: sync.OnceValue(func() *rewrite.Forecaster { return rewrite.NewForecaster(doc.g, doc.nullable()) })}
}

// epsilonUndoesTail reports whether removing ε from rule would bring back a common prefix.
func (p *predictor) epsilonUndoesTail(rule symbol) bool {
	obstacles, release := p.lockObstacles()
	defer release()
	return obstacles.EpsilonUndoesTail(rule)
}

// canResolve reports whether the step ll1 would succeed in rule, or find work in the file if that is None.
func (p *predictor) canResolve(rule symbol) bool {
	prospect := p.prospect(rule, nil, askedSteps)
	return prospect != nil && prospect.Obstacle == ""
}

// obstacle says why a step would be refused for rule, without running it.
func (p *predictor) obstacle(step rewrite.Step, rule symbol) string {
	if reason := withheld(p.doc, step); reason != "" {
		return reason
	}
	if frozen := p.doc.g.Rule(rule).Frozen; frozen != "" && step != rewrite.Useless {
		return p.doc.spell(rule) + " " + frozen
	}
	obstacles, release := p.lockObstacles()
	defer release()
	switch step {
	case rewrite.Precedence, rewrite.DanglingElse:
		return p.repairObstacle(step, rule)
	case rewrite.DirectLeftRecursion:
		return obstacles.Recursion([]symbol{rule})
	case rewrite.LeftRecursion:
		return obstacles.Recursion(p.doc.leftCorners().members(rule))
	case rewrite.Cycles:
		return obstacles.Recursion(p.doc.units().members(rule))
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
func (p *predictor) lockObstacles() (obstacles *rewrite.Obstacles, release func()) {
	p.obstacleLock.Lock()
	if p.obstacles == nil {
		p.obstacles = rewrite.NewObstacles(p.doc.g, p.doc.nullable(), p.doc.productive(), func() rewrite.Forms { return engineRequest(p.doc, Request{}, grammar.None).Forms })
	}
	return p.obstacles, p.obstacleLock.Unlock
}

// onlyEmpty reports whether a rule other than the start derives nothing but ε.
func (p *predictor) onlyEmpty(rule symbol) bool {
	obstacles, release := p.lockObstacles()
	defer release()
	return rule != p.doc.g.Start && obstacles.DerivesOnlyEmpty(rule)
}

// verdictSteps is the work that findings may spend on trying their fixes, since that is done on each
// keystroke. Past it a finding promises nothing, and its fix is tried when actions are asked for.
const verdictSteps = 40_000

// askedSteps is the same for what the command line or a list of actions asks, which is not on each keystroke.
const askedSteps = 4 * verdictSteps

// prospect says what the step ll1 would do for one conflict of rule, or for all if on is nil. It is
// nil if more than budget has been spent on such questions.
func (p *predictor) prospect(rule symbol, on *ll1.Set, budget int) *rewrite.Prospect {
	if reason := withheld(p.doc, rewrite.LL1); reason != "" {
		return &rewrite.Prospect{Obstacle: reason}
	}
	sets, err := p.doc.sets()
	if err != nil {
		return &rewrite.Prospect{Obstacle: err.Error()}
	}
	plan := engineRequest(p.doc, Request{Step: rewrite.LL1}, rule)
	obstacles, release := p.lockObstacles()
	defer release()
	return obstacles.Conflict(rewrite.ConflictQuery{Sets: sets, Style: plan.Style, Forms: plan.Forms, Rule: rule, On: on, Budget: budget})
}
