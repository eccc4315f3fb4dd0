package predictive

import (
	"sync"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/budget"
	"bnfls/engine/limit"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/predict"
	"bnfls/engine/rewrite/internal/recursion"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// resolver replaces alternatives that conflict by their automaton. It works in transactions: one
// stands only if every conflict that it brings to light, in whatever rule, is resolved too.
type resolver struct {
	*run
	remover *recursion.Remover
	plain   *grammar.Plain
	sets    *ll1.Sets
	facts   *predict.Facts
	// disputed has the tokens that each rule is known to dispute. A conflict on others is new.
	disputed map[symbol]ll1.Set
	// recursive has the left-recursive rules, and whether they are so on their own.
	recursive  map[symbol]bool
	productive []bool
	failed     map[failedConflict]string
	covering   func() *covering
	operands   func() *operandFinder
	// undecided is for a parser that peeks.
	undecided func() map[symbol][]ll1.Set
	// CopiesLevel says that a rule with operators has been written out.
	CopiesLevel bool

	// meter counts all work. Its limit is that of the current transaction.
	meter budget.Meter
	// growth counts the symbols that all resolved conflicts have added.
	growth    int
	unsettled []symbol
	// endings has the tokens that a parser must now decide on at the end of a rule. If they can follow
	// it too, the conflict has only moved.
	endings        []ending
	opened, merged []symbol
}

type ending struct {
	rule symbol
	on   ll1.Set
}

// newResolver takes the current grammar, and linear time.
func newResolver(run *run, plain *grammar.Plain, sets *ll1.Sets) *resolver {
	g, w := plain.Source, run.Grammar
	r := &resolver{
		run: run, remover: recursion.NewRemover(w), meter: budget.Meter{Ctx: w.Context}, plain: plain, sets: sets, productive: plain.Productive(),
		disputed: map[symbol]ll1.Set{}, recursive: map[symbol]bool{}, failed: map[failedConflict]string{},
	}
	r.covering, r.operands = sync.OnceValue(r.findCovering), sync.OnceValue(r.findOperands)
	r.undecided = sync.OnceValue(r.findUndecided)
	r.facts = predict.New(g, sets, w.Nullable, r.body)
	for _, rule := range g.Rules {
		if on := disputedIn(r.facts.AllConflicts(r.body(rule.Symbol), anyOne)); !on.IsEmpty() {
			r.disputed[rule.Symbol] = on
		}
	}
	for _, loop := range g.LeftCorners(w.Nullable).Loops() {
		for _, s := range loop {
			r.recursive[s] = len(loop) == 1
		}
	}
	return r
}

// body hides the inside of a lexer's rule, which is one token to the parser.
func (r *resolver) body(s symbol) []alt {
	if r.IsLexical(s) {
		return nil
	}
	return r.Alts[s]
}

func (r *resolver) step(steps int) {
	if !r.meter.Spend(steps) {
		work.Refuse(tooLarge)
	}
}

// savepoint returns the function that takes back all that is done from now on.
func (r *resolver) savepoint() (rollBack func()) {
	undo, mark, opened, merged := r.Checkpoint(), r.facts.Mark(), len(r.opened), len(r.merged)
	return func() {
		r.facts.Undo(mark)
		undo()
		r.opened, r.merged = r.opened[:opened], r.merged[:merged]
	}
}

// try runs job, and takes it back if it refuses.
func (r *resolver) try(job func()) (cause string) {
	rollBack := r.savepoint()
	if cause = work.RefusalOf(job); cause != "" {
		rollBack()
	}
	return cause
}

// transact runs job for rule, and then mends what that has unsettled.
func (r *resolver) transact(rule symbol, job func()) (cause string) {
	r.meter.Limit, r.unsettled, r.endings = r.meter.Spent+1+limit.ConflictChainSteps+limit.LL1StepsPerSymbol*grammar.Size(r.Alts[rule]), nil, nil
	return r.try(func() {
		job()
		for before := r.growth; len(r.unsettled)+len(r.endings) > 0; r.checkGrowth(r.growth - before) {
			if len(r.unsettled) == 0 {
				next := r.endings[0]
				r.endings = r.endings[1:]
				r.eachFollower(next.rule, next.on, func(user symbol, wanted filter) { r.mend(user, wanted, nil) })
				continue
			}
			next := r.unsettled[0]
			if r.unsettled = r.unsettled[1:]; int(next) < len(r.Alts) && r.body(next) != nil {
				r.mend(next, nil, nil)
			}
		}
	})
}

// filter picks the conflicts of a choice that are to be resolved.
type filter func(c predict.Conflict, choice []alt) bool

func anyOne(predict.Conflict, []alt) bool { return true }

// mend resolves the new conflicts of rule and those that are wanted, from the innermost group
// outwards. It refuses if one cannot be resolved, unless that one is wanted and skip takes it.
func (r *resolver) mend(rule symbol, wanted filter, skip func(work.Unresolved)) {
	r.step(grammar.Size(r.Alts[rule]) + 1)
	disputed := r.disputed[rule]
	isDue := func(c predict.Conflict, choice []alt) bool {
		return !c.On.Intersects(disputed) || wanted != nil && wanted(c, choice)
	}
	if _, isRecursive := r.recursive[rule]; isRecursive && len(r.facts.AllConflicts(r.Alts[rule], isDue)) > 0 {
		r.removeRecursion(rule)
		disputed = r.disputed[rule]
	}
	symbols, opened := len(r.Symbols), len(r.opened)
	var left, resolved []predict.Conflict
	alts := rhs.MapChoices(r.Alts[rule], nil, func(choice []alt, _ *grammar.Group) []alt {
		instead := map[int][]alt{}
		for _, c := range r.facts.Conflicts(choice) {
			if !isDue(c, choice) {
				left = append(left, c)
				continue
			}
			switch cause := r.tryConflict(rule, choice, c, instead); {
			case cause == "":
				resolved = append(resolved, c)
			case skip == nil || !c.On.Intersects(disputed):
				work.Refuse("%s", cause)
			default:
				left = append(left, c)
				skip(work.Unresolved{Rule: rule, On: c.On, Follows: c.Follows, Reason: cause})
			}
		}
		return rhs.ReplacedAt(choice, instead)
	})
	if len(resolved) > 0 {
		r.Set(rule, alts)
		r.facts.Changed(rule)
		r.setDisputed(rule, disputedIn(left))
		r.explainResolved(r.Since(symbols, rule), resolved, r.opened[opened:])
		r.unsettled = append(r.unsettled, rule)
	}
	r.spread(rule)
}

// spread has the users of rule looked at again, if more tokens are now seen to extend it.
func (r *resolver) spread(rule symbol) {
	if r.facts.Extend(rule) {
		r.unsettled = append(r.unsettled, r.facts.Users(rule)...)
	}
}

func disputedIn(conflicts []predict.Conflict) ll1.Set {
	return ll1.Union(rhs.Map(conflicts, func(c predict.Conflict) ll1.Set { return c.On })...)
}

func (r *resolver) setDisputed(rule symbol, on ll1.Set) {
	was := r.disputed[rule]
	r.disputed[rule] = on
	r.facts.OnUndo(func() { r.disputed[rule] = was })
}

// learn takes in the rules declared after there were count symbols.
func (r *resolver) learn(count int) {
	r.facts.Learn(len(r.Symbols))
	for s := symbol(count); int(s) < len(r.Symbols); s++ {
		r.unsettled = append(r.unsettled, s)
	}
}
