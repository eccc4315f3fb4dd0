package cause

import (
	"cmp"
	"context"
	"math"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/pairs"
	"bnfls/engine/internal/peek"
	"bnfls/engine/limit"
	"bnfls/engine/ll1"
)

// Needs is what a predictive parser needs to make a decision.
type Needs string

// What a decision can need.
const (
	// NeedsTokens says that some number of tokens decides, for a parser with one function for each rule.
	NeedsTokens Needs = "tokens"
	// NeedsLongest says that no number decides between going on and stopping, and that no sentence was found which always going on loses.
	NeedsLongest Needs = "longest"
	// NeedsUnbounded says that two ways can share a start of any length.
	NeedsUnbounded Needs = "unbounded"
	// NeedsUnknown says that none of the others was shown.
	NeedsUnknown Needs = "unknown"
	// NeedsAmbiguous says that a sentence goes two ways.
	NeedsAmbiguous Needs = "ambiguous"
	// NeedsRecursion says that a way is left-recursive.
	NeedsRecursion Needs = "recursion"
)

// AllNeeds lists them from the mildest on.
func AllNeeds() []Needs {
	return []Needs{NeedsTokens, NeedsLongest, NeedsUnknown, NeedsUnbounded, NeedsAmbiguous, NeedsRecursion}
}

// Contest is some ways of a decision that the first token leads to, but does not tell apart.
type Contest struct {
	Explanation
	Needs Needs
	Ways  []Way
	// On has the first tokens that several ways take.
	On ll1.Set
	// Conflict is the two ways that the evidence is about.
	Conflict ll1.Conflict
	// Greed is a sentence on what taking the longest does, with no full stop, if that was tried.
	Greed string
	// IsHarmless holds for a dangling part that taking the longest settles as authors mean it.
	IsHarmless bool
}

// Way is a production in a contest.
type Way struct {
	Production int
	// Rows select it, each with a token from each of its sets in turn. They are complete only if the contest needs tokens or the longest.
	Rows [][]ll1.Set
	// IsDefault marks the way that stops, or else the one with the most rows, if rows decide. A parser need not test for it.
	IsDefault bool
	// Example is a start of input that it shares the first token of, and that only it takes. It may be empty.
	Example string
}

// IsDecidedBy reports whether so many tokens are enough.
func (c *Contest) IsDecidedBy(tokens int) bool { return c.Needs == NeedsTokens && c.Tokens <= tokens }

// Details are the evidence and the greed, each on a new line.
func (c *Contest) Details() (lines string) {
	if c.Evidence != "" {
		lines = "\nFor example, " + c.Evidence + "."
	}
	if c.Greed != "" {
		lines += "\n" + c.Greed + "."
	}
	return lines
}

// IsRecursive reports whether a production can start with its own rule. A repetition of what can be empty is not.
func (e *Explainer) IsRecursive(production int) bool {
	p := e.plain.Productions[production]
	for _, s := range p.Body {
		if e.runner.Loop[s] == e.runner.Loop[p.Head] && (s != p.Head || e.plain.Helper(s) == nil) {
			return true
		}
		if !e.nullable[s] {
			break
		}
	}
	return false
}

// ContestOf returns the contest that has all the productions, or nil.
func (e *Explainer) ContestOf(head symbol, productions ...int) *Contest {
	for _, c := range e.Contests(head) {
		if !slices.ContainsFunc(productions, func(production int) bool { return c.wayOf(production) < 0 }) {
			return c
		}
	}
	return nil
}

func (c *Contest) wayOf(production int) int {
	return slices.IndexFunc(c.Ways, func(way Way) bool { return way.Production == production })
}

// Contests leaves out the left-recursive ways of a rule or helper. It costs little where one token decides.
func (e *Explainer) Contests(head symbol) []*Contest {
	e.lock.Lock()
	defer e.lock.Unlock()
	if known, ok := e.contests[head]; ok || len(e.plain.Of(head)) < 2 || e.sets.Contested(head).IsEmpty() {
		return known
	}
	from, to := e.plain.Range(head)
	predicts := make([]ll1.Set, to-from)
	for i := range predicts {
		if !e.IsRecursive(from + i) {
			predicts[i] = e.sets.Predict(e.plain.Productions[from+i])
		}
	}
	rivals := make([][]int, len(predicts))
	for i, leader := range ll1.Leaders(predicts) {
		rivals[leader] = append(rivals[leader], from+i)
	}
	e.contests[head] = nil
	for _, ways := range rivals {
		if len(ways) > 1 {
			e.contests[head] = append(e.contests[head], e.settle(ways, func(production int) ll1.Set { return predicts[production-from] }))
		}
	}
	return e.contests[head]
}

// DecidedBy holds the written alternatives that compete with others, but that so many tokens always select.
func (e *Explainer) DecidedBy(tokens int) map[grammar.Span]bool {
	decided := map[grammar.Span]bool{}
	for head := range symbol(e.plain.SymbolCount()) {
		for _, c := range e.Contests(head) {
			for _, way := range c.Ways {
				span := e.plain.Productions[way.Production].Span
				was, isMet := decided[span]
				decided[span] = c.IsDecidedBy(tokens) && (was || !isMet)
			}
		}
	}
	return decided
}

// allow gives the next search its steps, and reports whether there are any.
func (e *Explainer) allow(steps int) bool {
	meter := &e.search.Meter
	meter.Ctx, meter.Limit = context.Background(), meter.Spent+steps
	return steps > 0
}

// settle counts tokens first. That seldom takes many steps, so it may overdraw its share of them.
func (e *Explainer) settle(ways []int, predict func(production int) ll1.Set) *Contest {
	c := &Contest{Needs: NeedsUnknown}
	var predicts []ll1.Set
	for _, production := range ways {
		c.Ways, predicts = append(c.Ways, Way{Production: production}), append(predicts, predict(production))
	}
	between := func(pair [2]int) ll1.Conflict {
		return e.sets.Between(ways[pair[0]], ways[pair[1]], predicts[pair[0]].Intersection(predicts[pair[1]]).Lowest())
	}
	const mostPairs = 4
	var conflicts []ll1.Conflict
	for later := 1; later < len(ways) && len(conflicts) < mostPairs; later++ {
		if earlier := slices.IndexFunc(predicts[:later], predicts[later].Intersects); earlier >= 0 {
			conflicts = append(conflicts, between([2]int{earlier, later}))
		}
	}
	c.On, c.Conflict = ll1.Overlap(predicts...), conflicts[0]
	share := (e.steps - e.search.Meter.Spent) / max(1, e.left)
	e.left--
	if !e.allow(min(limit.DecisionSteps, 100*share)) {
		c.Explanation = e.byShape(c.Conflict)
		return c
	}
	count := e.search.Count(ways)
	if (count.Tokens > 0 || count.Shared != nil) && predicts[count.Pair[0]].Intersects(predicts[count.Pair[1]]) {
		c.Conflict = between(count.Pair)
	}
	if count.Tokens > 0 {
		c.Needs, c.Cause, c.Tokens = NeedsTokens, Lookahead, max(2, count.Tokens)
	} else {
		e.findAmbiguity(c, slices.Compact(slices.Insert(conflicts, 0, c.Conflict)), share)
	}
	if c.Needs == NeedsUnknown && count.Shared != nil {
		c.Needs = NeedsUnbounded
	}
	e.addExamples(c, ways, count, share)
	if c.Needs == NeedsAmbiguous || c.Needs == NeedsUnbounded {
		e.tryLongest(c, share)
	}
	if c.Needs == NeedsTokens {
		widest := slices.MaxFunc(c.Ways, func(a, b Way) int { return cmp.Or(cmp.Compare(e.width(a), e.width(b)), a.Production-b.Production) })
		c.Ways[c.wayOf(widest.Production)].IsDefault = true
	}
	return c
}

// width counts the sequences of tokens that select a way. None is wider than the way that stops.
func (e *Explainer) width(way Way) (count float64) {
	if len(e.plain.Productions[way.Production].Body) == 0 {
		return math.Inf(1)
	}
	for _, row := range way.Rows {
		product := 1.0
		for _, tokens := range row {
			product *= float64(tokens.Len())
		}
		count += product
	}
	return count
}

// findAmbiguity looks for a sentence that goes both ways of some conflict, and gives the contest its cause.
func (e *Explainer) findAmbiguity(c *Contest, conflicts []ll1.Conflict, share int) {
	const stepsToJoin = 8000
	c.Explanation = e.byShape(c.Conflict)
	for _, conflict := range conflicts {
		earlier, later := e.search.Plain.Productions[conflict.Earlier], e.search.Plain.Productions[conflict.Later]
		if e.search.Shortest.Length(slices.Concat(earlier.Body, later.Body)...) == grammar.Endless {
			c.Conflict, c.Cause = conflict, Covered
			return
		}
		var on ll1.Set
		if !e.search.CanVanish(earlier.Body) || !e.search.CanVanish(later.Body) {
			on = e.search.Sets.Predict(earlier).Intersection(e.search.Sets.Predict(later))
		}
		e.allow(min(stepsToJoin, share/2))
		joined := e.search.Join(pairs.Start(earlier.Head, [2][]symbol{earlier.Body, later.Body}, on), &e.search.Meter)
		if joined != nil {
			c.Needs, c.Conflict, c.Explanation = NeedsAmbiguous, conflict, e.byShape(conflict)
			c.Evidence = e.sentence(joined)
			if c.Cause == Unknown {
				c.Cause = Cause(e.fork(conflict, joined).Cause())
			}
			return
		}
		// Left recursion can keep the search from the sentence that shows it.
		if c.Cause == Unknown && e.isCovered(conflict) {
			c.Needs, c.Conflict, c.Cause = NeedsAmbiguous, conflict, Covered
			return
		}
		share /= 2
	}
}

func (e *Explainer) addExamples(c *Contest, ways []int, count peek.Count, share int) {
	e.allow(min(limit.DecisionSteps, share/2))
	for i, rows := range count.Rows {
		var example []ll1.Lookahead
		for _, row := range rows {
			// Where a number decides, the longest row shows why it takes so many.
			if len(row) > 1 && (example == nil || c.Tokens > 0 && len(row) > len(example)) {
				example = peek.First(row)
			}
		}
		if example == nil && c.Needs != NeedsAmbiguous && e.search.Meter.OK() {
			example = e.search.Example(ways, i)
		}
		c.Ways[i].Rows = rows
		if example != nil {
			c.Ways[i].Example = shortened(e.tokens(example))
		}
	}
	if c.Needs == NeedsUnbounded && c.Cause == Unknown {
		c.Cause = Lookahead
	}
	if c.Cause == Lookahead || c.Cause == Unknown {
		c.Evidence = e.parting(c, count)
	}
}

// tryLongest is for a contest in which one way can be empty, and the first token tells the others apart.
func (e *Explainer) tryLongest(c *Contest, share int) {
	var stops, others []int
	var firsts []ll1.Set
	for _, way := range c.Ways {
		p := e.search.Plain.Productions[way.Production]
		if e.search.Shortest.Length(p.Body...) == grammar.Endless {
			return
		}
		if e.search.CanVanish(p.Body) {
			stops = append(stops, way.Production)
		} else {
			others = append(others, way.Production)
		}
		firsts = append(firsts, e.search.Sets.FirstOf(p.Body))
	}
	if len(stops) != 1 || !ll1.Overlap(firsts...).IsEmpty() || !e.allow(min(limit.DecisionSteps, 8*share)) {
		return
	}
	on := ll1.Union(firsts...).Without(firsts[c.wayOf(stops[0])])
	greed, isTried := e.search.TryGreed(stops[0], others, on)
	if !isTried {
		return
	}
	var isSeldomMeant bool
	c.Greed, isSeldomMeant = e.describeGreed(greed, c.On)
	if greed.Lost == nil {
		c.Needs, c.IsHarmless = NeedsLongest, c.Cause == Dangling && !isSeldomMeant
		for i := range c.Ways {
			c.Ways[i].Rows, c.Ways[i].IsDefault = [][]ll1.Set{{firsts[i]}}, c.Ways[i].Production == stops[0]
		}
	}
}
