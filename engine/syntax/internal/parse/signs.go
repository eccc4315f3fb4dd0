package parse

import (
	"strconv"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// This file reads the items that start with a bracket or other punctuation.

func (r *Reader) bracketed() (grammar.Item, bool) {
	i := r.Pos
	end := i
	if r.Brackets != dialect.AsOption && !r.isOwnSymbolAt(r.Blanks(i+1)) {
		end = r.ClassEnd(i)
	}
	if end == i && r.Brackets == dialect.AsClass {
		return r.TakeInvalid(r.RestOfLine(), "this character class is never closed with ]")
	}
	if end == i || r.Brackets == dialect.Mixed && !r.isClass(r.Slice(i+1, end-1)) {
		return r.group(']', 0, 1)
	}
	if chars, ok := scan.ParseClass(r.Slice(i+1, end-1)); ok {
		return r.TakeClass(chars, end)
	}
	return r.TakePattern(end)
}

func (r *Reader) isClass(content string) bool {
	switch scan.JudgeBrackets(content, r.IsRule) {
	case scan.SurelyClass:
		return r.Terminals == dialect.Quoted || content[0] == '^' || content == "." || scan.IsSetOfSigns(content) || scan.IsAllRanges(strings.ReplaceAll(content, " ", ""))
	case scan.Unsure:
		// The notations with = and : have options but, as a rule, no classes.
		return r.Terminals == dialect.Quoted && r.Sign != "=" && r.Sign != ":" && !scan.LooksLikeToken(content)
	}
	return false
}

func (r *Reader) braced() (grammar.Item, bool) {
	i := r.Pos
	if end := r.AttributesEnd(i); end > i && r.Reads.Attributes {
		return r.takeAside(Declaration, end)
	}
	if r.Braces == dialect.AsGroup {
		return r.group('}', 1, 1)
	}
	return r.group('}', 0, grammar.Unbounded)
}

// annotation is text that matches nothing but means something to another tool.
func (r *Reader) annotation(end int, reason string) (grammar.Item, bool) {
	r.Take(Declaration, end)
	r.Freeze(r.rule.symbol, reason)
	return grammar.Item{}, false
}

// literalPair reads a pair of terminal brackets inside a group, so that the second does not close the group.
func (r *Reader) literalPair() (grammar.Item, bool) {
	start, closer := r.Pos, scan.CloserOf(r.Source[r.Pos])
	open, _ := r.TakeLiteral(r.Slice(start, start+1), start+1)
	if len(r.rule.closers) >= limit.Nesting {
		r.ExceedNesting(open.Span)
		return open, true
	}
	r.rule.closers = append(r.rule.closers, closer)
	items := append([]grammar.Item{open}, r.sequence().Items...)
	r.rule.closers = r.rule.closers[:len(r.rule.closers)-1]
	if r.syntax.More() && r.Source[r.Pos] == closer {
		closing, _ := r.TakeLiteral(string(closer), r.Pos+1)
		items = append(items, closing)
	}
	return Sequence(r.Since(start), items...), true
}

func (r *Reader) percent() (grammar.Item, bool) {
	i := r.Pos
	end := r.Word(i + 1)
	switch word, next := r.Slice(i, end), r.Blanks(end); {
	case word == "%empty":
		return r.TakeEmpty(end)
	case word == "%prec":
		return r.annotation(r.BlanksBefore(max(r.Word(next), r.StringEnd(next))), "sets a precedence with %prec")
	case word == "%merge" || word == "%dprec":
		name, _ := r.AngleName(next)
		return r.annotation(r.BlanksBefore(max(name, r.Digits(next))), "settles an ambiguity with "+word)
	case r.Terminals == dialect.Quoted && r.IsNumericAt(i):
		return r.numeric(end)
	case (strings.EqualFold(word, "%s") || strings.EqualFold(word, "%i")) && r.At(end) == '"':
		return r.QuotedString(end, strings.EqualFold(word, "%i"))
	}
	return r.otherSign()
}

func isEllipsis(text string) bool { return text == "..." || text == "…" || text == ".." }

// otherSign reads punctuation that opens no group or name. Among bare terminals it is one of them.
func (r *Reader) otherSign() (grammar.Item, bool) {
	if r.Terminals != dialect.Quoted {
		return r.bareSign()
	}
	i := r.Pos
	c := r.Source[i]
	if end := r.HexChar(i); end > i {
		if code, ok := scan.CodePoint(r.Slice(i+2, end), 16); ok {
			return r.TakeClass(scan.CharRange(code, code), end)
		}
	}
	switch open, closing := r.syntax.BlockMarksAt(i); {
	case open != "":
		return r.TakeInvalid(r.RestOfLine(), "this comment is never closed with %s", closing)
	case c == '?' && r.SpecialEnd(i) > i:
		return r.TakeProse(r.SpecialEnd(i))
	case c == '/' && r.RegexEnd(i) > i:
		return r.TakePattern(r.RegexEnd(i))
	case c == '~' && r.MarkedRegexEnd(i) > i:
		return r.TakePattern(r.MarkedRegexEnd(i))
	case c == '~' && r.Reads.Cuts:
		return r.TakeTerminal(Opaque, grammar.Info{Kind: grammar.Opaque, Name: "~", Lookahead: true}, i+1)
	case scan.OneOf(c, ")]}"):
		return r.TakeInvalid(i+1, "%c closes nothing", c)
	}
	end := r.SignsEnd(i)
	switch text := r.Slice(i, end); {
	case scan.OneOf(c, "*+?") && r.Postfix == dialect.On && (end == i+1 || c == '?'):
		return r.TakeInvalid(end, "%s has nothing before it to repeat", text)
	case text == r.Sign && len(text) > 1:
		return r.TakeMisplacedSign(end)
	case text == "->" && r.Sign == ":" && r.rule.last.Kind != Sign && r.rule.last.Kind != Bar && r.isAlias(end):
		return r.annotation(r.Word(r.Blanks(end)), "has semantic actions")
	case c == '\\' && end == i+2 && scan.OneOf(r.Source[i+1], "dDsSwWb"): // the classes of a regex, and its word boundary
		return r.TakePattern(end)
	case c == '\\' && end > i+1 && scan.Unescape(text) != text:
		return r.TakeLiteral(scan.Unescape(text), end)
	case isEllipsis(text), r.meansEmpty(text, end):
		return r.bareSign()
	}
	for !r.AtGap(end) && r.Source[end] == c {
		end++
	}
	return r.straySign(end)
}

// standsForCharacter tells the dot that is any character from the one in obj.field and 1.5.
func (r *Reader) standsForCharacter(i int) bool {
	return r.AfterGap(i) && !r.IsWordStart(i+1) || scan.OneOf(r.At(i-1), `([{|!&~"'`)
}

// isAlias is for the word after the -> that closes an alternative in Lark and ANTLR.
func (r *Reader) isAlias(i int) bool {
	start := r.Blanks(i)
	end := r.Word(start)
	return end > start && !r.IsRule(r.Slice(start, end)) && (r.AtLineEnd(r.Blanks(end)) || scan.OneOf(r.At(r.Blanks(end)), "|;"))
}

// TakeMisplacedSign takes a defining sign inside a rule, which is a mistake.
func (r *Reader) TakeMisplacedSign(end int) (grammar.Item, bool) {
	return r.TakeInvalid(end, "%s stands inside a rule; a new rule starts on its own line", r.Slice(r.Pos, end))
}

// bareSign reads punctuation as a terminal.
func (r *Reader) bareSign() (grammar.Item, bool) {
	i := r.Pos
	end := r.SignsEnd(i)
	text := r.Slice(i, end)
	switch {
	case r.meansEmpty(text, end):
		return r.TakeEmpty(end)
	case text == "::=" && text == r.Sign:
		return r.TakeMisplacedSign(end)
	case isEllipsis(text) && (r.Terminals == dialect.Quoted || text != ".." && (r.rule.last.Kind == Bar || r.At(r.Blanks(end)) == '|')):
		r.Freeze(r.rule.symbol, "abbreviates its alternatives with "+text)
		return r.TakePattern(end)
	case text == "]" && r.Brackets != dialect.AsTerminal, text == "}" && r.Braces != dialect.AsTerminal && r.Braces != dialect.Mixed, text == ")" && r.Parens == dialect.AsGroup:
		return r.TakeInvalid(end, "%s closes nothing", text)
	}
	return r.TakeLiteral(text, end)
}

// numeric reads %x41, %x41-5A and %x0D.0A, which other notations borrow from ABNF.
func (r *Reader) numeric(end int) (grammar.Item, bool) {
	base := map[byte]int{'x': 16, 'd': 10, 'b': 2}[scan.Lower(r.Source[r.Pos+1])]
	digits := r.Slice(r.Pos+2, end)
	var chars []rune
	for _, part := range strings.FieldsFunc(digits, func(c rune) bool { return c == '.' || c == '-' }) {
		c, ok := scan.CodePoint(part, base)
		if _, err := strconv.ParseUint(part, base, 64); !ok && err == nil && r.Strict {
			// RFC 5234 sets no limit to a code.
			r.Warn(Span{Start: r.Pos, End: end}, "no Unicode character has the code "+part)
			return r.TakePattern(end)
		}
		if !ok {
			return r.TakeInvalid(end, "%s is not a character code", part)
		}
		chars = append(chars, c)
	}
	switch isRange := strings.Contains(digits, "-"); {
	case isRange && (len(chars) != 2 || chars[0] > chars[1]):
		return r.TakeInvalid(end, "a range needs two codes, the lower first")
	case isRange || len(chars) == 1:
		return r.TakeClass(scan.CharRange(chars[0], chars[len(chars)-1]), end)
	}
	return r.TakeLiteral(string(chars), end)
}
