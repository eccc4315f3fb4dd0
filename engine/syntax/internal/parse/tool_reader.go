package parse

import (
	"fmt"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

// toolReader is what the parsers of Bison, ANTLR and Lark share: a cursor over lexemes, and the
// bookkeeping of one definition.
type toolReader struct {
	*builder
	lexemes  []lexeme
	at       int
	unclosed int

	// rule is being defined, and problem is its first mistake.
	rule    grammar.Symbol
	problem *Problem
	depth   int
	// labels are the names that this definition gives to its items.
	labels map[string]bool
	// inner lists the names of symbols inside Declaration tokens, in order.
	inner []Token
}

func (r *toolReader) shapeAt(ahead int) shape {
	if r.at+ahead >= len(r.lexemes) || r.file.Limit != nil {
		return endOfText
	}
	return r.lexemes[r.at+ahead].shape
}

func (r *toolReader) spanAt(ahead int) Span {
	if i := r.at + ahead; i >= 0 && i < len(r.lexemes) {
		return r.tokens[r.lexemes[i].token].Span
	}
	return Span{Start: len(r.Source), End: len(r.Source)}
}

func (r *toolReader) textAt(ahead int) string { return r.file.Source(r.spanAt(ahead)) }

func (r *toolReader) shape() shape { return r.shapeAt(0) }

func (r *toolReader) text() string { return r.textAt(0) }

func (r *toolReader) is(text string) bool { return r.shape() != endOfText && r.text() == text }

func (r *toolReader) opensLine() bool { return r.shape() == endOfText || r.lexemes[r.at].opensLine }

// since is the text from start to the end of the last lexeme taken.
func (r *toolReader) since(start int) Span { return Span{Start: start, End: r.spanAt(-1).End} }

// take gives the current lexeme its role and moves on.
func (r *toolReader) take(kind TokenKind) Span { return r.takeSymbol(kind, grammar.None).Span }

func (r *toolReader) takeSymbol(kind TokenKind, symbol grammar.Symbol) grammar.Item {
	span := r.spanAt(0)
	if r.at < len(r.lexemes) {
		r.tokens[r.lexemes[r.at].token] = Token{kind, symbol, span}
		r.at++
	}
	return grammar.Item{Symbol: symbol, Span: span}
}

func (r *toolReader) takeName() grammar.Item { return r.takeSymbol(Name, r.table.Name(r.text())) }

// accept takes the current lexeme if it has this text.
func (r *toolReader) accept(text string, kind TokenKind) bool {
	if !r.is(text) {
		return false
	}
	r.take(kind)
	return true
}

// acceptShape takes a lexeme that is no part of the model.
func (r *toolReader) acceptShape(found shape) bool {
	if r.shape() != found {
		return false
	}
	r.take(Declaration)
	return true
}

func (r *toolReader) fail(at Span, format string, args ...any) {
	if r.problem == nil {
		r.problem = &Problem{at, fmt.Sprintf(format, args...)}
	}
}

// expected reports the current lexeme, or the place after the last one if that ends its line.
func (r *toolReader) expected(what string) {
	switch {
	case r.shape() == unclosedShape:
		r.fail(r.spanAt(0), "this %s is never closed", unclosedName(r.text()))
	case r.opensLine() && r.at > 0:
		r.fail(r.spanAt(-1), "expected %s after this", what)
	default:
		r.fail(r.spanAt(0), "expected %s here", what)
	}
}

// unexpected reports the current lexeme as out of place.
func (r *toolReader) unexpected(where string) {
	if r.shape() == unclosedShape {
		r.expected("")
	}
	r.fail(r.spanAt(0), "%s does not allow this %s", r.file.Dialect.Title, where)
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

// skipUntil passes over text after a mistake. Names in it still count as uses.
func (r *toolReader) skipUntil(stop func() bool) {
	for r.shape() != endOfText && !stop() {
		if r.shape() == wordShape {
			r.kept = append(r.kept, r.table.Name(r.text()))
		}
		r.take(Invalid)
	}
}

// endStatement records the mistake, if any, of something that is not a definition.
func (r *toolReader) endStatement() {
	if r.problem != nil {
		r.file.Errors = append(r.file.Errors, *r.problem)
	}
	r.problem = nil
}
