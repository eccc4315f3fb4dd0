package tool

import (
	"strings"

	"bnfls/engine/limit"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// Shape is what a lexeme of a tool's format looks like, before its role is known.
type Shape uint8

// The shapes.
const (
	EndOfText Shape = iota
	Word
	Number
	Punctuation // punctuation
	Directive   // %word
	SingleQuoted
	DoubleQuoted
	Regex
	Code      // { } with program text inside
	Bracketed // [ ] read as a whole
	Tag       // < >
	Comment
	LineJoin // a sign that counts as a blank, such as a backslash that joins two lines
	Unclosed
)

// lexeme is a token that the parser sees, which a comment is not.
type lexeme struct {
	shape Shape
	// opensLine is set on the first lexeme of a line that no backslash joins to the one before.
	opensLine bool
	token     int32
}

// Lex makes tokens of the whole text. next gives the shape and the end of what starts at an offset.
// Every token is a Declaration until the parser gives it another role.
func (r *Reader) Lex(next func(at int) (Shape, int)) {
	const bytesPerToken = 4 // few files are denser, so the lists seldom have to grow
	room := min(len(r.Source)/bytesPerToken, limit.Tokens)
	r.Tokens, r.lexemes = make([]parse.Token, 0, room), make([]lexeme, 0, room)
	opensLine, isJoined := true, false
	for r.File.Limit == nil {
		start, lines := r.Space(r.Pos)
		if r.Pos = start; start == len(r.Source) {
			break
		}
		opensLine = opensLine || lines > 1 || lines == 1 && !isJoined
		found, end := next(start)
		end = start + max(1, len(strings.TrimRightFunc(r.Slice(start, end), scan.IsBlank)))
		switch isJoined = found == LineJoin; found {
		case Comment:
			r.Mark(parse.Comment, end)
		case LineJoin:
			r.Mark(parse.Comma, end)
		default:
			r.lexemes, opensLine = append(r.lexemes, lexeme{found, opensLine, int32(len(r.Tokens))}), false
			r.Mark(parse.Declaration, end)
		}
	}
}

// LexClosed returns a piece that search finds the end of. One that never ends is cut off at the end of
// its line, so that the rest of the file is still read.
func (r *Reader) LexClosed(found Shape, at int, search func(at int) int) (Shape, int) {
	if r.unclosed < limit.UnclosedBlocks {
		if end := search(at); end > at {
			return found, end
		}
		r.unclosed++
		return Unclosed, r.LineEnd(at)
	}
	return Unclosed, len(r.Source)
}

// Until returns a search for mark, which skips an opening of two characters.
func (r *Reader) Until(mark string) func(int) int {
	return func(at int) int {
		if i := strings.Index(r.Slice(at+2, len(r.Source)), mark); i >= 0 {
			return at + 2 + i + len(mark)
		}
		return at
	}
}

// LexLikeC reads the comments, strings and code that Bison and ANTLR share, and else one sign.
func (r *Reader) LexLikeC(at int) (Shape, int) {
	switch c := r.Source[at]; {
	case r.Has(at, "//"):
		return Comment, r.LineEnd(at)
	case r.Has(at, "/*"):
		return r.LexClosed(Comment, at, r.Until("*/"))
	case c == '{':
		return r.LexClosed(Code, at, r.CodeEnd)
	case c == '\'':
		return r.LexQuoted(SingleQuoted, at, c)
	case c == '"':
		return r.LexQuoted(DoubleQuoted, at, c)
	}
	return r.LexSign(at)
}

// LexSign reads the first of longer that stands there, or else one character.
func (r *Reader) LexSign(at int, longer ...string) (Shape, int) {
	for _, sign := range longer {
		if r.Has(at, sign) {
			return Punctuation, at + len(sign)
		}
	}
	_, size := r.RuneAt(at)
	return Punctuation, at + max(size, 1)
}

// LexQuoted reads up to closer, which must be on the same line.
func (r *Reader) LexQuoted(found Shape, at int, closer byte) (Shape, int) {
	if end := r.quotedEnd(at, closer, len(r.Source)); end > at {
		return found, end
	}
	return Unclosed, r.LineEnd(at)
}

// quotedEnd finds closer on the line of at and before limit, past escapes. It returns at if there is none.
func (r *Reader) quotedEnd(at int, closer byte, limit int) int {
	for i := at + 1; i < limit && !r.AtLineEnd(i); i++ {
		switch r.Source[i] {
		case closer:
			return i + 1
		case '\\':
			i++
		}
	}
	return at
}

// CodeEnd finds the bracket that closes the { or [ at an offset, or returns the offset.
func (r *Reader) CodeEnd(at int) int {
	open, depth := r.Source[at], 0
	for i := at; i < len(r.Source); i = r.NextInCode(i) {
		switch r.Source[i] {
		case open:
			depth++
		case scan.CloserOf(open):
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return at
}

// NextInCode steps over one character of program text, or over a whole comment or string.
// The language is not known, so a quote that does not close soon, on its line, opens nothing.
func (r *Reader) NextInCode(i int) int {
	const longestString = 2000
	switch c := r.Source[i]; {
	case c == '\\':
		return i + 2
	case c == '"' || c == '\'':
		return max(i+1, r.quotedEnd(i, c, i+longestString))
	case c == '/' && r.At(i+1) == '/':
		return r.LineEnd(i)
	case c == '/' && r.At(i+1) == '*':
		if end := r.Until("*/")(i); end > i {
			return end
		}
		return len(r.Source)
	}
	return i + 1
}

// WordEnd takes letters of any script, digits, _ and signs.
func (r *Reader) WordEnd(at int, signs string) int {
	for at < len(r.Source) {
		c, size := r.RuneAt(at)
		if c != '_' && !scan.IsWordRune(c) && !scan.OneOf(r.Source[at], signs) {
			break
		}
		at += size
	}
	return at
}
