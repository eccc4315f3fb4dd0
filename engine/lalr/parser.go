package lalr

import (
	"context"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/lr"
)

// Parser is a generated parser between two tokens, for a lexer that asks it what may come next. It is immutable.
type Parser struct {
	Counts
	a     *lr.Automaton
	stack *lr.Stack
}

// NewParser has read nothing yet. It fails as Build does.
func NewParser(ctx context.Context, g *grammar.Grammar, steps int) (Parser, error) {
	a, err := lr.Build(ctx, g, lr.Options{Roots: []symbol{g.Start}, AsGenerated: true, AllLookaheads: true, Steps: steps})
	if err != nil {
		return Parser{}, err
	}
	return Parser{Counts{a.ShiftReduce, a.ReduceReduce}, a, (*lr.Stack)(nil).Push(0)}, nil
}

// HasAction reports whether the table has an entry for token. Reading it can still fail after some reductions.
func (p Parser) HasAction(token grammar.Symbol) bool {
	// A start that derives nothing has no states.
	return p.a.StateCount() > 0 && len(p.a.Moves(nil, p.stack.State, token)) > 0
}

// ExpectsBoth reports whether some state of the table has an entry for each of two tokens.
func (p Parser) ExpectsBoth(first, second grammar.Symbol) bool {
	for state := range lr.State(p.a.StateCount()) {
		if len(p.a.Moves(nil, state, first)) > 0 && len(p.a.Moves(nil, state, second)) > 0 {
			return true
		}
	}
	return false
}

// Read returns the parser after token, with each conflict settled by default.
func (p Parser) Read(token grammar.Symbol) (after Parser, ok bool) {
	// Such a parser can reduce for ever.
	for steps := (p.stack.Depth + 2) * p.a.StateCount(); steps > 0; steps-- {
		moves := p.a.Moves(nil, p.stack.State, token)
		if len(moves) == 0 {
			break
		}
		if p.stack = p.a.Make(p.stack, moves[0], token); moves[0] == lr.ShiftMove {
			return p, true
		}
	}
	return p, false
}

// CanEnd reports whether the parser accepts what it has read.
func (p Parser) CanEnd() bool {
	_, ok := p.Read(p.a.End)
	return ok
}
