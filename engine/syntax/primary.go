package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bnfls/engine/grammar"
)

// primary reads a symbol or a bracketed group. It always moves on.
func (r *reader) primary() (grammar.Item, bool) {
	i := r.pos
	if end := r.loneSignEnd(); end > i {
		if strings.ContainsAny(r.slice(i, end), "|[]{}.") {
			r.freeze(r.rule.symbol, "is a sign that would be an operator anywhere else")
		}
		return r.literal(r.slice(i, end), end)
	}
	if r.Terminals == compact {
		return r.compactSymbol()
	}
	if first, _ := r.runeAt(i); asciiWord[r.source[i]] || first >= utf8.RuneSelf && isWordRune(first) {
		return r.bareWord()
	}
	if open, _ := r.quoteAt(i); open > 0 && r.Family != familySQL {
		return r.quotedString(i, r.Family == familyABNF)
	}
	if end := r.markedActionEnd(i, r.Sign); end > i {
		return r.annotation(end, "has semantic actions")
	}
	switch c := r.source[i]; {
	case c == '<':
		return r.angled()
	case c == '{' && r.rulesStart > 0 && r.actionEnd(i) > i:
		return r.braced()
	case c == '(' && (r.Parens == asGroup || r.Parens == mixed && r.isMixedGroup(i)):
		if open, closing := r.blockMarksAt(i); open != "" && r.Family != familyABNF {
			return r.invalid(r.restOfLine(), "this comment is never closed with %s", closing)
		}
		return r.group(')', 1, 1)
	case c == '{' && r.Braces == mixed && r.isMixedGroup(i):
		return r.group('}', 1, 1)
	case (c == '(' && r.Parens == mixed || c == '{' && r.Braces == mixed) && slices.Contains(r.rule.closers, closerOf(c)):
		return r.literalPair()
	case c == '/' && r.rule.last.Kind == Sign && r.regexEnd(i) > i+3 && r.atLineEnd(r.blanks(r.regexEnd(i))):
		return r.prose(r.regexEnd(i))
	case c == '[' && r.Brackets != asTerminal:
		return r.bracketed()
	case c == '{' && r.Braces != asTerminal && r.Braces != mixed:
		return r.braced()
	case c == '%':
		return r.percent()
	case r.has(i, "!!") && (r.Family == familySQL || r.Names == angle && r.atGap(i+2) && r.shapeOf(i).words > 1):
		return r.prose(r.restOfLine())
	case r.has(i, "...") && r.letters(i+3) > i+3 && r.has(r.letters(i+3), "..."):
		return r.prose(r.letters(i+3) + 3)
	case r.Terminals == quoted:
		return r.quotedModeSign()
	}
	return r.bareSign()
}

func (r *reader) symbol(kind TokenKind, info grammar.Info, end int) (grammar.Item, bool) {
	info.Spelling = r.slice(r.pos, end)
	symbol := r.table.other(info)
	return grammar.Item{Symbol: symbol, Span: r.takeSymbol(kind, symbol, end)}, true
}

func (r *reader) literal(text string, end int) (grammar.Item, bool) {
	return r.symbol(Literal, grammar.Info{Kind: grammar.Literal, Name: text}, end)
}

// class keeps one with no member, such as the backward Z..A, as opaque: it cannot mean what it says.
func (r *reader) class(chars grammar.CharSet, end int) (grammar.Item, bool) {
	if len(chars) == 0 {
		return r.prose(end)
	}
	return r.symbol(Class, grammar.Info{Kind: grammar.Class, Name: r.slice(r.pos, end), Chars: chars}, end)
}

func (r *reader) prose(end int) (grammar.Item, bool) {
	return r.symbol(Opaque, grammar.Info{Kind: grammar.Opaque, Name: squeeze(r.slice(r.pos, end))}, end)
}

// call is an opaque piece that may name rules.
func (r *reader) call(end int) (grammar.Item, bool) {
	span := Span{Start: r.pos, End: end}
	info := r.opaque(span, nil)
	info.Mentions = r.markWithNames(Opaque, end)
	r.rule.last = Token{Kind: Opaque, Span: span}
	return grammar.Item{Symbol: r.table.other(info), Span: span}, true
}

func (r *reader) empty(end int) (grammar.Item, bool) {
	r.take(Empty, end)
	return grammar.Item{}, false
}

func (r *reader) invalid(end int, format string, args ...any) (grammar.Item, bool) {
	span := Span{Start: r.pos, End: end}
	r.fail(span, format, args...)
	r.kept = append(r.kept, r.markWithNames(Invalid, end)...)
	r.rule.last = Token{Kind: Invalid, Span: span}
	return grammar.Item{}, false
}

// loneSignEnd is for a rule whose whole body is one sign, as in <vertical bar> ::= |.
func (r *reader) loneSignEnd() int {
	if r.rule.last.Kind != Sign || r.Names != angle || r.Terminals != bare || r.breaksBetween(r.rule.last.End, r.pos) {
		return r.pos
	}
	end := r.pos
	for !r.atGap(end) && end-r.pos < 4 && !asciiWord[r.source[end]] && r.source[end] < utf8.RuneSelf {
		end++
	}
	text := r.slice(r.pos, end)
	next, _ := r.space(end)
	if _, isHead := r.headAt(next); !r.atLineEnd(r.blanks(end)) || !isHead && r.indent(next) > r.rule.indent ||
		r.Family != familySQL && (len(text) > 1 || r.Terminator == text) {
		return r.pos
	}
	return end
}

// meansEmpty reports whether the word that ends at end spells ε. Only ε itself does so beside other
// symbols: in "λ x . term", λ is a terminal.
func (r *reader) meansEmpty(word string, end int) bool {
	if word != r.Empty && (len(word) > len("<epsilon>") || asciiWord[word[0]] && !oneOf(word[0], "eEl")) {
		return false
	}
	name := plainName(word)
	isEpsilon := word == "ε" || word == "ϵ" || word == "%empty"
	if !isEpsilon && word != r.Empty && (r.Empty != auto || !isEmptyWord(name)) || r.table.isHead(word) || r.declared[name] {
		return false
	}
	if last := r.rule.last.Kind; isEpsilon || last != Sign && last != Bar && last != Open {
		return isEpsilon
	}
	next := r.blanks(end)
	return r.atLineEnd(next) || r.endsSequence(next) || r.isTerminatorAt(next) || r.commentEnd(next) > next
}

func (r *reader) bareWord() (grammar.Item, bool) {
	i := r.pos
	end := r.wordEnd(i)
	word := r.slice(i, end)
	if r.meansEmpty(word, end) {
		return r.empty(end)
	}
	if len(word) <= 3 && r.has(end, "..") && r.letters(end+2) > end+2 {
		last := r.letters(end + 2)
		if len(word) == 1 && last == end+3 {
			return r.class(charRange(rune(word[0]), rune(r.source[end+2])), last)
		}
		return r.prose(last)
	}
	if r.Family == familyABNF && !r.table.isHead(word) {
		if item, ok := r.coreRule(word, end); ok {
			return item, true
		}
	}
	var symbol grammar.Symbol
	if r.Names != angle || r.isBareHead(word) {
		symbol = r.table.name(word)
	} else {
		symbol = r.table.other(grammar.Info{Kind: grammar.Token, Name: word, Spelling: word})
	}
	item := grammar.Item{Symbol: symbol, Span: r.takeSymbol(Name, symbol, end)}
	if r.at(end) == ':' && symbol < r.table.heads && isLetter(r.at(end+1)) && r.Sign != ":" && !r.table.isHead(r.slice(end+1, r.word(end+1))) {
		item.Span.End = r.take(Label, r.word(end+1)).End
	}
	return item, true
}

// isBareHead reports whether a file of <names> defines word without the brackets.
func (r *reader) isBareHead(word string) bool {
	symbol, ok := r.table.lookup(word)
	return ok && symbol < r.table.heads && r.table.infos[symbol].Spelling[0] != '<'
}

func (r *reader) wordEnd(i int) int {
	letters := r.letters(i)
	end := letters
	if c := r.at(end); c == '-' || c == '.' {
		end = r.word(i)
	}
	// With bare terminals, expr-term is a subtraction unless it is a name.
	if end > letters && r.Terminals == bare && r.Names != angle && r.table.isHead(r.slice(i, letters)) &&
		!r.table.isHead(r.slice(i, r.primes(end))) && r.table.isHead(r.slice(letters+1, end)) && !r.table.isHead(r.slice(i, end)) {
		return letters
	}
	for r.Names == spaced && r.blanks(end) > end && r.word(r.blanks(end)) > r.blanks(end) {
		end = r.word(r.blanks(end))
	}
	primed := r.primes(end)
	if primed > end && (r.table.isHead(r.slice(i, primed)) || r.endsItem(primed) && (r.Terminals != quoted || r.quotesBalance(primed, false))) {
		return primed
	}
	return end
}

func (r *reader) coreRule(word string, end int) (grammar.Item, bool) {
	switch name := strings.ToLower(word); {
	case coreRules[name] != "":
		chars, _ := parseClass(coreRules[name])
		return r.symbol(Class, grammar.Info{Kind: grammar.Class, Name: strings.ToUpper(word), Chars: chars}, end)
	case name == "crlf":
		return r.literal("\r\n", end)
	case name == "lwsp":
		return r.prose(end)
	}
	return grammar.Item{}, false
}

func (r *reader) compactSymbol() (grammar.Item, bool) {
	i := r.pos
	_, size := r.runeAt(i)
	if end := max(r.letters(i), i+size); r.meansEmpty(r.slice(i, end), end) {
		return r.empty(end)
	}
	end := r.compactHeadEnd(i, r.table)
	if isUpper(r.source[i]) {
		end = r.primes(max(end, i+1))
	} else if end = i + size; r.letters(i) == i {
		return r.literal(r.slice(i, end), end)
	}
	if r.meansEmpty(r.slice(i, end), end) {
		return r.empty(end)
	}
	symbol := r.table.name(r.slice(i, end))
	return grammar.Item{Symbol: symbol, Span: r.takeSymbol(Name, symbol, end)}, true
}

func (r *reader) angled() (grammar.Item, bool) {
	i := r.pos
	end, padded := r.angleName(i)
	switch written := r.slice(i, end); {
	case r.Family == familyABNF && r.closer(i, ">") > i && !r.table.isHead(written):
		return r.prose(r.closer(i, ">"))
	case end > i && r.meansEmpty(written, end):
		return r.empty(end)
	case end > i && (!padded || r.Terminals == quoted || r.table.isHead(written)):
		symbol := r.table.name(written)
		return grammar.Item{Symbol: symbol, Span: r.takeSymbol(Name, symbol, end)}, true
	case r.has(i, "<<") && r.Terminals == quoted && r.nestedAngleEnd(i) > i:
		return r.call(r.nestedAngleEnd(i))
	case r.letters(i+1) > i+1 && r.at(r.word(i+1)) == '(' && r.nestedAngleEnd(i) > i:
		return r.call(r.nestedAngleEnd(i))
	case r.letters(i+1) > i+1 && r.Names == angle && (r.afterGap(i) || r.Terminals == quoted):
		return r.invalid(r.word(i+1), "this name is never closed with >")
	case r.Terminals == quoted:
		return r.quotedModeSign()
	}
	return r.bareSign()
}

// quotedString reads the string whose quote is at open; a prefix such as %s may stand before it.
func (r *reader) quotedString(open int, foldCase bool) (grammar.Item, bool) {
	text, end := r.stringText(open)
	if end == open {
		if size, _ := r.quoteAt(open); r.Terminals != quoted && r.letters(open+size) == open+size {
			return r.literal(r.slice(open, open+size), open+size)
		}
		return r.invalid(r.restOfLine(), "this string is never closed")
	}
	if text == "" || text == r.Empty && text != auto && text != none {
		return r.empty(end)
	}
	if low, size := utf8.DecodeRuneInString(text); size == len(text) {
		if high, last := r.rangeTo(end); last > end && low <= high {
			return r.class(charRange(low, high), last)
		}
	}
	foldCase = foldCase && strings.ContainsFunc(text, unicode.IsLetter)
	return r.symbol(Literal, grammar.Info{Kind: grammar.Literal, Name: text, FoldCase: foldCase}, end)
}

func (r *reader) stringText(open int) (text string, end int) {
	limit := MaxFileSize
	if r.Terminals != quoted {
		limit = lookahead
	}
	escapes := r.Escapes == on && (r.at(open+1) != '\\' || !r.isLoneBackslash(open))
	content, end := r.stringAt(open, escapes, limit)
	if end == open && escapes {
		escapes = false
		content, end = r.stringAt(open, false, limit)
	}
	// A string that holds only a line end.
	if next := r.nextLine(open + 1); end == open && isNewline(r.at(open+1)) && r.at(next) == r.source[open] && r.endsItem(next+1) {
		return "\n", next + 1
	}
	if text = r.slice(content.Start, content.End); escapes {
		text = unescape(text)
	}
	return text, end
}

// rangeTo reads the rest of "a".."z" after the first string.
func (r *reader) rangeTo(i int) (high rune, end int) {
	at := r.blanks(i)
	if c := r.at(at); c != '.' && c != '-' && c != 0xe2 {
		return 0, i
	}
	for _, dots := range []string{"...", "..", "…", "-"} {
		if open := r.blanks(at + len(dots)); r.has(at, dots) && (dots != "-" || r.Terminals == quoted) {
			text, end := r.stringText(open)
			if high, size := utf8.DecodeRuneInString(text); end > open && size == len(text) && size > 0 {
				return high, end
			}
			break
		}
	}
	return 0, i
}

func (r *reader) onlyChar(items []grammar.Item) (rune, bool) {
	if len(items) != 1 || items[0].Group != nil {
		return 0, false
	}
	name := r.table.infos[items[0].Symbol].Name
	c, size := utf8.DecodeRuneInString(name)
	return c, size == len(name) && items[0].Symbol >= r.table.heads
}
