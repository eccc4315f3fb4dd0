// Package tool has what the parsers of Bison, ANTLR and Lark share: a lexer for text with program
// code in it, and a cursor over its lexemes. Each format has a package below this one.
package tool

import (
	"fmt"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// Reader is what the parsers of Bison, ANTLR and Lark share: a cursor over lexemes, and the
// bookkeeping of one definition.
type Reader struct {
	*parse.Builder
	lexemes []lexeme
	// Cursor is the number of the current lexeme.
	Cursor   int
	unclosed int

	// Rule is being defined, and Problem is its first mistake.
	Rule    grammar.Symbol
	Problem *parse.Problem
	depth   int
	// inner lists the names of symbols inside Declaration tokens, in order.
	inner []parse.Token
	// operands are those of the statement that is being read.
	operands []parse.Operand
}

// Len counts the lexemes so far.
func (r *Reader) Len() int { return len(r.lexemes) }

// ShapeAt looks ahead of the cursor, or behind it. Past the end or a limit it gives EndOfText.
func (r *Reader) ShapeAt(ahead int) Shape {
	if r.Cursor+ahead >= len(r.lexemes) || r.File.Limit != nil {
		return EndOfText
	}
	return r.lexemes[r.Cursor+ahead].shape
}

// SpanAt is empty, at the end of the text, where there is no such lexeme.
func (r *Reader) SpanAt(ahead int) parse.Span {
	if i := r.Cursor + ahead; i >= 0 && i < len(r.lexemes) {
		return r.Tokens[r.lexemes[i].token].Span
	}
	return parse.Span{Start: len(r.Source), End: len(r.Source)}
}

// TextAt is empty where there is no such lexeme.
func (r *Reader) TextAt(ahead int) string { return r.File.Source(r.SpanAt(ahead)) }

// Shape is that of the current lexeme.
func (r *Reader) Shape() Shape { return r.ShapeAt(0) }

// Text is that of the current lexeme.
func (r *Reader) Text() string { return r.TextAt(0) }

// Is reports whether the current lexeme has this text.
func (r *Reader) Is(text string) bool { return r.Shape() != EndOfText && r.Text() == text }

// OpensLine holds at the first lexeme of a line, and at the end of the text.
func (r *Reader) OpensLine() bool { return r.Shape() == EndOfText || r.lexemes[r.Cursor].opensLine }

// Since is the text from start to the end of the last lexeme taken.
func (r *Reader) Since(start int) parse.Span { return parse.Span{Start: start, End: r.SpanAt(-1).End} }

// Take gives the current lexeme its role and moves on.
func (r *Reader) Take(kind parse.TokenKind) parse.Span { return r.TakeSymbol(kind, grammar.None).Span }

// TakeSymbol is Take for a lexeme that is a symbol.
func (r *Reader) TakeSymbol(kind parse.TokenKind, symbol grammar.Symbol) grammar.Item {
	span := r.SpanAt(0)
	if r.Cursor < len(r.lexemes) {
		r.Tokens[r.lexemes[r.Cursor].token] = parse.Token{Kind: kind, Symbol: symbol, Span: span}
		r.Cursor++
	}
	return grammar.Item{Symbol: symbol, Span: span}
}

// TakeName takes the current lexeme as the name of a rule or token.
func (r *Reader) TakeName() grammar.Item { return r.TakeSymbol(parse.Name, r.Table.Name(r.Text())) }

// Accept takes the current lexeme if it has this text.
func (r *Reader) Accept(text string, kind parse.TokenKind) bool {
	if !r.Is(text) {
		return false
	}
	r.Take(kind)
	return true
}

// AcceptShape takes a lexeme that is no part of the model.
func (r *Reader) AcceptShape(found Shape) bool {
	if r.Shape() != found {
		return false
	}
	r.Take(parse.Declaration)
	return true
}

// Require takes a sign that is no part of the model, or reports that it is missing.
func (r *Reader) Require(sign string) {
	if !r.Accept(sign, parse.Declaration) {
		r.Expected("`" + sign + "`")
	}
}

// RequireShape is AcceptShape, but also reports what is missing.
func (r *Reader) RequireShape(found Shape, what string) bool {
	if r.Shape() != found {
		r.Expected(what)
	}
	return r.AcceptShape(found)
}

// Fail records a mistake, unless the statement already has one.
func (r *Reader) Fail(at parse.Span, format string, args ...any) {
	if r.Problem == nil {
		r.Problem = &parse.Problem{Span: at, Message: fmt.Sprintf(format, args...)}
	}
}

// Expected reports the current lexeme, or the place after the last one if that ends its line.
func (r *Reader) Expected(what string) {
	switch {
	case r.Shape() == Unclosed:
		r.Fail(r.SpanAt(0), "this %s is never closed", unclosedName(r.Text()))
	case r.OpensLine() && r.Cursor > 0:
		r.Fail(r.SpanAt(-1), "expected %s after this", what)
	default:
		r.Fail(r.SpanAt(0), "expected %s here", what)
	}
}

// Unexpected reports the current lexeme as out of place.
func (r *Reader) Unexpected(where string) {
	if r.Shape() == Unclosed {
		r.Expected("")
	}
	r.Fail(r.SpanAt(0), "%s does not allow this %s", r.File.Dialect.Title, where)
}

func unclosedName(text string) string {
	switch {
	case strings.HasPrefix(text, "/*"):
		return "comment"
	case scan.OneOf(text[0], `'"`):
		return "string"
	case strings.HasPrefix(text, "%{"):
		return "%{"
	}
	return text[:1]
}

// SkipUntil passes over text after a mistake. Names in it still count as uses.
func (r *Reader) SkipUntil(stop func() bool) {
	for r.Shape() != EndOfText && !stop() {
		if r.Shape() == Word {
			r.Kept = append(r.Kept, r.Table.Name(r.Text()))
		}
		r.Take(parse.Invalid)
	}
}

// EndStatement records the mistake, if any, of something that is not a definition.
func (r *Reader) EndStatement() {
	if r.Problem != nil {
		r.File.Errors = append(r.File.Errors, *r.Problem)
	}
	r.Problem = nil
}
