package parse

import (
	"strings"

	"bnfls/engine/syntax/internal/scan"
)

// shape is what a lexeme of a tool's format looks like, before its role is known.
type shape uint8

const (
	endOfText shape = iota
	wordShape
	numberShape
	signShape      // punctuation
	directiveShape // %word
	singleQuoted
	doubleQuoted
	regexShape
	codeShape      // { } with program text inside
	bracketedShape // [ ] read as a whole
	tagShape       // < >
	commentShape
	joinShape // a backslash that joins two lines
	unclosedShape
)

// lexeme is a token that the parser sees, which a comment is not.
type lexeme struct {
	shape shape
	// opensLine is set on the first lexeme of a line that no backslash joins to the one before.
	opensLine bool
	token     int32
}

// lex makes tokens of the whole text. next gives the shape and the end of what starts at an offset.
// Every token is a Declaration until the parser gives it another role.
func (r *toolReader) lex(next func(at int) (shape, int)) {
	const bytesPerToken = 4 // few files are denser, so the lists seldom have to grow
	room := min(len(r.Source)/bytesPerToken, scan.MaxTokens)
	r.tokens, r.lexemes = make([]Token, 0, room), make([]lexeme, 0, room)
	opensLine, isJoined := true, false
	for r.file.Limit == nil {
		start, lines := r.Space(r.pos)
		if r.pos = start; start == len(r.Source) {
			break
		}
		opensLine = opensLine || lines > 1 || lines == 1 && !isJoined
		found, end := next(start)
		end = start + max(1, len(strings.TrimRightFunc(r.Slice(start, end), scan.IsBlank)))
		switch isJoined = found == joinShape; found {
		case commentShape:
			r.mark(Comment, end)
		case joinShape:
			r.mark(Comma, end)
		default:
			r.lexemes, opensLine = append(r.lexemes, lexeme{found, opensLine, int32(len(r.tokens))}), false
			r.mark(Declaration, end)
		}
	}
}

// mostUnclosed bounds the searches that run to the end of the text and find nothing.
const mostUnclosed = 16

// closed returns a piece that search finds the end of. One that never ends is cut off at the end of
// its line, so that the rest of the file is still read.
func (r *toolReader) closed(found shape, at int, search func(at int) int) (shape, int) {
	if r.unclosed < mostUnclosed {
		if end := search(at); end > at {
			return found, end
		}
		r.unclosed++
		return unclosedShape, r.LineEnd(at)
	}
	return unclosedShape, len(r.Source)
}

// until returns a search for mark, which skips an opening of two characters.
func (r *toolReader) until(mark string) func(int) int {
	return func(at int) int {
		if i := strings.Index(r.Slice(at+2, len(r.Source)), mark); i >= 0 {
			return at + 2 + i + len(mark)
		}
		return at
	}
}

// lexLikeC reads the comments, strings and code that Bison and ANTLR share, and else one sign.
func (r *toolReader) lexLikeC(at int) (shape, int) {
	switch c := r.Source[at]; {
	case r.Has(at, "//"):
		return commentShape, r.LineEnd(at)
	case r.Has(at, "/*"):
		return r.closed(commentShape, at, r.until("*/"))
	case c == '{':
		return r.closed(codeShape, at, r.codeEnd)
	case c == '\'':
		return r.lexQuoted(singleQuoted, at, c)
	case c == '"':
		return r.lexQuoted(doubleQuoted, at, c)
	}
	return r.lexSign(at)
}

func (r *toolReader) lexSign(at int, longer ...string) (shape, int) {
	for _, sign := range longer {
		if r.Has(at, sign) {
			return signShape, at + len(sign)
		}
	}
	_, size := r.RuneAt(at)
	return signShape, at + max(size, 1)
}

func (r *toolReader) lexQuoted(found shape, at int, closer byte) (shape, int) {
	if end := r.quotedEnd(at, closer, len(r.Source)); end > at {
		return found, end
	}
	return unclosedShape, r.LineEnd(at)
}

// quotedEnd finds closer on the line of at and before limit, past escapes. It returns at if there is none.
func (r *toolReader) quotedEnd(at int, closer byte, limit int) int {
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

// codeEnd finds the bracket that closes the { or [ at an offset, or returns the offset.
func (r *toolReader) codeEnd(at int) int {
	open, depth := r.Source[at], 0
	for i := at; i < len(r.Source); i = r.nextInCode(i) {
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

// nextInCode steps over one character of program text, or over a whole comment or string.
// The language is not known, so a quote that does not close soon, on its line, opens nothing.
func (r *toolReader) nextInCode(i int) int {
	const longestString = 2000
	switch c := r.Source[i]; {
	case c == '\\':
		return i + 2
	case c == '"' || c == '\'':
		return max(i+1, r.quotedEnd(i, c, i+longestString))
	case c == '/' && r.At(i+1) == '/':
		return r.LineEnd(i)
	case c == '/' && r.At(i+1) == '*':
		if end := r.until("*/")(i); end > i {
			return end
		}
		return len(r.Source)
	}
	return i + 1
}

// wordEnd takes letters of any script, digits, _ and signs.
func (r *toolReader) wordEnd(at int, signs string) int {
	for at < len(r.Source) {
		c, size := r.RuneAt(at)
		if c != '_' && !scan.IsWordRune(c) && !scan.OneOf(r.Source[at], signs) {
			break
		}
		at += size
	}
	return at
}
