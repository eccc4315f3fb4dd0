package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// source is text with the small scanning steps that inference and reading share. Offsets past
// either end are safe.
type source string

// lookahead bounds every search along a line, so that one huge line stays linear.
const lookahead = 1024

var asciiWord = func() (table [256]bool) {
	for c := range utf8.RuneSelf {
		table[c] = c == '_' || isDigit(byte(c)) || isLetter(byte(c))
	}
	return table
}()

func isDigit(c byte) bool   { return '0' <= c && c <= '9' }
func isLetter(c byte) bool  { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isUpper(c byte) bool   { return 'A' <= c && c <= 'Z' }
func isHex(c byte) bool     { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'f' }
func isNewline(c byte) bool { return c == '\n' || c == '\r' }

func oneOf(c byte, set string) bool { return c != 0 && strings.IndexByte(set, c) >= 0 }

func isWordRune(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || unicode.Is(unicode.No, r)
}

// isBlank covers the invisible characters that word processors and web pages leave behind.
func isBlank(r rune) bool {
	return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == '\x1a'
}

func (s source) at(i int) byte {
	if i < 0 || i >= len(s) {
		return 0
	}
	return s[i]
}

func (s source) runeAt(i int) (rune, int) {
	if i >= len(s) {
		return 0, 0
	}
	return utf8.DecodeRuneInString(string(s[i:]))
}

func (s source) has(i int, prefix string) bool {
	return i <= len(s) && strings.HasPrefix(string(s[i:]), prefix)
}

func (s source) slice(from, to int) string { return string(s[from:to]) }

// blanks skips blanks within the line.
func (s source) blanks(i int) int {
	for i < len(s) {
		switch c := s[i]; {
		case c == ' ' || c == '\t':
			i++
		case c > ' ' && c < utf8.RuneSelf || isNewline(c):
			return i
		default:
			r, size := s.runeAt(i)
			if !isBlank(r) {
				return i
			}
			i += size
		}
	}
	return i
}

// blanksBefore returns where the blanks that end at i begin, within the line.
func (s source) blanksBefore(i int) int {
	for i > 0 && !isNewline(s[i-1]) {
		r, size := utf8.DecodeLastRuneInString(string(s[:i]))
		if !isBlank(r) {
			break
		}
		i -= size
	}
	return i
}

// space skips blanks and line ends, and counts the line ends.
func (s source) space(i int) (end, lines int) {
	for i = s.blanks(i); isNewline(s.at(i)); i = s.blanks(s.nextLine(i)) {
		lines++
	}
	return i, lines
}

func (s source) atLineEnd(i int) bool { return i >= len(s) || isNewline(s[i]) }

// atGap reports whether a blank or the end of the line is at i.
func (s source) atGap(i int) bool { return s.atLineEnd(i) || s.blanks(i) > i }

func (s source) afterGap(i int) bool { return i == 0 || isNewline(s[i-1]) || s.blanksBefore(i) < i }

func (s source) startsLine(i int) bool {
	i = s.blanksBefore(i)
	return i == 0 || isNewline(s[i-1])
}

func (s source) lineStart(i int) int { return strings.LastIndexAny(string(s[:i]), "\r\n") + 1 }

func (s source) lineEnd(i int) int {
	for i < len(s) {
		chunk := string(s[i:min(len(s), i+lookahead)])
		end := strings.IndexByte(chunk, '\n')
		if end >= 0 {
			chunk = chunk[:end]
		}
		if cr := strings.IndexByte(chunk, '\r'); cr >= 0 {
			return i + cr
		}
		if i += len(chunk); end >= 0 {
			break
		}
	}
	return i
}

// nextLine skips the line end at i.
func (s source) nextLine(i int) int {
	if s.has(i, "\r\n") {
		return i + 2
	}
	return min(i+1, len(s))
}

// ahead returns the rest of the line, cut at the lookahead.
func (s source) ahead(i int) string {
	rest := s[min(i, len(s)):min(len(s), i+lookahead)]
	return string(rest[:rest.lineEnd(0)])
}

// indent is the width of the blanks before i, which must start its line.
func (s source) indent(i int) int {
	if i == 0 || isNewline(s[i-1]) {
		return 0
	}
	return width(strings.TrimPrefix(s.slice(s.blanksBefore(i), i), "\ufeff"))
}

func (s source) digits(i int) int {
	for isDigit(s.at(i)) {
		i++
	}
	return i
}

// letters skips word characters, with no punctuation between them.
func (s source) letters(i int) int {
	for i < len(s) {
		rest, n := s[i:], 0
		for n+4 <= len(rest) && asciiWord[rest[n]] && asciiWord[rest[n+1]] && asciiWord[rest[n+2]] && asciiWord[rest[n+3]] {
			n += 4
		}
		for n < len(rest) && asciiWord[rest[n]] {
			n++
		}
		if i += n; n == len(rest) || rest[n] < utf8.RuneSelf {
			break
		}
		r, size := s.runeAt(i)
		if !isWordRune(r) {
			break
		}
		i += size
	}
	return i
}

// word skips a bare name: word characters with single - or . between them.
func (s source) word(i int) int {
	end := s.letters(i)
	for end > i && (s.at(end) == '-' || s.at(end) == '.') {
		next := s.letters(end + 1)
		if next == end+1 {
			break
		}
		end = next
	}
	return end
}

func (s source) prime(i int) int {
	switch c := s.at(i); {
	case c == '\'' || c == '`':
		return i + 1
	case c == 0xe2 && (s.has(i, "’") || s.has(i, "′") || s.has(i, "″")):
		return i + len("’")
	}
	return i
}

func (s source) primes(i int) int {
	for next := s.prime(i); next > i; next = s.prime(i) {
		i = next
	}
	return i
}

// angleName returns the end of the <name> at i, or i. A padded name has blanks inside its brackets.
func (s source) angleName(i int) (end int, padded bool) {
	if s.at(i) != '<' {
		return i, false
	}
	first := s.blanks(i + 1)
	if s.letters(first) == first {
		return i, false
	}
	for j := first; j < min(len(s), i+lookahead); j++ {
		switch s[j] {
		case '>':
			return j + 1, first > i+1 || s.afterGap(j)
		case '<', '|', '\n', '\r':
			return i, false
		case '"':
			// Only prose has quotes, as in <any character but ">.
			if strings.Count(s.slice(first, j), " ") < 2 {
				return i, false
			}
		}
	}
	return i, false
}

// closer returns the end of the first mark after i on this line, or i.
func (s source) closer(i int, mark string) int {
	if at := strings.Index(s.ahead(i+1), mark); at >= 0 {
		return i + 1 + at + len(mark)
	}
	return i
}

// squeeze trims text and turns each run of blanks into one space.
func squeeze(text string) string {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c >= utf8.RuneSelf || c == ' ' && (i == 0 || i == len(text)-1 || text[i-1] == ' ') {
			return strings.Join(strings.FieldsFunc(text, isBlank), " ")
		}
	}
	return text
}
