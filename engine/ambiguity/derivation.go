package ambiguity

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/lr"
)

// derivation is a tree of the lowered grammar. Derivations share their parts and never change.
type derivation struct {
	symbol symbol
	// production is unset for a terminal.
	production int32
	children   []*derivation
	// length counts terminals and size nodes. Neither goes far past its limit.
	length, size int
}

// A longer witness would not help anyone. The trees of ε can be exponential, hence the second limit.
const (
	longestSentence = 200
	largestTree     = 5000
)

func (d *derivation) isTooLarge() bool { return d.length > longestSentence || d.size > largestTree }

func (s *searcher) derive(production int32, children []*derivation) *derivation {
	d := &derivation{symbol: s.Productions[production].Head, production: production, children: children, size: 1}
	for _, child := range children {
		d.length, d.size = min(d.length+child.length, longestSentence+1), min(d.size+child.size, largestTree+1)
	}
	return d
}

// simplest returns the derivations of shortest sentences of symbols.
func (s *searcher) simplest(symbols ...symbol) []*derivation {
	all := make([]*derivation, len(symbols))
	for i, of := range symbols {
		switch {
		case s.derivations[of] != nil:
		case s.IsTerminal(of):
			s.derivations[of] = &derivation{symbol: of, length: 1, size: 1}
		default:
			production := s.shortest.Production(of)
			s.derivations[of] = s.derive(int32(production), s.simplest(s.Productions[production].Body...))
		}
		all[i] = s.derivations[of]
	}
	return all
}

type moveKind uint8

const (
	start  moveKind = iota // each parse takes one of items
	read                   // both take symbol
	skip                   // one takes symbol as empty
	climb                  // one puts what it has finished before the dot of its item
	arrive                 // what one has finished is what its outer frame waits for
)

type move struct {
	kind   moveKind
	side   int
	symbol symbol
	items  [2]lr.Item
}

func climbTo(item lr.Item, side int) move {
	return move{kind: climb, side: side, items: [2]lr.Item{item, item}}
}

// parse builds the derivation of one side from its moves.
type parse struct {
	*searcher
	open     []openProduction
	finished *derivation
}

type openProduction struct {
	production int32
	children   []*derivation
}

func (p *parse) enter(item lr.Item, children []*derivation) {
	production := p.Production(item)
	if p.Next(item) == grammar.None {
		p.finished = p.derive(production, children)
	} else {
		p.open = append(p.open, openProduction{production, children})
	}
}

func (p *parse) apply(m move, side int) {
	switch item := m.items[side]; {
	case m.kind == start:
		p.enter(item, p.simplest(p.beforeDot(item)...))
	case m.kind == read || m.kind == skip && m.side == side:
		p.finished = p.simplest(m.symbol)[0]
	case m.kind == climb && m.side == side:
		p.enter(item, append(p.simplest(p.beforeDot(item-1)...), p.finished))
	case m.kind == arrive && m.side == side:
		outer := p.open[len(p.open)-1]
		p.open = p.open[:len(p.open)-1]
		p.enter(p.Item(outer.production, len(outer.children)+1), append(outer.children, p.finished))
	}
}

// replay returns the two derivations that the way to a unified node stands for.
func (s *searcher) replay(n *node) (pair [2]*derivation) {
	var moves []move
	for ; n != nil; n = n.parent {
		moves = append(moves, n.move)
	}
	s.Spend(len(moves))
	for side := range pair {
		p := &parse{searcher: s}
		for _, m := range slices.Backward(moves) {
			p.apply(m, side)
		}
		pair[side] = p.finished
	}
	return pair
}

// actions appends the nodes of d in the order in which an LR parser shifts or reduces them.
func (d *derivation) actions(into []*derivation) []*derivation {
	for _, child := range d.children {
		into = child.actions(into)
	}
	return append(into, d)
}

// passesPrecedence reports whether the table allows both derivations, in one context.
func (s *searcher) passesPrecedence(pair [2]*derivation, from []lr.State) bool {
	if s.automaton == nil || !s.automaton.Settled {
		return true
	}
	actions := [2][]*derivation{pair[0].actions(nil), pair[1].actions(nil)}
	return slices.ContainsFunc(from, func(state lr.State) bool {
		s.Spend(1 + (len(actions[0])+len(actions[1]))/smallWork)
		first, ok := s.run(state, actions[0])
		if !ok {
			return false
		}
		second, ok := s.run(state, actions[1])
		last := append(first, second...)
		return ok && slices.ContainsFunc(s.automaton.Tokens(), func(next symbol) bool { return s.allows(last, next) })
	})
}

// reduction is one that waits to see the next token.
type reduction struct {
	state      lr.State
	production int32
}

func (s *searcher) allows(reductions []reduction, next symbol) bool {
	return !slices.ContainsFunc(reductions, func(r reduction) bool { return !s.automaton.CanReduce(r.state, r.production, next) })
}

// run takes actions from a state, and returns the reductions after the last shift.
func (s *searcher) run(from lr.State, actions []*derivation) (waiting []reduction, ok bool) {
	stack := []lr.State{from}
	for _, d := range actions {
		switch {
		case d.symbol == s.Accept:
			return waiting, true
		case !s.IsTerminal(d.symbol):
			waiting = append(waiting, reduction{stack[len(stack)-1], d.production})
			stack = stack[:len(stack)-len(d.children)]
		case s.allows(waiting, d.symbol):
			waiting = waiting[:0]
		default:
			return nil, false
		}
		next := s.automaton.Shift(stack[len(stack)-1], d.symbol)
		if next == lr.NoState {
			return nil, false
		}
		stack = append(stack, next)
	}
	return waiting, true
}
