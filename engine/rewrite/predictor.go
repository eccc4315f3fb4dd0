package rewrite

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/basic"
	"bnfls/engine/rewrite/internal/operators"
	"bnfls/engine/rewrite/internal/predictive"
	"bnfls/engine/rewrite/internal/recursion"
	"bnfls/engine/rewrite/internal/work"
)

// Predictor tells what a step would do without writing any text, so that an editor offers only what
// will work. It is safe for concurrent use.
type Predictor struct {
	g     *grammar.Grammar
	known Known

	lock     sync.Mutex
	basic    func() *basic.Obstacles
	remover  func() *recursion.Remover
	planner  func() *recursion.Planner
	repairs  func() map[symbol][]*Repair
	dryRun   *predictive.DryRun
	answered map[question]Prediction
}

// Known is what the caller has worked out of a grammar. Each function is called only when it is needed.
type Known struct {
	Nullable   func() grammar.Nullable
	Productive func() []bool
	// Sets are those of OnTokens, which is the grammar in the view of lexical.Tokens.
	OnTokens func() *grammar.Grammar
	Sets     func() (*ll1.Sets, error)
	// Request returns the style, forms and orders that a step would be run with.
	Request func(Step) Request
	// These may be nil. Loop fills in that of a query, and Obstacle tells of one that the grammar does not show.
	Loop     func(Query) []symbol
	Obstacle func(Query) string
}

// Query asks about one step.
type Query struct {
	Step Step
	// Rule is None only to ask whether LL1, on the whole grammar, resolves anything.
	Rule symbol
	// Loop is the rules, in file order, of the left recursion or cycle that the step would remove.
	Loop   []symbol
	Method Method
	// On is the lookaheads of one LL(1) conflict, or nil for all conflicts of Rule.
	On *ll1.Set
	// Effort is the work, over all queries so far, past which LL1 is no longer tried. With none, the
	// other steps give only their Obstacle, which is cheap.
	Effort int

	lookahead int
}

// Prediction answers a Query.
type Prediction struct {
	// Obstacle says why the step would be refused. Untried says that the effort allowed was used up.
	Obstacle string
	Untried  bool
	// MayRemove lists the only written rules that can go.
	MayRemove []symbol
	// MaxAdded bounds the number of rules that removing left recursion adds.
	MaxAdded int
	// Method is the one that would be taken, and OtherMethod one that would also give a usable result, if any.
	Method, OtherMethod Method
	// TakesStyle reports whether the style shapes all that is added.
	TakesStyle bool
	// UndoesTail reports that Epsilon would bring back a common prefix that a tail rule has removed.
	UndoesTail bool
	// CopiesLevel reports that LL1 would write out a rule that has operators.
	CopiesLevel bool
}

// question is a Query whose answer is worth keeping.
type question struct {
	rule     symbol
	loopSize int
	on       *ll1.Set
	step     Step
}

// NewPredictor does no work until it is asked.
func NewPredictor(g *grammar.Grammar, known Known) *Predictor {
	p := &Predictor{g: g, known: known, answered: map[question]Prediction{}}
	shared := sync.OnceValue(func() *work.Grammar { return work.ForQuestions(g, known.Nullable(), Request{}) })
	p.basic = sync.OnceValue(func() *basic.Obstacles {
		return basic.NewObstacles(shared(), known.Productive(), func() Forms { return known.Request(Inline).Forms })
	})
	p.remover = sync.OnceValue(func() *recursion.Remover { return recursion.NewRemover(shared()) })
	p.planner = sync.OnceValue(func() *recursion.Planner { return recursion.NewPlanner(g, known.Nullable()) })
	p.repairs = sync.OnceValue(func() map[symbol][]*Repair {
		byRule := map[symbol][]*Repair{}
		for _, repair := range Repairs(g, known.Nullable(), known.Request(Precedence).Orders) {
			for _, rule := range repair.Rules {
				if !slices.Contains(byRule[rule], &repair) {
					byRule[rule] = append(byRule[rule], &repair)
				}
			}
		}
		return byRule
	})
	return p
}

// Predict costs linear time for all rules together, besides the Effort that it is given.
func (p *Predictor) Predict(q Query) Prediction {
	if p.known.Obstacle != nil {
		if reason := p.known.Obstacle(q); reason != "" {
			return Prediction{Obstacle: reason}
		}
	}
	if p.known.Loop != nil {
		q.Loop = p.known.Loop(q)
	}
	record := RecordOf(q.Step)
	if record.predict == nil {
		return Prediction{}
	}
	p.lock.Lock()
	defer p.lock.Unlock()
	q.lookahead = record.Lookahead
	return record.predict(p, q)
}

// Obstacle says why a step would be refused for rule, as far as that shows without trying it.
func (p *Predictor) Obstacle(step Step, rule symbol) string {
	return p.Predict(Query{Step: step, Rule: rule}).Obstacle
}

// RepairOf returns nil if the step has no work in the rule.
func (p *Predictor) RepairOf(step Step, rule symbol) *Repair {
	for _, repair := range p.RepairsIn(rule) {
		if repair.Step == step {
			return repair
		}
	}
	return nil
}

// RepairsIn lists the work that Precedence and DanglingElse would find in a rule.
func (p *Predictor) RepairsIn(rule symbol) []*Repair { return p.repairs()[rule] }

// Repairs lists the work that Precedence and DanglingElse would find in g.
func Repairs(g *grammar.Grammar, nullable grammar.Nullable, orders [][]Level) []Repair {
	return operators.FindRepairs(work.ForQuestions(g, nullable, Request{Step: Precedence, Orders: orders}))
}

func (p *Predictor) predictRepair(q Query) Prediction {
	if repair := p.RepairOf(q.Step, q.Rule); repair != nil {
		return Prediction{Obstacle: repair.Obstacle}
	}
	return Prediction{}
}

func (p *Predictor) predictCycle(q Query) Prediction {
	key := question{rule: q.Loop[0], loopSize: len(q.Loop)}
	if _, ok := p.answered[key]; !ok {
		p.answered[key] = Prediction{Obstacle: p.remover().Obstacle(q.Loop, p.known.Productive())}
	}
	return p.answered[key]
}

func (p *Predictor) predictRecursion(q Query) Prediction {
	answer := p.predictCycle(q)
	if q.Effort == 0 {
		return answer
	}
	plan := p.planner().Plan(q.Loop, q.Method)
	answer.Method, answer.TakesStyle, answer.MaxAdded, answer.MayRemove = plan.Method, plan.TakesStyle, plan.MaxAdded, plan.MayRemove
	switch {
	case len(q.Loop) == 1:
		answer.TakesStyle = true
	case plan.Method == MethodSubstitution:
		answer.OtherMethod = MethodLeftCorner
	case p.planner().CanSubstitute(q.Loop):
		answer.OtherMethod = MethodSubstitution
	}
	return answer
}

func (p *Predictor) predictEpsilon(q Query) Prediction {
	answer := Prediction{Obstacle: p.basic().Epsilon(q.Rule)}
	if q.Effort == 0 {
		return answer
	}
	if answer.UndoesTail = p.basic().EpsilonUndoesTail(q.Rule); q.Rule != p.g.Start && p.basic().DerivesOnlyEmpty(q.Rule) {
		answer.MayRemove = []symbol{q.Rule}
	}
	return answer
}

func (p *Predictor) predictInline(q Query) Prediction {
	return Prediction{Obstacle: p.basic().Inline(q.Rule)}
}

func (p *Predictor) predictUseless(q Query) Prediction {
	return Prediction{Obstacle: p.basic().Useless(q.Rule)}
}

func (p *Predictor) predictLL1(q Query) Prediction {
	if p.dryRun == nil {
		sets, err := p.known.Sets()
		if err != nil {
			return Prediction{Obstacle: err.Error()}
		}
		asked := p.known.Request(LL1)
		p.dryRun = predictive.NewDryRun(work.New(context.Background(), p.known.OnTokens(), Request{Step: LL1, Rule: grammar.None, Style: asked.Style, Forms: asked.Forms}), sets)
	}
	key := question{rule: q.Rule, on: q.On, step: q.Step}
	answer, ok := p.answered[key]
	p.dryRun.Lookahead = q.lookahead
	switch {
	case ok:
	case p.dryRun.Effort() > q.Effort:
		return Prediction{Untried: true}
	case q.Rule == grammar.None:
		answer.Obstacle = p.dryRun.TryAny(q.Effort)
	default:
		answer.Obstacle, answer.MayRemove = p.dryRun.TryRule(q.Rule, *cmp.Or(q.On, &ll1.Set{}))
		answer.CopiesLevel = p.dryRun.CopiesLevel
	}
	p.answered[key] = answer
	return answer
}
