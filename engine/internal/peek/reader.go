// Package peek follows the ways of a decision token by token, to learn how far a predictive parser
// must look. What follows the decision is any use of its rule, as for a parser with one function for
// each rule, so the count is that of strong LL(k).
package peek

import (
	"bnfls/engine/grammar"
	"bnfls/engine/internal/budget"
	"bnfls/engine/internal/pairs"
	"bnfls/engine/ll1"
)

type symbol = grammar.Symbol

// Reader holds what all decisions of one grammar share. It is not safe for concurrent use.
type Reader struct {
	*pairs.Runner
	// Meter bounds the work. The caller sets its limit.
	Meter  budget.Meter
	inputs *ll1.Inputs
	rules  map[symbol]*rule

	// These belong to one move. alike shrinks to the tokens that would have made the same move as token.
	token   ll1.Lookahead
	alike   ll1.Set
	entered map[symbol]*frame
	climbed map[symbol]bool
	shifted []item
	seen    map[item]bool
}

// rule sets apart the productions that are one terminal, so that a list of keywords is one move.
type rule struct {
	single       ll1.Set
	afterSingle  pairs.Place
	otherIndexes []int32
}

// frame is a rule that has been entered, with the items that go on after it. Frames form a graph, which
// has a loop for left recursion.
type frame struct {
	returns []item
	// endsInput marks the bottom of a stack that is known in full.
	endsInput bool
}

// item is a place in a production. With no frame, any use of its rule can follow.
type item struct {
	pairs.Place
	in *frame
}

// state is all that one way can be in the middle of.
type state struct {
	items []item
	// left has the rules with no frame that may have ended.
	left []symbol
	next ll1.Set
}

// NewReader does its work when it is asked.
func NewReader(g *pairs.Runner) *Reader {
	return &Reader{Runner: g, rules: map[symbol]*rule{}, entered: map[symbol]*frame{}, climbed: map[symbol]bool{}, seen: map[item]bool{}}
}

// settle goes on from items over all that reads nothing.
func (r *Reader) settle(items ...item) (s state) {
	var nexts []ll1.Set
	for len(items) > 0 {
		it := items[len(items)-1]
		items = items[:len(items)-1]
		if r.seen[it] {
			continue
		}
		r.seen[it] = true
		switch p := r.Plain.Productions[it.Production]; {
		case int(it.Dot) < len(p.Body):
			s.items, nexts = append(s.items, it), append(nexts, r.Sets.First(p.Body[it.Dot]))
			if r.Nullable[p.Body[it.Dot]] {
				it.Dot++
				items = append(items, it)
			}
		// Nothing follows an unused rule, which may yet be called on a whole input.
		case it.in == nil && r.Sets.Follow(p.Head).IsEmpty(), it.in != nil && it.in.endsInput:
			nexts = append(nexts, ll1.SetOf(ll1.End))
		case it.in == nil:
			s.left, nexts = append(s.left, p.Head), append(nexts, r.Sets.Follow(p.Head))
		default:
			items = append(items, it.in.returns...)
		}
	}
	r.Meter.Spend(1 + stepsPerItem*len(r.seen))
	clear(r.seen)
	s.next = ll1.Union(nexts...)
	return s
}

// stepsPerItem is how many symbols can be ruled out in the time that keeping an item takes.
const stepsPerItem = 4

// read moves a state over a token. It narrows alike, and its result holds for all tokens left there.
func (r *Reader) read(from state, token ll1.Lookahead) state {
	r.token, r.shifted = token, r.shifted[:0]
	if !r.takes(from.next) {
		return state{}
	}
	for _, it := range from.items {
		r.enter(it)
	}
	for _, s := range from.left {
		r.climb(s)
	}
	clear(r.entered)
	clear(r.climbed)
	return r.settle(r.shifted...)
}

func (r *Reader) takes(tokens ll1.Set) bool {
	r.Meter.Spent++
	if tokens.Has(r.token) {
		r.alike = r.alike.Intersection(tokens)
		return true
	}
	r.alike = r.alike.Without(tokens)
	return false
}

// enter goes into the symbol that an item stands before, if that can start with the token.
func (r *Reader) enter(it item) {
	s := r.Plain.Productions[it.Production].Body[it.Dot]
	it.Dot++
	switch {
	case !r.takes(r.Sets.First(s)):
	case r.Plain.IsTerminal(s) || r.Plain.Helper(s) == nil && r.Plain.Source.Symbols[s].Lexical:
		r.shifted = append(r.shifted, it)
	case r.entered[s] != nil:
		r.entered[s].returns = append(r.entered[s].returns, it)
	default:
		in, rule := &frame{returns: []item{it}}, r.ruleOf(s)
		r.entered[s] = in
		r.Meter.Spent += stepsPerItem
		if r.takes(rule.single) {
			r.shifted = append(r.shifted, item{rule.afterSingle, in})
		}
		for _, production := range rule.otherIndexes {
			r.walk(item{pairs.Place{Production: production}, in})
		}
	}
}

// walk enters each symbol that can come next in a production, and reports whether all can be empty.
func (r *Reader) walk(it item) bool {
	for body := r.Plain.Productions[it.Production].Body; int(it.Dot) < len(body); it.Dot++ {
		r.enter(it)
		if !r.Nullable[body[it.Dot]] {
			return false
		}
	}
	return true
}

// climb goes on after each use of a rule that has ended.
func (r *Reader) climb(s symbol) {
	if !r.takes(r.Sets.Follow(s)) || r.climbed[s] {
		return
	}
	r.climbed[s] = true
	for _, use := range r.Uses[s] {
		use.Dot++
		if r.walk(item{use, nil}) {
			r.climb(r.Plain.Productions[use.Production].Head)
		}
	}
}

func (r *Reader) ruleOf(s symbol) *rule {
	if known := r.rules[s]; known != nil {
		return known
	}
	made := &rule{}
	var singles []ll1.Set
	from, _ := r.Plain.Range(s)
	for i, p := range r.Plain.Of(s) {
		if len(p.Body) == 1 && r.Plain.IsTerminal(p.Body[0]) {
			singles, made.afterSingle = append(singles, r.Sets.First(p.Body[0])), pairs.Place{Production: int32(from + i), Dot: 1}
		} else {
			made.otherIndexes = append(made.otherIndexes, int32(from+i))
		}
	}
	made.single, r.rules[s] = ll1.Union(singles...), made
	return made
}

// starts puts each way at the start of its production.
func (r *Reader) starts(ways []int, in *frame) []state {
	states := make([]state, len(ways))
	for i, production := range ways {
		states[i] = r.settle(item{pairs.Place{Production: int32(production)}, in})
	}
	return states
}

// readAll moves each state over a token, and returns those of among that would have done the same.
func (r *Reader) readAll(states []state, token ll1.Lookahead, among ll1.Set) ([]state, ll1.Set) {
	r.alike = among
	moved := make([]state, len(states))
	for i := range states {
		moved[i] = r.read(states[i], token)
	}
	return moved, r.alike
}

// contested has the tokens that several states can read next.
func contested(states []state) ll1.Set {
	nexts := make([]ll1.Set, len(states))
	for i := range states {
		nexts[i] = states[i].next
	}
	return ll1.Overlap(nexts...)
}
