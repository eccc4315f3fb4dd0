// Package ll1 computes FIRST and FOLLOW, and finds where one token of lookahead is not enough.
package ll1

import (
	"errors"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
)

type symbol = grammar.Symbol

// errTooLarge reports a grammar whose sets pass the limit.
var errTooLarge = errors.New("the FIRST and FOLLOW sets of this grammar are too large to compute")

// Sets holds FIRST and FOLLOW for every symbol. It is safe for concurrent use.
type Sets struct {
	plain         *grammar.Plain
	nullable      grammar.Nullable
	lookaheads    []lookaheadInfo
	first, follow []Set
}

// Analyse solves both sets with one pass over the components of "includes", after DeRemer and Pennello.
func Analyse(plain *grammar.Plain) (*Sets, error) {
	count := plain.SymbolCount()
	s := &Sets{plain: plain, first: make([]Set, count), follow: make([]Set, count)}
	s.nullable, _ = plain.Nullable()
	s.assignLookaheads()
	for of, info := range plain.Source.Symbols {
		s.nullable[of] = s.nullable[of] && !info.Lexical
	}
	u := newUnion(len(s.lookaheads))

	edges := make([]grammar.Edge, 0, len(plain.Productions))
	for _, p := range plain.Productions {
		if s.isToken(p.Head) {
			continue
		}
		for _, next := range p.Body {
			if edges = append(edges, grammar.Edge{From: p.Head, To: next}); !s.nullable[next] {
				break
			}
		}
	}
	solve(s.first, grammar.NewGraph(count, edges), u)

	// What follows a symbol inside a production is a node of its own, so that each is gathered once.
	follow := s.follow
	for _, start := range append([]symbol{plain.Source.Start}, plain.Source.Entries...) {
		if start != grammar.None {
			follow[start] = SetOf(End)
		}
	}
	edges = edges[:0]
	for _, p := range plain.Productions {
		after := p.Head
		for i := len(p.Body) - 1; i >= 0; i-- {
			if !plain.IsTerminal(p.Body[i]) {
				edges = append(edges, grammar.Edge{From: p.Body[i], To: after})
			}
			if i > 0 && !plain.IsTerminal(p.Body[i-1]) {
				node := symbol(len(follow))
				if follow = append(follow, s.first[p.Body[i]]); s.nullable[p.Body[i]] {
					edges = append(edges, grammar.Edge{From: node, To: after})
				}
				after = node
			}
		}
	}
	solve(follow, grammar.NewGraph(len(follow), edges), u)
	if u.work > limit.SetSteps {
		return nil, errTooLarge
	}
	s.follow = follow[:count]
	return s, nil
}

// isToken holds for a lexer's rule, which the parser sees as one token, and for the groups in it.
func (s *Sets) isToken(head symbol) bool {
	return s.plain.Source.Symbols[s.plain.Owner(head)].Lexical
}

// solve adds to each set those that it has an edge to.
func solve(sets []Set, includes *grammar.Graph, u *union) {
	includes.Components(func(members []symbol) {
		if u.work > limit.SetSteps || len(includes.From(members[0])) == 0 {
			return
		}
		for _, member := range members {
			u.add(sets[member])
			for _, e := range includes.From(member) {
				u.add(sets[e.To])
			}
		}
		set := u.take()
		for _, member := range members {
			sets[member] = set
		}
	})
}

// IsNullable reports whether s can be empty.
func (s *Sets) IsNullable(of symbol) bool { return s.nullable[of] }

// First is what s can start with.
func (s *Sets) First(of symbol) Set { return s.first[of] }

// Follow is what can come after s. As in the textbook, unused rules contribute too.
func (s *Sets) Follow(of symbol) Set { return s.follow[of] }

// Predict is the lookaheads on which a parser takes p: its column entries in the LL(1) table.
func (s *Sets) Predict(p grammar.Production) Set {
	u := newUnion(len(s.lookaheads))
	s.addPredict(u, p)
	return u.take()
}

// FirstOf is what a sequence can start with.
func (s *Sets) FirstOf(body []symbol) Set {
	u := newUnion(len(s.lookaheads))
	s.addFirst(u, body)
	return u.take()
}

func (s *Sets) addFirst(u *union, body []symbol) (nullable bool) {
	for _, next := range body {
		if u.add(s.first[next]); !s.nullable[next] {
			return false
		}
	}
	return true
}

func (s *Sets) addPredict(u *union, p grammar.Production) {
	if s.addFirst(u, p.Body) {
		u.add(s.follow[p.Head])
	}
}
