package parse

import (
	"slices"
	"strings"
	"unicode/utf8"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// Primary reads a symbol or a bracketed group. It always moves on.
func (r *Reader) Primary() (grammar.Item, bool) {
	i := r.Pos
	if r.isOwnSymbolAt(i) {
		return r.ownSymbol()
	}
	if end := r.loneSignEnd(); end > i {
		if strings.ContainsAny(r.Slice(i, end), "|[]{}.") {
			r.Freeze(r.rule.symbol, "is a sign that would be an operator anywhere else")
		}
		return r.TakeLiteral(r.Slice(i, end), end)
	}
	if r.Terminals == dialect.Compact {
		return r.compactSymbol()
	}
	if !scan.ASCIIWord[r.Source[i]] {
		if end := r.MarkedActionEnd(i, r.Sign); end > i {
			return r.annotation(end, "has semantic actions")
		}
		if end := r.WeightEnd(i); end > i && r.isWeight(end) {
			return r.annotation(end, "has weights")
		}
	}
	return r.syntax.Atom()
}

// Atom reads a label, a description in words, a name, a string, the dot for any character, or punctuation.
func (r *Reader) Atom() (grammar.Item, bool) {
	i := r.Pos
	if end := r.labelEnd(i); end > i {
		return r.annotation(end, "labels its items")
	}
	if r.IsWordStart(i) {
		if end := r.sentenceEnd(i); end > i {
			r.Freeze(r.rule.symbol, "is described in words")
			return r.TakeProse(end)
		}
		return r.BareWord(nil)
	}
	if open, _ := r.QuoteAt(i); open > 0 && !r.Reads.NoStrings {
		return r.QuotedString(i, false)
	}
	if r.Source[i] == '.' && r.At(i+1) != '.' && r.Terminals == dialect.Quoted && r.standsForCharacter(i) {
		return r.TakeClass(grammar.CharSet{}.Complement(), i+1)
	}
	return r.Punctuation()
}

// Punctuation reads an item that starts with neither a word nor a quote, such as a group.
func (r *Reader) Punctuation() (grammar.Item, bool) {
	i := r.Pos
	switch c := r.Source[i]; {
	case r.opensName(i):
		return r.angled()
	case c == '#' && r.MarkedRegexEnd(i) > i:
		return r.TakePattern(r.MarkedRegexEnd(i))
	case c == '{' && r.isAction(i):
		return r.annotation(r.ActionEnd(i), "has semantic actions")
	case c == '[' && r.LinkEnd(i) > i:
		return r.TakePattern(r.LinkEnd(i))
	case c == '(' && r.Terminals == dialect.Quoted && (r.Has(i, "(?=") || r.Has(i, "(?!")):
		return r.regexLookahead()
	case c == '(' && (r.Parens == dialect.AsGroup || r.Parens == dialect.Mixed && r.IsMixedGroup(i)):
		if open, closing := r.syntax.BlockMarksAt(i); open != "" {
			return r.TakeInvalid(r.RestOfLine(), "this comment is never closed with %s", closing)
		}
		return r.group(')', 1, 1)
	case c == '{' && r.Braces == dialect.Mixed && r.IsMixedGroup(i):
		return r.group('}', 1, 1)
	case (c == '(' && r.Parens == dialect.Mixed || c == '{' && r.Braces == dialect.Mixed) && slices.Contains(r.rule.closers, scan.CloserOf(c)):
		return r.literalPair()
	case c == '/' && r.rule.last.Kind == Sign && r.RegexEnd(i) > i+3 && r.AtLineEnd(r.Blanks(r.RegexEnd(i))):
		return r.TakePattern(r.RegexEnd(i))
	case c == '[' && r.Brackets != dialect.AsTerminal:
		return r.bracketed()
	case c == '{' && r.Braces != dialect.AsTerminal && r.Braces != dialect.Mixed:
		return r.braced()
	case c == '%':
		return r.percent()
	case r.Has(i, "!!") && (r.Reads.BangProse || r.Names == dialect.Angle && r.AtGap(i+2) && r.shapeOf(i).words > 1):
		return r.TakeProse(r.RestOfLine())
	case r.Has(i, "...") && r.Letters(i+3) > i+3 && r.Has(r.Letters(i+3), "..."):
		return r.TakeProse(r.Letters(i+3) + 3)
	}
	return r.otherSign()
}

// TakeTerminal takes the text up to end as the symbol that info describes.
func (r *Reader) TakeTerminal(kind TokenKind, info grammar.Info, end int) (grammar.Item, bool) {
	info.Spelling = r.Slice(r.Pos, end)
	return r.takeSymbol(kind, r.Table.Intern(info), end), true
}

// TakeLiteral takes a terminal that matches text.
func (r *Reader) TakeLiteral(text string, end int) (grammar.Item, bool) {
	return r.TakeTerminal(Literal, grammar.Info{Kind: grammar.Literal, Name: text}, end)
}

// TakeClass keeps one with no member, such as the backward Z..A, as opaque: it cannot mean what it says.
func (r *Reader) TakeClass(chars grammar.CharSet, end int) (grammar.Item, bool) {
	if len(chars) == 0 {
		return r.TakePattern(end)
	}
	return r.TakeTerminal(Class, grammar.Info{Kind: grammar.Class, Name: r.Slice(r.Pos, end), Chars: chars}, end)
}

// TakeEmpty takes a spelling of ε.
func (r *Reader) TakeEmpty(end int) (grammar.Item, bool) {
	r.Take(Empty, end)
	return grammar.Item{}, false
}

// TakeInvalid takes text with a mistake. Rules that it names still count as used.
func (r *Reader) TakeInvalid(end int, format string, args ...any) (grammar.Item, bool) {
	r.Fail(Span{Start: r.Pos, End: end}, format, args...)
	if name := strings.TrimPrefix(r.Slice(r.Pos, end), "<"); r.Table.IsHead(name) {
		r.Kept = append(r.Kept, r.Table.Name(name))
	}
	return r.takeAside(Invalid, end)
}

// takeAside takes text that is no item, and keeps the rules that it names.
func (r *Reader) takeAside(kind TokenKind, end int) (grammar.Item, bool) {
	r.rule.last = Token{Kind: kind, Span: Span{Start: r.Pos, End: end}}
	r.Kept = append(r.Kept, r.markWithNames(kind, end)...)
	return grammar.Item{}, false
}

// loneSignEnd is for a rule whose whole body is one sign, as in <vertical bar> ::= |.
func (r *Reader) loneSignEnd() int {
	if r.rule.last.Kind != Sign || r.Names != dialect.Angle || r.Terminals != dialect.Bare || r.BreaksBetween(r.rule.last.End, r.Pos) {
		return r.Pos
	}
	const longestSign = 4
	end := r.Pos
	for !r.AtGap(end) && end-r.Pos < longestSign && !scan.ASCIIWord[r.Source[end]] && r.Source[end] < utf8.RuneSelf {
		end++
	}
	text := r.Slice(r.Pos, end)
	next, _ := r.Space(end)
	if _, isHead := r.HeadAt(next); !r.AtLineEnd(r.Blanks(end)) || !isHead && r.Indent(next) > r.rule.indent ||
		!r.Reads.LoneSigns && (len(text) > 1 || r.Terminator == text) {
		return r.Pos
	}
	return end
}
