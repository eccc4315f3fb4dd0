package document

import (
	"context"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
)

// EntryPoints has the start first.
func (doc *Document) EntryPoints() []grammar.Symbol {
	roots := []grammar.Symbol{doc.Grammar.Start}
	for _, entry := range doc.Grammar.Entries {
		if entry != doc.Grammar.Start {
			roots = append(roots, entry)
		}
	}
	return roots
}

// BuildAutomaton makes the automaton of a parser that reads each inferred token as one terminal. A token that
// can be empty is none to a lexer, and stays a rule.
func (doc *Document) BuildAutomaton(ctx context.Context, steps int) (*lalr.Automaton, error) {
	g := *doc.Grammar
	g.Symbols = slices.Clone(g.Symbols)
	for _, token := range doc.Tokens() {
		g.Symbols[token].Lexical = !doc.Nullable()[token]
	}
	return lalr.Build(ctx, &g, doc.EntryPoints(), steps)
}

// Expects reports whether the file declares just these conflicts.
func (doc *Document) Expects(counts lalr.Counts) bool {
	expect := doc.Grammar.Expect
	return expect != nil && doc.IsExpected(expect.ShiftReduce, counts.ShiftReduce) && doc.IsExpected(expect.ReduceReduce, counts.ReduceReduce)
}

// IsExpected allows for a state that is split to have its conflicts several times.
func (doc *Document) IsExpected(declared, count int) bool {
	return declared == count || doc.Grammar.SplitsStates && count > 0 && declared > count
}
