package parse

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// primary reads a symbol or a bracketed group. It always moves on.
func (r *reader) primary() (grammar.Item, bool) {
	i := r.pos
	if end := r.loneSignEnd(); end > i {
		if strings.ContainsAny(r.Slice(i, end), "|[]{}.") {
			r.freeze(r.rule.symbol, "is a sign that would be an operator anywhere else")
		}
		return r.literal(r.Slice(i, end), end)
	}
	if r.Terminals == dialect.Compact {
		return r.compactSymbol()
	}
	if first, _ := r.RuneAt(i); scan.ASCIIWord[r.Source[i]] || first >= utf8.RuneSelf && scan.IsWordRune(first) {
		return r.bareWord()
	}
	if open, _ := r.QuoteAt(i); open > 0 && !r.Reads.NoStrings {
		return r.quotedString(i, r.Reads.FoldsCase)
	}
	if end := r.MarkedActionEnd(i, r.Sign); end > i {
		return r.annotation(end, "has semantic actions")
	}
	switch c := r.Source[i]; {
	case c == '<':
		return r.angled()
	case c == '{' && r.rulesStart > 0 && r.ActionEnd(i) > i:
		return r.braced()
	case c == '(' && (r.Parens == dialect.AsGroup || r.Parens == dialect.Mixed && r.IsMixedGroup(i)):
		if open, closing := r.BlockMarksAt(i); open != "" && !r.Reads.OnlySemicolonComments {
			return r.invalid(r.restOfLine(), "this comment is never closed with %s", closing)
		}
		return r.group(')', 1, 1)
	case c == '{' && r.Braces == dialect.Mixed && r.IsMixedGroup(i):
		return r.group('}', 1, 1)
	case (c == '(' && r.Parens == dialect.Mixed || c == '{' && r.Braces == dialect.Mixed) && slices.Contains(r.rule.closers, scan.CloserOf(c)):
		return r.literalPair()
	case c == '/' && r.rule.last.Kind == Sign && r.RegexEnd(i) > i+3 && r.AtLineEnd(r.Blanks(r.RegexEnd(i))):
		return r.prose(r.RegexEnd(i))
	case c == '[' && r.Brackets != dialect.AsTerminal:
		return r.bracketed()
	case c == '{' && r.Braces != dialect.AsTerminal && r.Braces != dialect.Mixed:
		return r.braced()
	case c == '%':
		return r.percent()
	case r.Has(i, "!!") && (r.Reads.BangProse || r.Names == dialect.Angle && r.AtGap(i+2) && r.shapeOf(i).words > 1):
		return r.prose(r.restOfLine())
	case r.Has(i, "...") && r.Letters(i+3) > i+3 && r.Has(r.Letters(i+3), "..."):
		return r.prose(r.Letters(i+3) + 3)
	case r.Terminals == dialect.Quoted:
		return r.quotedModeSign()
	}
	return r.bareSign()
}

func (r *reader) symbol(kind TokenKind, info grammar.Info, end int) (grammar.Item, bool) {
	info.Spelling = r.Slice(r.pos, end)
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
	return r.symbol(Class, grammar.Info{Kind: grammar.Class, Name: r.Slice(r.pos, end), Chars: chars}, end)
}

func (r *reader) prose(end int) (grammar.Item, bool) {
	return r.symbol(Opaque, grammar.Info{Kind: grammar.Opaque, Name: scan.Squeeze(r.Slice(r.pos, end))}, end)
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
	if r.rule.last.Kind != Sign || r.Names != dialect.Angle || r.Terminals != dialect.Bare || r.BreaksBetween(r.rule.last.End, r.pos) {
		return r.pos
	}
	end := r.pos
	for !r.AtGap(end) && end-r.pos < 4 && !scan.ASCIIWord[r.Source[end]] && r.Source[end] < utf8.RuneSelf {
		end++
	}
	text := r.Slice(r.pos, end)
	next, _ := r.Space(end)
	if _, isHead := r.HeadAt(next); !r.AtLineEnd(r.Blanks(end)) || !isHead && r.Indent(next) > r.rule.indent ||
		!r.Reads.LoneSigns && (len(text) > 1 || r.Terminator == text) {
		return r.pos
	}
	return end
}

// meansEmpty reports whether the word that ends at end spells ε. Only ε itself does so beside other
// symbols: in "λ x . term", λ is a terminal.
func (r *reader) meansEmpty(word string, end int) bool {
	if word != r.Empty && (len(word) > len("<epsilon>") || scan.ASCIIWord[word[0]] && !scan.OneOf(word[0], "eEl")) {
		return false
	}
	name := scan.PlainName(word)
	isEpsilon := word == "ε" || word == "ϵ" || word == "%empty"
	if !isEpsilon && word != r.Empty && (r.Empty != dialect.Auto || !scan.IsEmptyWord(name)) || r.table.IsHead(word) || r.declared[name] {
		return false
	}
	if last := r.rule.last.Kind; isEpsilon || last != Sign && last != Bar && last != Open {
		return isEpsilon
	}
	next := r.Blanks(end)
	return r.AtLineEnd(next) || r.endsSequence(next) || r.isTerminatorAt(next) || r.commentEnd(next) > next
}

func (r *reader) bareWord() (grammar.Item, bool) {
	i := r.pos
	end := r.wordEnd(i)
	word := r.Slice(i, end)
	if r.meansEmpty(word, end) {
		return r.empty(end)
	}
	if len(word) <= 3 && r.Has(end, "..") && r.Letters(end+2) > end+2 {
		last := r.Letters(end + 2)
		if len(word) == 1 && last == end+3 {
			return r.class(scan.CharRange(rune(word[0]), rune(r.Source[end+2])), last)
		}
		return r.prose(last)
	}
	if r.Reads.Predefined != nil && !r.table.IsHead(word) {
		if item, ok := r.coreRule(word, end); ok {
			return item, true
		}
	}
	var symbol grammar.Symbol
	if r.Names != dialect.Angle || r.isBareHead(word) {
		symbol = r.table.Name(word)
	} else {
		symbol = r.table.other(grammar.Info{Kind: grammar.Token, Name: word, Spelling: word})
	}
	item := grammar.Item{Symbol: symbol, Span: r.takeSymbol(Name, symbol, end)}
	if r.At(end) == ':' && symbol < r.table.heads && scan.IsLetter(r.At(end+1)) && r.Sign != ":" && !r.table.IsHead(r.Slice(end+1, r.Word(end+1))) {
		item.Span.End = r.take(Label, r.Word(end+1)).End
	}
	return item, true
}

// isBareHead reports whether a file of <names> defines word without the brackets.
func (r *reader) isBareHead(word string) bool {
	symbol, ok := r.table.lookup(word)
	return ok && symbol < r.table.heads && r.table.Infos[symbol].Spelling[0] != '<'
}

func (r *reader) wordEnd(i int) int {
	letters := r.Letters(i)
	end := letters
	if c := r.At(end); c == '-' || c == '.' {
		end = r.Word(i)
	}
	// With bare terminals, expr-term is a subtraction unless it is a name.
	if end > letters && r.Terminals == dialect.Bare && r.Names != dialect.Angle && r.table.IsHead(r.Slice(i, letters)) &&
		!r.table.IsHead(r.Slice(i, r.Primes(end))) && r.table.IsHead(r.Slice(letters+1, end)) && !r.table.IsHead(r.Slice(i, end)) {
		return letters
	}
	for r.Names == dialect.Spaced && r.Blanks(end) > end && r.Word(r.Blanks(end)) > r.Blanks(end) {
		end = r.Word(r.Blanks(end))
	}
	primed := r.Primes(end)
	if primed > end && (r.table.IsHead(r.Slice(i, primed)) || r.EndsItem(primed) && (r.Terminals != dialect.Quoted || r.QuotesBalance(primed, false))) {
		return primed
	}
	return end
}

func (r *reader) coreRule(word string, end int) (grammar.Item, bool) {
	switch name := strings.ToLower(word); {
	case r.Reads.Predefined[name] != "":
		chars, _ := scan.ParseClass(r.Reads.Predefined[name])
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
	_, size := r.RuneAt(i)
	if end := max(r.Letters(i), i+size); r.meansEmpty(r.Slice(i, end), end) {
		return r.empty(end)
	}
	end := r.CompactHeadEnd(i, r.table.IsHead)
	if scan.IsUpper(r.Source[i]) {
		end = r.Primes(max(end, i+1))
	} else if end = i + size; r.Letters(i) == i {
		return r.literal(r.Slice(i, end), end)
	}
	if r.meansEmpty(r.Slice(i, end), end) {
		return r.empty(end)
	}
	symbol := r.table.Name(r.Slice(i, end))
	return grammar.Item{Symbol: symbol, Span: r.takeSymbol(Name, symbol, end)}, true
}

func (r *reader) angled() (grammar.Item, bool) {
	i := r.pos
	end, padded := r.AngleName(i)
	switch written := r.Slice(i, end); {
	case r.Reads.AngleProse && r.Closer(i, ">") > i && !r.table.IsHead(written):
		return r.prose(r.Closer(i, ">"))
	case end > i && r.meansEmpty(written, end):
		return r.empty(end)
	case end > i && (!padded || r.Terminals == dialect.Quoted || r.table.IsHead(written)):
		symbol := r.table.Name(written)
		return grammar.Item{Symbol: symbol, Span: r.takeSymbol(Name, symbol, end)}, true
	case r.Has(i, "<<") && r.Terminals == dialect.Quoted && r.NestedAngleEnd(i) > i:
		return r.call(r.NestedAngleEnd(i))
	case r.Letters(i+1) > i+1 && r.At(r.Word(i+1)) == '(' && r.NestedAngleEnd(i) > i:
		return r.call(r.NestedAngleEnd(i))
	case r.Letters(i+1) > i+1 && r.Names == dialect.Angle && (r.AfterGap(i) || r.Terminals == dialect.Quoted):
		return r.invalid(r.Word(i+1), "this name is never closed with >")
	case r.Terminals == dialect.Quoted:
		return r.quotedModeSign()
	}
	return r.bareSign()
}

// quotedString reads the string whose quote is at open; a prefix such as %s may stand before it.
func (r *reader) quotedString(open int, foldCase bool) (grammar.Item, bool) {
	text, end := r.stringText(open)
	if end == open {
		if size, _ := r.QuoteAt(open); r.Terminals != dialect.Quoted && r.Letters(open+size) == open+size {
			return r.literal(r.Slice(open, open+size), open+size)
		}
		return r.invalid(r.restOfLine(), "this string is never closed")
	}
	if text == "" || text == r.Empty && text != dialect.Auto && text != dialect.None {
		return r.empty(end)
	}
	if low, size := utf8.DecodeRuneInString(text); size == len(text) {
		if high, last := r.rangeTo(end); last > end && low <= high {
			return r.class(scan.CharRange(low, high), last)
		}
	}
	foldCase = foldCase && strings.ContainsFunc(text, unicode.IsLetter)
	return r.symbol(Literal, grammar.Info{Kind: grammar.Literal, Name: text, FoldCase: foldCase}, end)
}

func (r *reader) stringText(open int) (text string, end int) {
	limit := scan.MaxFileSize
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
	if text = r.Slice(content.Start, content.End); escapes {
		text = scan.Unescape(text)
	}
	return text, end
}

// rangeTo reads the rest of "a".."z" after the first string.
func (r *reader) rangeTo(i int) (high rune, end int) {
	at := r.Blanks(i)
	if c := r.At(at); c != '.' && c != '-' && c != 0xe2 {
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

func (r *reader) onlyChar(items []grammar.Item) (rune, bool) {
	if len(items) != 1 || items[0].Group != nil {
		return 0, false
	}
	name := r.table.Infos[items[0].Symbol].Name
	c, size := utf8.DecodeRuneInString(name)
	return c, size == len(name) && items[0].Symbol >= r.table.heads
}
