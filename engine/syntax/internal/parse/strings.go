package parse

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// QuotedString reads the string whose quote is at open; a prefix such as %s may stand before it.
func (r *Reader) QuotedString(open int, foldCase bool) (grammar.Item, bool) {
	text, end := r.stringText(open)
	if end == open {
		if size, _ := r.QuoteAt(open); r.Terminals != dialect.Quoted && r.Letters(open+size) == open+size {
			r.Freeze(r.rule.symbol, "has a bare quote, which would pair with another on its line")
			return r.TakeLiteral(r.Slice(open, open+size), open+size)
		}
		return r.TakeInvalid(r.RestOfLine(), "this string is never closed")
	}
	if text == "" || dialect.IsChosenEmpty(&r.Notation, text) {
		return r.TakeEmpty(end)
	}
	if !r.Strict && r.Terminals == dialect.Quoted && scan.LooksLikeRegex(text) {
		return r.TakePattern(end)
	}
	if low, size := utf8.DecodeRuneInString(text); size == len(text) {
		if high, last := r.rangeTo(end); last > end && low <= high {
			return r.TakeClass(scan.CharRange(low, high), last)
		}
	}
	foldCase = foldCase && strings.ContainsFunc(text, unicode.IsLetter)
	return r.TakeTerminal(Literal, grammar.Info{Kind: grammar.Literal, Name: text, FoldCase: foldCase}, end)
}

func (r *Reader) stringText(open int) (text string, end int) {
	limit := limit.FileSize
	if r.Terminals != dialect.Quoted {
		limit = scan.LineReach
	}
	escapes := r.Escapes == dialect.On && (r.At(open+1) != '\\' || !r.IsLoneBackslash(open))
	content, end := r.StringAt(open, escapes, limit)
	if end == open && escapes {
		escapes = false
		content, end = r.StringAt(open, false, limit)
	}
	// A string that holds only a line end.
	if next := r.NextLine(open + 1); end == open && scan.IsNewline(r.At(open+1)) && r.At(next) == r.Source[open] && r.EndsItem(next+1) {
		return "\n", next + 1
	}
	if text = r.In(content); escapes {
		text = scan.Unescape(text)
	}
	return text, end
}

// rangeTo reads the rest of "a".."z" after the first string.
func (r *Reader) rangeTo(i int) (high rune, end int) {
	at := r.Blanks(i)
	if c := r.At(at); c != '.' && c != '-' && c != scan.SignLead {
		return 0, i
	}
	for _, dots := range []string{"...", "..", "…", "-"} {
		if open := r.Blanks(at + len(dots)); r.Has(at, dots) && (dots != "-" || r.Terminals == dialect.Quoted) {
			text, end := r.stringText(open)
			if high, size := utf8.DecodeRuneInString(text); end > open && size == len(text) && size > 0 {
				return high, end
			}
			break
		}
	}
	return 0, i
}

func (r *Reader) onlyChar(items []grammar.Item) (rune, bool) {
	if len(items) != 1 || items[0].Group != nil {
		return 0, false
	}
	name := r.Table.Infos[items[0].Symbol].Name
	c, size := utf8.DecodeRuneInString(name)
	return c, size == len(name) && items[0].Symbol >= r.Table.heads
}
