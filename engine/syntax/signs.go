package syntax

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
)

// This file reads the items that start with a bracket or other punctuation.

func (r *reader) bracketed() (grammar.Item, bool) {
	i := r.pos
	end := i
	if r.Brackets != asOption {
		end = r.classEnd(i)
	}
	if end == i && r.Brackets == asClass {
		return r.invalid(r.restOfLine(), "this character class is never closed with ]")
	}
	if end == i || r.Brackets == mixed && !r.isClass(r.slice(i+1, end-1)) {
		return r.group(']', 0, 1)
	}
	if chars, ok := parseClass(r.slice(i+1, end-1)); ok {
		return r.class(chars, end)
	}
	return r.prose(end)
}

func (r *reader) isClass(content string) bool {
	switch judgeBrackets(content, r.table.isHead) {
	case surelyClass:
		return r.Terminals == quoted || isAllRanges(content) || content[0] == '^'
	case unsure:
		// The notations with = and : have options but, as a rule, no classes.
		return r.Terminals == quoted && r.Sign != "=" && r.Sign != ":" && !looksLikeToken(content)
	}
	return false
}

func (r *reader) braced() (grammar.Item, bool) {
	i := r.pos
	if end := r.attributesEnd(i); end > i && r.Family == familyGrammarKit {
		r.kept = append(r.kept, r.markWithNames(Declaration, end)...)
		r.rule.last = Token{Kind: Declaration, Span: Span{Start: i, End: end}}
		return grammar.Item{}, false
	}
	if r.Sign == ":" {
		if end := r.actionEnd(i); end > i {
			return r.annotation(end, "has semantic actions")
		}
	}
	if r.Braces == asGroup {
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
	start, closer := r.pos, closerOf(r.source[r.pos])
	open, _ := r.literal(r.slice(start, start+1), start+1)
	if len(r.rule.closers) >= MaxNesting {
		r.exceedNesting(open.Span)
		return open, true
	}
	r.rule.closers = append(r.rule.closers, closer)
	items := append([]grammar.Item{open}, r.sequence().Items...)
	r.rule.closers = r.rule.closers[:len(r.rule.closers)-1]
	if r.more() && r.source[r.pos] == closer {
		closing, _ := r.literal(string(closer), r.pos+1)
		items = append(items, closing)
	}
	span := Span{Start: start, End: r.rule.last.End}
	group := &grammar.Group{Alts: []grammar.Alt{{Items: items, Span: span}}, Min: 1, Max: 1}
	return grammar.Item{Symbol: grammar.None, Group: group, Span: span}, true
}

func (r *reader) percent() (grammar.Item, bool) {
	i := r.pos
	end := r.word(i + 1)
	switch word := r.slice(i, end); {
	case word == "%empty":
		return r.empty(end)
	case word == "%prec":
		_, quotedEnd := r.stringAt(r.blanks(end), true, lookahead)
		if token := max(r.word(r.blanks(end)), quotedEnd); token > r.blanks(end) {
			end = token
		}
		return r.annotation(end, "sets a precedence with %prec")
	case word == "%merge" || word == "%dprec":
		name, _ := r.angleName(r.blanks(end))
		if last := max(name, r.digits(r.blanks(end))); last > r.blanks(end) {
			end = last
		}
		return r.annotation(end, "settles an ambiguity with "+word)
	case r.Terminals == quoted && r.isNumericAt(i):
		return r.numeric(end)
	case (word == "%s" || word == "%i") && r.at(end) == '"':
		return r.quotedString(end, word == "%i")
	case r.Terminals == quoted:
		return r.quotedModeSign()
	}
	return r.bareSign()
}

// numeric reads ABNF's %x41, %x41-5A and %x0D.0A.
func (r *reader) numeric(end int) (grammar.Item, bool) {
	base := map[byte]int{'x': 16, 'd': 10, 'b': 2}[r.source[r.pos+1]|0x20]
	digits := r.slice(r.pos+2, end)
	var chars []rune
	for _, part := range strings.FieldsFunc(digits, func(c rune) bool { return c == '.' || c == '-' }) {
		c, ok := codePoint(part, base)
		if !ok {
			return r.invalid(end, "%s is not a character code", part)
		}
		chars = append(chars, c)
	}
	switch isRange := strings.Contains(digits, "-"); {
	case isRange && (len(chars) != 2 || chars[0] > chars[1]):
		return r.invalid(end, "a range needs two codes, the lower first")
	case isRange || len(chars) == 1:
		return r.class(charRange(chars[0], chars[len(chars)-1]), end)
	}
	return r.literal(string(chars), end)
}

func isEllipsis(text string) bool { return text == "..." || text == "…" || text == ".." }

// operatorsOfLanguages are left unquoted often enough to be taken as terminals where others are quoted.
var operatorsOfLanguages = strings.Fields(`, ; : . = == != <> < > <= >= + - * / % & && || ! ~ ^ $ @ := => -> ++ -- ** += -= << >>`)

// quotedModeSign reads punctuation in a file that quotes its terminals.
func (r *reader) quotedModeSign() (grammar.Item, bool) {
	i := r.pos
	c := r.source[i]
	if end := r.hexChar(i); end > i {
		if code, ok := codePoint(r.slice(i+2, end), 16); ok {
			return r.class(charRange(code, code), end)
		}
	}
	switch open, closing := r.blockMarksAt(i); {
	case open != "" && r.Family != familyABNF:
		return r.invalid(r.restOfLine(), "this comment is never closed with %s", closing)
	case c == '?' && r.specialEnd(i) > i:
		return r.prose(r.specialEnd(i))
	case c == '/' && r.regexEnd(i) > i:
		return r.prose(r.regexEnd(i))
	case c == '.' && r.at(i+1) != '.' && (r.Family == familyGBNF || r.Family == familyPEG):
		return r.class(grammar.CharSet{}.Complement(), i+1)
	case c == '~' && r.Family == familyPEG:
		return r.symbol(Opaque, grammar.Info{Kind: grammar.Opaque, Name: "~", Lookahead: true}, i+1)
	case oneOf(c, ")]}"):
		return r.invalid(i+1, "%c closes nothing", c)
	}
	end := r.signsEnd(i)
	switch text := r.slice(i, end); {
	case oneOf(c, "*+?") && r.Postfix == on && (end == i+1 || c == '?'):
		return r.invalid(end, "%s has nothing before it to repeat", text)
	case text == r.Sign && len(text) > 1:
		return r.misplacedSign(end)
	case text == "->" && r.Sign == ":" && r.rule.last.Kind != Sign && r.rule.last.Kind != Bar && r.isAlias(end):
		return r.annotation(r.word(r.blanks(end)), "has semantic actions")
	case c == '\\' && end > i+1:
		return r.literal(unescape(text), end)
	case isEllipsis(text), r.meansEmpty(text, end), c == ':' && end == i+2,
		slices.Contains(operatorsOfLanguages, text) && r.at(end) != c && r.Commas == off && r.Family != familyABNF && r.Family != familyGBNF:
		return r.bareSign()
	default:
		for !r.atGap(end) && r.source[end] == c {
			end++
		}
		return r.invalid(end, "%s cannot be read here; quote it if it is a terminal", r.slice(i, end))
	}
}

// isAlias is for the word after the -> that closes an alternative in Lark and ANTLR.
func (r *reader) isAlias(i int) bool {
	start := r.blanks(i)
	end := r.word(start)
	return end > start && !r.table.isHead(r.slice(start, end)) && (r.atLineEnd(r.blanks(end)) || oneOf(r.at(r.blanks(end)), "|;"))
}

func (r *reader) misplacedSign(end int) (grammar.Item, bool) {
	return r.invalid(end, "%s stands inside a rule; a new rule starts on its own line", r.slice(r.pos, end))
}

// bareSign reads punctuation as a terminal.
func (r *reader) bareSign() (grammar.Item, bool) {
	i := r.pos
	end := r.signsEnd(i)
	text := r.slice(i, end)
	switch {
	case r.meansEmpty(text, end):
		return r.empty(end)
	case text == "::=" && text == r.Sign:
		return r.misplacedSign(end)
	case isEllipsis(text) && (r.Terminals == quoted || text != ".." && (r.rule.last.Kind == Bar || r.at(r.blanks(end)) == '|')):
		r.freeze(r.rule.symbol, "abbreviates its alternatives with "+text)
		return r.prose(end)
	case text == "]" && r.Brackets != asTerminal, text == "}" && r.Braces != asTerminal && r.Braces != mixed, text == ")" && r.Parens == asGroup:
		return r.invalid(end, "%s closes nothing", text)
	}
	return r.literal(text, end)
}
