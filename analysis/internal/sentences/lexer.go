package sentences

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool/lexer"
	"bnfls/engine/earley"
	"bnfls/engine/grammar"
	"bnfls/engine/lexical"
)

// plainLexer reads the tokens that the analysis uses.
type plainLexer struct {
	*lexical.Scanner
	// end is a name such as EOF that has no rule, or None.
	end grammar.Symbol
}

// lexingReader returns nil where there is nothing for a lexer to do.
func lexingReader(doc *document.Document, start grammar.Symbol) *reader {
	if len(doc.Tokens()) == 0 && !doc.DeclaresLexer() {
		return nil
	}
	l := plainLexer{lexical.NewScanner(doc.Grammar, doc.Tokens(), doc.Skipped(), start), grammar.None}
	if l.Scanner == nil {
		return nil
	}
	if end, ok := doc.File.Named("EOF"); ok && doc.Grammar.Rule(end) == nil && doc.DeclaresLexer() {
		l.end = end
	}
	g := lexer.OverTokens(l.Symbols, l.Rules, start)
	return &reader{grammar: g, parser: earley.New(g, g.Start), lexer: l}
}

// Scan goes on past what it cannot read, which may be a part of an opaque piece.
func (l plainLexer) Scan(ctx context.Context, text string, budget *earley.Budget) (*lexer.Input, error) {
	const bytesPerToken = 2 // few programs have fewer
	in := &lexer.Input{Places: make([]earley.Place, 0, len(text)/bytesPerToken), Stops: make([]lexer.Stop, 0, len(text)/bytesPerToken)}
	isSkipped := func(t grammar.Symbol) bool { return l.Symbols[t].Skipped }
	for at := 0; at < len(text); {
		size, terminals, steps := l.Next(text[at:])
		budget.Steps -= 1 + steps
		if budget.Steps < 0 || ctx.Err() != nil {
			return nil, cmp.Or(ctx.Err(), earley.ErrBudget)
		}
		c, width := utf8.DecodeRuneInString(text[at:])
		found := grammar.Span{Start: at, End: at + cmp.Or(size, width)}
		at = found.End
		switch {
		case size == 0 && !unicode.IsSpace(c):
			in.Add(lexer.Stop{Span: found, Remark: "no token starts there"}, false)
		case slices.ContainsFunc(terminals, func(t grammar.Symbol) bool { return !isSkipped(t) }):
			in.Add(lexer.Found(found, &l.Symbols[terminals[0]]), false, terminals...)
		}
	}
	if l.end != grammar.None {
		in.Add(lexer.Stuck(len(text), "", ""), true, l.end)
	}
	in.Add(lexer.Stuck(len(text), "", ""), true)
	skipBlanks(in, text)
	return in, nil
}

// skipBlanks lets the parser pass over a token that is blank, such as a line end that only some rules ask for.
func skipBlanks(in *lexer.Input, text string) {
	for at := len(in.Places) - 2; at >= 0; at-- {
		place, next := &in.Places[at], in.Places[at+1]
		if stop := in.Stops[at]; strings.TrimSpace(text[stop.Start:stop.End]) != "" {
			continue
		}
		for _, later := range next.Tokens {
			if !slices.ContainsFunc(place.Tokens, func(t earley.Token) bool { return t.Terminal == later.Terminal }) {
				place.Tokens = append(place.Tokens, later)
			}
		}
		place.CanEnd = next.CanEnd
	}
}
