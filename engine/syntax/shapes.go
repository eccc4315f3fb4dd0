package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The functions here recognise one shape of token each. They return its end, or i if it is not there.

var emptyWords = []string{"ε", "ϵ", "ɛ", "Ɛ", "є", "∈", "λ", "Λ", "⊥", "î", "lambda", "eps", "empty", "%empty"}

// isEmptyWord reports whether word is a usual spelling of ε. LAMBDA and EMPTY are not: they are
// keywords of real languages.
func isEmptyWord(word string) bool {
	return slices.Contains(emptyWords, word) || strings.EqualFold(word, "epsilon") || word == "Empty"
}

// signsEnd returns the end of the punctuation at i. Operators such as <= run together.
func (s source) signsEnd(i int) int {
	const joining = "=<>!+-*&:.^~%/?|"
	_, size := s.runeAt(i)
	end := i + size
	if s[i] == '\\' && !s.atGap(end) && (s[end] != '|' || s.afterGap(i) && s.atGap(end+1)) {
		_, size = s.runeAt(end)
		return end + size
	}
	if s.has(i, "||") || s.has(i, "|=") {
		return i + 2
	}
	for oneOf(s[i], joining) && oneOf(s.at(end), joining) && s[end] != '|' && end-i < 8 {
		if name, padded := s.angleName(end); name > end && !padded || s.has(end, "/*") {
			break
		}
		end++
	}
	return end
}

// specialEnd is for ISO's ? prose ?.
func (s source) specialEnd(i int) int {
	line := source(s.ahead(i))
	for j := 1; j < len(line); j++ {
		if line[j] == '?' && j > 1 {
			return i + j + 1
		}
		if line.afterGap(j) && line.has(j+1, "?"+line.slice(j, j+1)) {
			j += 2
		}
	}
	return i
}

// regexEnd is for /regex/.
func (s source) regexEnd(i int) int {
	line := s.ahead(i)
	if s.atGap(i+1) || s.at(i+1) == '/' {
		return i
	}
	inClass := false
	for j := 1; j < len(line); j++ {
		switch c := line[j]; {
		case c == '\\':
			j++
		case c == '[' || c == ']':
			inClass = c == '['
		case c == '/' && !inClass:
			if end := s.letters(i + j + 1); end-i-j <= 4 && (s.endsItem(end) || oneOf(s.at(end), "*+?")) {
				return end
			}
			return i
		}
	}
	return i
}

// nestedAngleEnd is for <<call arg>> and <list(<item>)>.
func (s source) nestedAngleEnd(i int) int {
	line, depth := source(s.ahead(i)), 0
	for j := 0; j < len(line); j++ {
		switch line[j] {
		case '"', '\'':
			_, end := line.stringAt(j, true, lookahead)
			j = max(j, end-1)
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				return i + j + 1
			}
		}
	}
	return i
}

// startsOrOperator reports whether the bar at i belongs to a || or |= that stands between blanks.
func (s source) startsOrOperator(i int) bool {
	return oneOf(s.at(i+1), "|=") && s.afterGap(i) && s.atGap(i+2)
}

// actionEnd is for yacc's { code }, which holds something that no repetition could.
func (s source) actionEnd(i int) int {
	if end := s.bracesEnd(i); s.holdsCode(i, end, "$;=") || end > i && s.isBlankUpTo(i+1, end-1) {
		return end
	}
	return i
}

func (s source) isBlankUpTo(i, end int) bool {
	next, _ := s.space(i)
	return next == end
}

// markedActionEnd is for nearley's {% code %}, and for gocc's << code >> where the sign is a colon.
func (s source) markedActionEnd(i int, sign string) int {
	const longestAction = 4096
	open, closing := "{%", "%}"
	if s.at(i) == '<' && sign == ":" {
		open, closing = "<<", ">>"
	}
	if !s.has(i, open) {
		return i
	}
	text := s.slice(i+2, min(len(s), i+longestAction))
	if next := strings.Index(text, open); next >= 0 {
		text = text[:next]
	}
	code, _, isClosed := strings.Cut(text, closing)
	if end := i + len(code) + 4; isClosed && (open == "{%" || s.holdsCode(i, end, "$") || strings.Contains(code, "nil")) {
		return end
	}
	return i
}

// holdsCode reports whether a call or one of marks stands outside the strings between i and end.
func (s source) holdsCode(i, end int, marks string) bool {
	for j := i + 1; j < end; j++ {
		if _, quoted := s.stringAt(j, true, lookahead); quoted > j {
			j = quoted - 1
		} else if oneOf(s[j], marks) || s[j] == '(' && asciiWord[s[j-1]] {
			return true
		}
	}
	return false
}

// isNumericAt is for ABNF's %x41, %d65 and %b1.
func (s source) isNumericAt(i int) bool {
	base := s.at(i+1) | 0x20
	return s.at(i) == '%' && (base == 'x' && isHex(s.at(i+2)) || (base == 'd' || base == 'b') && isDigit(s.at(i+2)))
}

// compactHeadEnd is for the longest rule name at i in text with no blanks between symbols.
func (s source) compactHeadEnd(i int, table *symbolTable) int {
	if !isUpper(s.at(i)) {
		return i
	}
	best := i
	for end := i + 1; end-i < 64; {
		if table.isHead(s.slice(i, end)) {
			best = end
		}
		next := s.prime(end)
		if r, size := s.runeAt(end); isDigit(s.at(end)) || unicode.Is(unicode.No, r) {
			next = end + size
		}
		if next == end {
			break
		}
		end = next
	}
	return best
}

func isCapitalName(name string) bool {
	return isUpper(name[0]) && strings.TrimFunc(name[1:], func(r rune) bool { return r == '\'' || unicode.IsNumber(r) }) == ""
}

// isNoteAt reports whether the line opens like "Note:" and goes on.
func (s source) isNoteAt(i int) bool {
	end := s.letters(i)
	return end > i && s.at(end) == ':' && s.atGap(end+1)
}

// isBareComment guesses whether the mark at i starts a comment, in a file where it could as well be
// a terminal. usual says that the file has such comments on lines of their own.
func (s source) isBareComment(i int, mark string, usual bool, table *symbolTable) bool {
	text := i + len(mark)
	for s.at(text) == mark[0] {
		text++
	}
	text = s.blanks(text)
	if s.has(text, directiveMark) {
		return true
	}
	if !s.afterGap(i) || s.atLineEnd(text) || s.at(text) == '|' {
		return false
	}
	setApart := i-s.blanksBefore(i) > 1 || s.at(i-1) == '\t'
	word := s.slice(text, s.word(text))
	wordy := utf8.RuneCountInString(word) > 1 && !table.isHead(word)
	if mark == ";" || mark == "--" {
		return usual && (setApart || wordy)
	}
	second := s.blanks(text + len(word))
	return usual || setApart || wordy || word != "" && s.word(second)-second > 2 && !table.isHead(s.slice(second, s.word(second)))
}
