package analysis

import (
	"sync"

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
