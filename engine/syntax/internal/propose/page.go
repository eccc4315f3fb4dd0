package propose

import (
	"strings"
	"unicode/utf8"

	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// Page is a sample of a file cut at its blanks, which takes no notation. Each piece is marked with
// what the present reading makes of it.
type Page struct {
	scan.Source
	read  *parse.File
	rules *parse.Table
	lines []line
}

// line is never empty. It leaves out comments.
type line []field

// field is text between blanks. A string in the usual quotes is kept whole.
type field struct {
	scan.Span
	// word runs from its first letter or digit to its last. It is zero if there is none.
	word      scan.Span
	kind      parse.TokenKind
	hasString bool
	// isApart: it starts its line, or stands after a tab or several blanks.
	isApart bool
}

// NewPage takes the reading of parts, and the rules of the whole file.
func NewPage(read *parse.File, parts []scan.Span, rules *parse.Table) *Page {
	p := &Page{Source: scan.Source(read.Text), read: read, rules: rules}
	fields, tokens := make([]field, 0, len(read.Tokens)), read.Tokens
	for _, part := range parts {
		s, first := p.Source[:part.End], len(fields)
		endLine := func() {
			if first < len(fields) {
				p.lines, first = append(p.lines, fields[first:len(fields):len(fields)]), len(fields)
			}
		}
		for end := part.Start; ; {
			start, breaks := s.Space(end)
			if breaks > 0 || start >= len(s) {
				endLine()
			}
			if start >= len(s) {
				break
			}
			for len(tokens) > 0 && tokens[0].End <= start {
				tokens = tokens[1:]
			}
			f := fieldAt(s, start)
			f.kind, f.isApart = parse.Prose, first == len(fields) || start-end > 1 || s[end] == '\t'
			if end = f.End; len(tokens) > 0 {
				f.kind = tokens[0].Kind
			}
			if f.kind == parse.Comment && tokens[0].Start == start && p.surelyOpensComment(f) {
				end = tokens[0].End
			} else {
				fields = append(fields, f)
			}
		}
	}
	return p
}

func fieldAt(s scan.Source, start int) field {
	f := field{Span: scan.Span{Start: start}}
	i := start
	for !s.AtGap(i) {
		if end := s.Letters(i); end > i {
			// An underscore at the edge of a word may be a mark.
			if word := strings.TrimLeft(s.Slice(i, end), "_"); word != "" {
				if f.word.IsZero() {
					f.word.Start = end - len(word)
				}
				f.word.End = end - len(word) + len(strings.TrimRight(word, "_"))
			}
			i = end
		} else if end := stringEnd(s, i); end > i && i > f.word.End || end > i && f.word.IsZero() {
			i, f.hasString = end, true
		} else {
			_, size := s.RuneAt(i)
			i += size
		}
	}
	f.End = i
	return f
}

// stringEnd leaves out a quote that closes against a word, and three quotes that stand alone.
func stringEnd(s scan.Source, i int) int {
	if open, _ := s.QuoteAt(i); open == 0 {
		return i
	}
	end := s.LikelyStringEnd(i)
	if s.IsWordStart(end) || end == i+3 && s[i+1] == s[i] && s.AfterGap(i) && s.AtGap(end) {
		return i
	}
	return end
}

// surelyOpensComment is false for #| and #word#, which only begin like a usual comment.
func (p *Page) surelyOpensComment(f field) bool {
	_, isOwn := p.rules.Marks.CommentAt(p.Source, f.Start)
	if open, _ := p.BlockMarksAt(f.Start); open != "" || isOwn {
		return true
	}
	if f.word.IsZero() {
		return strings.Trim(p.In(f.Span), p.Slice(f.Start, f.Start+1)) == ""
	}
	return p.lead(f) != p.tail(f)
}

// lead is the signs before the word of f, or all of f if it has none.
func (p *Page) lead(f field) string {
	if f.word.IsZero() {
		return p.In(f.Span)
	}
	return p.Slice(f.Start, f.word.Start)
}

// tail is the signs after the word of f, or all of f if it has none.
func (p *Page) tail(f field) string { return p.Slice(max(f.Start, f.word.End), f.End) }

func (f field) isSign() bool { return f.word.IsZero() && !f.hasString }

func (f field) isWord() bool { return f.word == f.Span }

// isInRule reports whether the present reading takes f as a piece of a rule, or fails on it.
func (f field) isInRule() bool {
	return f.kind != parse.Prose && f.kind != parse.Comment && f.kind != parse.Declaration
}

func (p *Page) namesRule(f field) bool {
	if p.read.Dialect.HasAngleNames() {
		end, _ := p.rules.Marks.Name(p.Source, f.Start)
		return end > f.Start || f.word.Start > f.Start && p.At(f.word.Start-1) == '<'
	}
	return p.rules.IsHead(p.In(f.word)) || p.rules.IsHead(p.In(f.Span)) || p.rules.IsHead(p.Slice(f.word.Start, p.Primes(f.word.End)))
}

// isPlainWord holds for a word such as prose has. One letter, or capitals alone, are as likely a terminal.
func (p *Page) isPlainWord(f field) bool {
	word := p.In(f.word)
	return utf8.RuneCountInString(word) > 1 && !f.hasString && (word != strings.ToUpper(word) || word[0] >= utf8.RuneSelf) && !p.namesRule(f)
}

func (l line) isHead() bool { return l[0].kind == parse.Head || l[0].kind == parse.Label }

func (l line) end() int { return l[len(l)-1].End }
