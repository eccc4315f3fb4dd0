// Package earley parses sentences with any context-free grammar, and counts and builds their trees.
package earley

import (
	"context"
	"errors"
	"slices"
	"sync"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
)

type symbol = grammar.Symbol

// ErrBudget reports a sentence that needs more steps than were allowed.
var ErrBudget = errors.New("the sentence needs more work than the limit allows")

// Parser is safe for concurrent use.
type Parser struct {
	plain    *grammar.Plain
	start    symbol
	nullable grammar.Nullable
	// sets prune what the next terminal rules out, which saves most of the work. They may be nil.
	sets      *ll1.Sets
	terminals func() *terminalIndex
}

// New makes a parser for the sentences of start.
func New(g *grammar.Grammar, start symbol) *Parser {
	// The sets take a lexer's rule as one token, but the parser reads its characters.
	symbols := slices.Clone(g.Symbols)
	for i := range symbols {
		symbols[i].Lexical = false
	}
	p := &Parser{plain: grammar.Lower(grammar.New(symbols, g.Rules, start, nil)), start: start}
	p.nullable, _ = p.plain.Nullable()
	p.sets, _ = ll1.Analyse(p.plain)
	p.terminals = sync.OnceValue(func() *terminalIndex {
		index := indexTerminals(g.Symbols)
		index.exact = g.Exact
		return index
	})
	return p
}

// Verdict is whether a sentence is in the language.
type Verdict uint8

// A sentence is Unknown when the answer depends on an opaque piece.
const (
	Rejected Verdict = iota
	Accepted
	Unknown
)

// Result is the outcome of one parse.
type Result struct {
	Verdict Verdict
	// At is the byte offset at which a rejected sentence goes wrong, and Expected what could have
	// stood there. CouldEnd says that the sentence could have ended there instead.
	At       int
	Expected []symbol
	CouldEnd bool
	// Opaque lists pieces that an Unknown verdict depends on.
	Opaque []symbol

	chart *chart
}

// Budget is the number of parser steps left. Parses that share one use it up together.
type Budget struct{ Steps int }

// Parse reads text, with blanks allowed between terminals. With tokens, blanks must separate them.
func (p *Parser) Parse(ctx context.Context, text string, tokens bool, budget *Budget) (*Result, error) {
	in := &textInput{index: p.terminals(), text: text, tokens: tokens}
	// Reading blanks only where the grammar has them comes first, so that skipping adds no trees.
	if in.skipsBlanks = tokens; !tokens && in.index.matchesBlanks {
		if c, err := p.run(ctx, in, budget, pruneAll); err != nil || len(c.roots) > 0 {
			return c.accepted(), err
		}
	}
	in.skipsBlanks = true
	result, err := p.decide(ctx, in, budget)
	if err == nil && result.Verdict == Rejected {
		result.At = in.skipBlanks(result.At)
	}
	return result, err
}

// decide tries the opaque pieces as wildcards only if the sentence fails without them.
func (p *Parser) decide(ctx context.Context, in input, budget *Budget) (*Result, error) {
	c, err := p.run(ctx, in, budget, pruneAll)
	if err != nil || len(c.roots) > 0 {
		return c.accepted(), err
	}
	if len(p.terminals().opaque) > 0 {
		c, err = p.run(ctx, withWildcards{in}, budget, 0)
	} else {
		// Pruning hides what was expected, so the last place is looked at again without it.
		c, err = p.run(ctx, in, budget, c.furthest)
	}
	switch {
	case err != nil:
		return nil, err
	case len(c.roots) > 0:
		return &Result{Verdict: Unknown, Opaque: c.opaqueInTree()}, nil
	}
	return c.rejected(), nil
}

// Accepts reports whether a sequence of terminals is a sentence. Each terminal matches only itself.
func (p *Parser) Accepts(ctx context.Context, sentence []symbol, budget *Budget) (bool, error) {
	c, err := p.run(ctx, symbolInput(sentence), budget, pruneAll)
	return err == nil && len(c.roots) > 0, err
}

func (c *chart) accepted() *Result {
	if len(c.roots) == 0 {
		return nil
	}
	return &Result{Verdict: Accepted, chart: c}
}

func (c *chart) rejected() *Result {
	r := &Result{At: c.furthest}
	set := c.sets[c.furthest]
	for _, w := range set.waiting {
		if c.plain.IsTerminal(w.symbol) {
			r.Expected = append(r.Expected, w.symbol)
		}
	}
	r.CouldEnd = set.endsSentence
	return r
}
