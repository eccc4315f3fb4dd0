package sentences

import (
	"context"
	"slices"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool"
	"bnfls/analysis/internal/tool/lexer"
	"bnfls/engine/earley"
	"bnfls/engine/grammar"
)

// reader is a parser, with the lexer that feeds it if there is one.
type reader struct {
	grammar *grammar.Grammar
	parser  *earley.Parser
	lexer   lexer.Lexer
	// doubt says why no rejection can be trusted, or is empty.
	doubt string
	// loose reads a sentence that is not accepted, where the tokens are only a guess.
	loose *reader
	// err says that there is no such start.
	err error
}

func plainReader(doc *document.Document, start string) *reader {
	rule, err := doc.RuleNamed(start)
	if err != nil {
		return &reader{err: err}
	}
	return &reader{grammar: doc.Grammar, parser: earley.New(doc.Grammar, rule)}
}

// ownReader is for a grammar whose format has no lexer.
func ownReader(doc *document.Document, start string, plain func() *reader) *reader {
	rule, err := doc.RuleNamed(start)
	if err != nil {
		return &reader{err: err}
	}
	r := lexingReader(doc, rule)
	if r == nil {
		return plain()
	}
	if !doc.DeclaresLexer() {
		r.loose = plain()
	}
	return r
}

func toolReader(doc *document.Document, start string, plain func() *reader) *reader {
	if isSketch(doc) {
		return ownReader(doc, start, plain)
	}
	whole, missing := tool.Of(doc).Whole(doc)
	if missing != "" {
		partial := *plain()
		partial.doubt = missing
		return &partial
	}
	rule, err := whole.RuleNamed(start)
	if err != nil {
		return &reader{err: err}
	}
	l, g := tool.Of(doc).Lexer(whole, rule)
	if l == nil {
		return ownReader(doc, start, plain)
	}
	return &reader{grammar: g, parser: earley.New(g, g.Start), lexer: l}
}

// isSketch holds for text that only borrows a tool's notation, as a fence may, and spells out no lexer.
func isSketch(doc *document.Document) bool {
	isLexical := func(info grammar.Info) bool { return info.Lexical }
	isUndefined := func(info grammar.Info) bool { return info.Kind == grammar.Token && !doc.IsDeclared(info.Name) }
	symbols := doc.Grammar.Symbols
	return !doc.File.DefinesEveryName() && len(doc.File.Imports) == 0 && (!slices.ContainsFunc(symbols, isLexical) || slices.ContainsFunc(symbols, isUndefined))
}

// reading is what a reader made of one text.
type reading struct {
	grammar *grammar.Grammar
	text    string
	// input is nil if there is no lexer.
	input  *lexer.Input
	result *earley.Result
	// stop is set for a rejection.
	stop lexer.Stop
	// isLoose says that the text is accepted only with no lexer.
	isLoose bool
}

func (r *reader) read(ctx context.Context, text string, tokens bool, budget *earley.Budget) (read *reading, err error) {
	read = &reading{grammar: r.grammar, text: text}
	if r.err != nil {
		return nil, r.err
	} else if r.lexer == nil {
		read.result, err = r.parser.Parse(ctx, text, tokens, budget)
	} else if read.input, err = r.lexer.Scan(ctx, text, budget); err == nil {
		read.result, err = r.parser.ParsePlaces(ctx, read.input.Places, budget)
	}
	switch {
	case err != nil || read.result.Verdict != earley.Rejected:
	case read.input == nil:
		read.stop = lexer.Stop{Span: grammar.Span{Start: read.result.At}, Doubt: r.doubt}
	default:
		read.stop = read.input.Stops[read.result.At]
	}
	if err != nil || r.loose == nil || read.result.Verdict == earley.Accepted {
		return read, err
	}
	// The lexer's rejection names tokens, so it stands unless the text gets further without one.
	loose, err := r.loose.read(ctx, text, false, budget)
	if err != nil || loose.result.Verdict == earley.Rejected && read.result.Verdict == earley.Rejected && loose.stop.Start <= read.stop.End {
		return read, err
	}
	loose.isLoose = loose.result.Verdict == earley.Accepted
	return loose, nil
}

func (r *reading) spanOf(tree *earley.Tree) grammar.Span {
	if r.input == nil {
		return grammar.Span{Start: tree.Start, End: tree.End}
	}
	end := r.input.Gaps[tree.End].Start
	return grammar.Span{Start: min(r.input.Gaps[tree.Start].End, end), End: end}
}

// spell never returns nil.
func (r *reading) spell(symbols []grammar.Symbol) []string {
	names := make([]string, len(symbols))
	for i, s := range symbols {
		names[i] = document.ClipName(r.grammar.Symbols[s].Spelling)
	}
	return names
}
