// Package antlrtree finds, among the trees of an ambiguous sentence, the one that ANTLR 4 builds. At each
// decision ANTLR takes the first way that leads to a whole parse, loops are greedy, and it parses a
// left-recursive rule by precedence climbing, with the earliest alternative binding tightest.
package antlrtree

import (
	"slices"

	"bnfls/engine/earley"
	"bnfls/engine/grammar"
)

// Find returns nil if there is no tree, or if it takes more than the steps. Each token of places must lead to the next.
func Find(g *grammar.Grammar, places []earley.Place, steps int) *earley.Tree {
	p := &parser{g: g, places: places, steps: steps, known: map[call][]*earley.Tree{}}
	trees := p.rule(call{g.Start, 0, 0})
	whole := slices.IndexFunc(trees, func(tree *earley.Tree) bool { return places[tree.End].CanEnd })
	if whole < 0 || !p.spendOn(trees[whole]) {
		return nil
	}
	return trees[whole]
}

// parser lists the ways to parse each piece in ANTLR's order of preference. Of two that end at one
// place the later can never be chosen, so it keeps only the first.
type parser struct {
	g      *grammar.Grammar
	places []earley.Place
	steps  int
	known  map[call][]*earley.Tree
}

// call is a rule at a place. It takes only the operators whose precedence is least or more.
type call struct {
	rule      grammar.Symbol
	at, least int
}

// way is a part of an alternative, parsed up to end. Its children are linked from the last.
type way struct {
	end    int
	last   *earley.Tree
	before *way
}

func (w *way) then(child *earley.Tree) *way { return &way{child.End, child, w} }

func (w *way) tree(of call) *earley.Tree {
	tree := &earley.Tree{Symbol: of.rule, Start: of.at, End: w.end}
	for ; w.last != nil; w = w.before {
		tree.Children = append(tree.Children, w.last)
	}
	slices.Reverse(tree.Children)
	return tree
}

func (p *parser) spend(steps int) bool {
	p.steps -= steps
	return p.steps >= 0
}

// spendOn counts each node wherever it stands, since the trees of ε share their parts and can be exponential.
func (p *parser) spendOn(tree *earley.Tree) bool {
	return p.spend(1) && !slices.ContainsFunc(tree.Children, func(child *earley.Tree) bool { return !p.spendOn(child) })
}

func (p *parser) rule(c call) (trees []*earley.Tree) {
	if known, isKnown := p.known[c]; isKnown {
		return known
	}
	p.known[c] = nil // for left recursion that ANTLR rejects
	rule, seen := p.g.Rule(c.rule), map[int]bool{}
	operators := operatorsOf(rule)
	var climb func(parsed *way)
	climb = func(parsed *way) {
		if seen[parsed.end] {
			return
		}
		seen[parsed.end] = true
		left := parsed.tree(c)
		p.spend(len(left.Children))
		for _, i := range operators {
			if precedenceOf(rule, i) >= c.least {
				p.alternative(rule, i, (&way{}).then(left), climb)
			}
		}
		trees = append(trees, left)
	}
	for i := range rule.Alts {
		if !slices.Contains(operators, i) {
			p.alternative(rule, i, &way{end: c.at}, climb)
		}
	}
	p.known[c] = trees
	return trees
}

func precedenceOf(rule *grammar.Rule, alternative int) int { return len(rule.Alts) - alternative }

func startsWithItself(rule *grammar.Rule, alt grammar.Alt) bool {
	return len(alt.Items) > 1 && alt.Items[0].Symbol == rule.Symbol
}

func endsWithItself(rule *grammar.Rule, alt grammar.Alt) bool {
	return len(alt.Items) > 1 && alt.Items[len(alt.Items)-1].Symbol == rule.Symbol
}

// operatorsOf lists the left-recursive alternatives as ANTLR tries them: the binary ones first.
func operatorsOf(rule *grammar.Rule) []int {
	var binary, postfix []int
	for i, alt := range rule.Alts {
		if startsWithItself(rule, alt) && endsWithItself(rule, alt) {
			binary = append(binary, i)
		} else if startsWithItself(rule, alt) {
			postfix = append(postfix, i)
		}
	}
	return append(binary, postfix...)
}

// alternative goes on from its left operand, if it has one. Only a last operand gets a precedence.
func (p *parser) alternative(rule *grammar.Rule, i int, from *way, done func(*way)) {
	alt, least := rule.Alts[i], precedenceOf(rule, i)
	items := alt.Items
	if startsWithItself(rule, alt) {
		items = items[1:]
		if alt.Marks == nil || !alt.Marks.RightAssoc {
			least++
		}
	}
	if !endsWithItself(rule, alt) {
		p.sequence(items, done)(from)
		return
	}
	p.sequence(items[:len(items)-1], func(w *way) { p.call(call{rule.Symbol, w.end, least}, w, done) })(from)
}

func (p *parser) call(c call, from *way, done func(*way)) {
	for _, tree := range p.rule(c) {
		if p.spend(1) {
			done(from.then(tree))
		}
	}
}

// sequence returns the function that parses items, and hands each way to done.
func (p *parser) sequence(items []grammar.Item, done func(*way)) func(*way) {
	for _, item := range slices.Backward(items) {
		done = p.item(item, done)
	}
	return done
}

func (p *parser) item(item grammar.Item, done func(*way)) func(*way) {
	p.spend(1)
	switch {
	case item.Group != nil:
		return p.group(item.Group, p.once(done))
	case p.g.Rule(item.Symbol) != nil:
		next := p.once(done)
		return func(w *way) { p.call(call{item.Symbol, w.end, 0}, w, next) }
	}
	return func(w *way) {
		if slices.ContainsFunc(p.places[w.end].Tokens, func(t earley.Token) bool { return t.Terminal == item.Symbol }) {
			done(w.then(&earley.Tree{Symbol: item.Symbol, Start: w.end, End: w.end + 1}))
		}
	}
}

func (p *parser) group(g *grammar.Group, done func(*way)) func(*way) {
	var alternatives []func(*way)
	round := func(w *way) {
		for _, alternative := range alternatives {
			alternative(w)
		}
	}
	roundOrNot := p.once(func(w *way) {
		round(w)
		done(w)
	})
	afterRound := done
	if g.Repeats() {
		afterRound = roundOrNot
	}
	for _, alt := range g.Alts {
		alternatives = append(alternatives, p.sequence(alt.Items, afterRound))
	}
	if g.Min == 0 {
		return roundOrNot
	}
	return round
}

// once passes on only the first way to each place.
func (p *parser) once(done func(*way)) func(*way) {
	var seen map[int]bool
	return func(w *way) {
		if seen[w.end] || !p.spend(1) {
			return
		}
		if seen == nil {
			seen = map[int]bool{}
		}
		seen[w.end] = true
		done(w)
	}
}
