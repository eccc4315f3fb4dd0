// Package lexer has what the lexers of all tools have in common: the form in which they hand a
// text to the parser.
package lexer

import (
	"context"
	"slices"

	"bnfls/engine/earley"
	"bnfls/engine/grammar"
)

// Lexer divides texts into tokens as a tool does. It is safe for concurrent use.
type Lexer interface {
	// Scan fails only when it runs out of budget or ctx ends.
	Scan(ctx context.Context, text string, budget *earley.Budget) (*Input, error)
}

// Input has an entry in each list for each place between tokens.
type Input struct {
	Places []earley.Place
	// Gaps run from the end of the token before to the start of the next.
	Gaps  []grammar.Span
	Stops []Stop
}

// Stop is what to tell the user if the parser gets no further than a place.
type Stop struct {
	// Span is the token that stands there. It is empty if there is none.
	grammar.Span
	// Remark says what the lexer made of it, where the text does not show that.
	Remark string
	// Doubt says why the tool might go on all the same, or is empty.
	Doubt string
}

// Add appends a place, from which each of terminals leads over the stop's token to the next place.
func (in *Input) Add(stop Stop, canEnd bool, terminals ...grammar.Symbol) {
	at, place, gap := len(in.Places), earley.Place{CanEnd: canEnd}, grammar.Span{End: stop.Start}
	for _, terminal := range terminals {
		place.Tokens = append(place.Tokens, earley.Token{Terminal: terminal, Start: at, End: at + 1})
	}
	if at > 0 {
		gap.Start = in.Stops[at-1].End
	}
	in.Places, in.Gaps, in.Stops = append(in.Places, place), append(in.Gaps, gap), append(in.Stops, stop)
}

// Found is the stop at a token.
func Found(at grammar.Span, token *grammar.Info) Stop {
	if !token.Lexical {
		return Stop{Span: at}
	}
	return Stop{Span: at, Remark: "the lexer reads it as " + grammar.SetOff(token.Spelling)}
}

// Stuck is the stop where the lexer can read nothing.
func Stuck(at int, remark, doubt string) Stop {
	return Stop{grammar.Span{Start: at, End: at}, remark, doubt}
}

// ParserRules returns the rules that no lexer reads. The caller may change them, but not their alternatives in place.
func ParserRules(g *grammar.Grammar) (rules []*grammar.Rule) {
	for _, rule := range g.Rules {
		if !g.Symbols[rule.Symbol].Lexical {
			rules = append(rules, new(*rule))
		}
	}
	return rules
}

// OverTokens makes a grammar of parser rules in which each lexer rule is a terminal. A start that is
// one of those gets an added rule that leads to it.
func OverTokens(symbols []grammar.Info, rules []*grammar.Rule, start grammar.Symbol) *grammar.Grammar {
	symbols = slices.Clone(symbols)
	for i := range symbols {
		if symbols[i].Lexical && symbols[i].Kind == grammar.Nonterminal {
			symbols[i].Kind = grammar.Token
		}
	}
	if symbols[start].Lexical {
		alts := []grammar.Alt{{Items: []grammar.Item{{Symbol: start}}}}
		symbols = append(symbols, grammar.Info{Added: &grammar.Added{Role: grammar.NewStart, Parent: start, Other: grammar.None}})
		start = grammar.Symbol(len(symbols) - 1)
		rules = []*grammar.Rule{{Symbol: start, Alts: alts}}
	}
	return grammar.New(symbols, rules, start, nil)
}
