package parse

import (
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// This file reads the items that start with a bracket or other punctuation.

func (r *reader) bracketed() (grammar.Item, bool) {
	i := r.pos
	end := i
	if r.Brackets != dialect.AsOption {
		end = r.ClassEnd(i)
	}
	if end == i && r.Brackets == dialect.AsClass {
		return r.invalid(r.restOfLine(), "this character class is never closed with ]")
	}
	if end == i || r.Brackets == dialect.Mixed && !r.isClass(r.Slice(i+1, end-1)) {
		return r.group(']', 0, 1)
	}
	if chars, ok := scan.ParseClass(r.Slice(i+1, end-1)); ok {
		return r.class(chars, end)
	}
	return r.pattern(end)
}

func (r *reader) isClass(content string) bool {
	switch scan.JudgeBrackets(content, r.isRule) {
	case scan.SurelyClass:
		return r.Terminals == dialect.Quoted || content[0] == '^' || content == "." || scan.IsSetOfSigns(content) || scan.IsAllRanges(strings.ReplaceAll(content, " ", ""))
	case scan.Unsure:
		// The notations with = and : have options but, as a rule, no classes.
		return r.Terminals == dialect.Quoted && r.Sign != "=" && r.Sign != ":" && !scan.LooksLikeToken(content)
	}
	return false
}

func (r *reader) braced() (grammar.Item, bool) {
	i := r.pos
	if end := r.AttributesEnd(i); end > i && r.Reads.Attributes {
		r.kept = append(r.kept, r.markWithNames(Declaration, end)...)
		r.rule.last = Token{Kind: Declaration, Span: Span{Start: i, End: end}}
		return grammar.Item{}, false
	}
	if r.Braces == dialect.AsGroup {
		return r.group('}', 1, 1)
	}
	return r.group('}', 0, grammar.Unbounded)
}

// annotation is text that matches nothing but means something to another tool.
func (r *reader) annotation(end int, reason string) (grammar.Item, bool) {
	r.take(Declaration, end)
	r.freeze(r.rule.symbol, reason)
	return grammar.Item{}, false
}

// literalPair reads a pair of terminal brackets inside a group, so that the second does not close the group.
func (r *reader) literalPair() (grammar.Item, bool) {
	start, closer := r.pos, scan.CloserOf(r.Source[r.pos])
	open, _ := r.literal(r.Slice(start, start+1), start+1)
	if len(r.rule.closers) >= scan.MaxNesting {
		r.exceedNesting(open.Span)
		return open, true
	}
	r.rule.closers = append(r.rule.closers, closer)
	items := append([]grammar.Item{open}, r.sequence().Items...)
	r.rule.closers = r.rule.closers[:len(r.rule.closers)-1]
	if r.more() && r.Source[r.pos] == closer {
		closing, _ := r.literal(string(closer), r.pos+1)
		items = append(items, closing)
	}
	span := Span{Start: start, End: r.rule.last.End}
	group := &grammar.Group{Alts: []grammar.Alt{{Items: items, Span: span}}, Min: 1, Max: 1}
	return grammar.Item{Symbol: grammar.None, Group: group, Span: span}, true
}

func (r *reader) percent() (grammar.Item, bool) {
	i := r.pos
	end := r.Word(i + 1)
	switch word := r.Slice(i, end); {
	case word == "%empty":
		return r.empty(end)
	case word == "%prec":
		_, quotedEnd := r.StringAt(r.Blanks(end), true, scan.LineReach)
		if token := max(r.Word(r.Blanks(end)), quotedEnd); token > r.Blanks(end) {
			end = token
		}
		return r.annotation(end, "sets a precedence with %prec")
	case word == "%merge" || word == "%dprec":
		name, _ := r.AngleName(r.Blanks(end))
		if last := max(name, r.Digits(r.Blanks(end))); last > r.Blanks(end) {
			end = last
		}
		return r.annotation(end, "settles an ambiguity with "+word)
	case r.Terminals == dialect.Quoted && r.IsNumericAt(i):
		return r.numeric(end)
	case (strings.EqualFold(word, "%s") || strings.EqualFold(word, "%i")) && r.At(end) == '"':
		return r.quotedString(end, strings.EqualFold(word, "%i"))
	case r.Terminals == dialect.Quoted:
		return r.quotedModeSign()
	}
	return r.bareSign()
}

func isEllipsis(text string) bool { return text == "..." || text == "…" || text == ".." }

// quotedModeSign reads punctuation in a file that quotes its terminals.
func (r *reader) quotedModeSign() (grammar.Item, bool) {
	i := r.pos
	c := r.Source[i]
	if end := r.HexChar(i); end > i {
		if code, ok := scan.CodePoint(r.Slice(i+2, end), 16); ok {
			return r.class(scan.CharRange(code, code), end)
		}
	}
	switch open, closing := r.BlockMarksAt(i); {
	case open != "" && !r.Reads.OnlySemicolonComments:
		return r.invalid(r.restOfLine(), "this comment is never closed with %s", closing)
	case c == '?' && r.SpecialEnd(i) > i:
		return r.prose(r.SpecialEnd(i))
	case c == '/' && r.RegexEnd(i) > i:
		return r.pattern(r.RegexEnd(i))
	case c == '.' && r.At(i+1) != '.' && !r.Reads.PrefixCounts && r.standsForCharacter(i):
		return r.class(grammar.CharSet{}.Complement(), i+1)
	case c == '~' && r.MarkedRegexEnd(i) > i:
		return r.pattern(r.MarkedRegexEnd(i))
	case c == '~' && r.Reads.Cuts:
		return r.symbol(Opaque, grammar.Info{Kind: grammar.Opaque, Name: "~", Lookahead: true}, i+1)
	case scan.OneOf(c, ")]}"):
		return r.invalid(i+1, "%c closes nothing", c)
	}
	end := r.SignsEnd(i)
	switch text := r.Slice(i, end); {
	case scan.OneOf(c, "*+?") && r.Postfix == dialect.On && (end == i+1 || c == '?'):
		return r.invalid(end, "%s has nothing before it to repeat", text)
	case text == r.Sign && len(text) > 1:
		return r.misplacedSign(end)
	case text == "->" && r.Sign == ":" && r.rule.last.Kind != Sign && r.rule.last.Kind != Bar && r.isAlias(end):
		return r.annotation(r.Word(r.Blanks(end)), "has semantic actions")
	case c == '\\' && end == i+2 && scan.OneOf(r.Source[i+1], "dDsSwWb"):
		return r.pattern(end)
	case c == '\\' && end > i+1 && scan.Unescape(text) != text:
		return r.literal(scan.Unescape(text), end)
	case isEllipsis(text), r.meansEmpty(text, end):
		return r.bareSign()
	}
	for !r.AtGap(end) && r.Source[end] == c {
		end++
	}
	return r.straySign(end)
}

// standsForCharacter tells the dot that is any character from the one in obj.field and 1.5.
func (r *reader) standsForCharacter(i int) bool {
	return r.AfterGap(i) && !r.IsWordStart(i+1) || scan.OneOf(r.At(i-1), `([{|!&~"'`)
}

// isAlias is for the word after the -> that closes an alternative in Lark and ANTLR.
func (r *reader) isAlias(i int) bool {
	start := r.Blanks(i)
	end := r.Word(start)
	return end > start && !r.isRule(r.Slice(start, end)) && (r.AtLineEnd(r.Blanks(end)) || scan.OneOf(r.At(r.Blanks(end)), "|;"))
}

func (r *reader) misplacedSign(end int) (grammar.Item, bool) {
	return r.invalid(end, "%s stands inside a rule; a new rule starts on its own line", r.Slice(r.pos, end))
}

// bareSign reads punctuation as a terminal.
func (r *reader) bareSign() (grammar.Item, bool) {
	i := r.pos
	end := r.SignsEnd(i)
	text := r.Slice(i, end)
	switch {
	case r.meansEmpty(text, end):
		return r.empty(end)
	case text == "::=" && text == r.Sign:
		return r.misplacedSign(end)
	case isEllipsis(text) && (r.Terminals == dialect.Quoted || text != ".." && (r.rule.last.Kind == Bar || r.At(r.Blanks(end)) == '|')):
		r.freeze(r.rule.symbol, "abbreviates its alternatives with "+text)
		return r.pattern(end)
	case text == "]" && r.Brackets != dialect.AsTerminal, text == "}" && r.Braces != dialect.AsTerminal && r.Braces != dialect.Mixed, text == ")" && r.Parens == dialect.AsGroup:
		return r.invalid(end, "%s closes nothing", text)
	}
	return r.literal(text, end)
}
