// Package scan finds the characters, names, strings, classes and comments of a text, in any notation.
package scan

import (
	"cmp"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"bnfls/engine/grammar"
)

// Source is text with the small scanning steps that inference and reading share. Offsets past
// either end are safe.
type Source string

// LineReach bounds every search along a line, so that one huge line stays linear.
const LineReach = 1024

var ASCIIWord = func() (table [256]bool) {
	for c := range utf8.RuneSelf {
		table[c] = c == '_' || IsDigit(byte(c)) || IsLetter(byte(c))
	}
	return table
}()

func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// Lower gives an ASCII letter in lower case. No other byte comes out as a letter.
func Lower(c byte) byte { return c | ('a' - 'A') }

// SignLead is the first byte of U+2000 to U+2FFF in UTF-8: curly quotes, primes, arrows, … and ⟨ ⟩.
const SignLead = 0xe2

func IsLetter(c byte) bool { return 'a' <= Lower(c) && Lower(c) <= 'z' }

func IsUpper(c byte) bool { return 'A' <= c && c <= 'Z' }

func isHex(c byte) bool { return IsDigit(c) || 'a' <= Lower(c) && Lower(c) <= 'f' }

func IsNewline(c byte) bool { return c == '\n' || c == '\r' }

func OneOf(c byte, set string) bool { return c != 0 && strings.IndexByte(set, c) >= 0 }

func IsWordRune(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || unicode.Is(unicode.No, r)
}

// IsBlank covers the invisible characters that word processors and web pages leave behind.
func IsBlank(r rune) bool {
	return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == '\x1a'
}

func (s Source) At(i int) byte {
	if i < 0 || i >= len(s) {
		return 0
	}
	return s[i]
}

func (s Source) RuneAt(i int) (rune, int) {
	if i >= len(s) {
		return 0, 0
	}
	return utf8.DecodeRuneInString(string(s[i:]))
}

func (s Source) Has(i int, prefix string) bool {
	return i <= len(s) && strings.HasPrefix(string(s[i:]), prefix)
}

func (s Source) Slice(from, to int) string { return string(s[from:to]) }

// In returns the text in span.
func (s Source) In(span Span) string { return string(s[span.Start:span.End]) }

// Blanks skips blanks within the line.
func (s Source) Blanks(i int) int {
	for i < len(s) {
		switch c := s[i]; {
		case c == ' ' || c == '\t':
			i++
		case c > ' ' && c < utf8.RuneSelf || IsNewline(c):
			return i
		default:
			r, size := s.RuneAt(i)
			if !IsBlank(r) {
				return i
			}
			i += size
		}
	}
	return i
}

// BlanksBefore returns where the blanks that end at i begin, within the line.
func (s Source) BlanksBefore(i int) int {
	for i > 0 && !IsNewline(s[i-1]) {
		r, size := utf8.DecodeLastRuneInString(string(s[:i]))
		if !IsBlank(r) {
			break
		}
		i -= size
	}
	return i
}

// GapBefore returns the blanks that end at i, within the line.
func (s Source) GapBefore(i int) string { return s.Slice(s.BlanksBefore(i), i) }

// Trimmed returns the span between two offsets, less the blanks and line ends at its edges.
// It reports false if nothing else is there.
func (s Source) Trimmed(from, to int) (Span, bool) {
	first, _ := s.Space(from)
	return Span{Start: first, End: len(strings.TrimRightFunc(s.Slice(0, to), IsBlank))}, first < to
}

// Space skips blanks and line ends, and counts the line ends.
func (s Source) Space(i int) (end, lines int) {
	for i = s.Blanks(i); IsNewline(s.At(i)); i = s.Blanks(s.NextLine(i)) {
		lines++
	}
	return i, lines
}

func (s Source) AtLineEnd(i int) bool { return i >= len(s) || IsNewline(s[i]) }

// AtGap reports whether a blank or the end of the line is at i.
func (s Source) AtGap(i int) bool { return s.AtLineEnd(i) || s.Blanks(i) > i }

func (s Source) AfterGap(i int) bool { return i == 0 || IsNewline(s[i-1]) || s.BlanksBefore(i) < i }

func (s Source) StartsLine(i int) bool {
	i = s.BlanksBefore(i)
	return i == 0 || IsNewline(s[i-1])
}

func (s Source) LineStart(i int) int { return strings.LastIndexAny(string(s[:i]), "\r\n") + 1 }

func (s Source) LineEnd(i int) int {
	for i < len(s) {
		chunk := string(s[i:min(len(s), i+LineReach)])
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

// NextLine skips the line end at i.
func (s Source) NextLine(i int) int {
	if s.Has(i, "\r\n") {
		return i + 2
	}
	return min(i+1, len(s))
}

// Newline is the line end that the text uses.
func (s Source) Newline() string {
	end := s.LineEnd(0)
	return cmp.Or(s.Slice(end, s.NextLine(end)), "\n")
}

// Ahead returns the rest of the line, cut at the lookahead.
func (s Source) Ahead(i int) string {
	rest := s[min(i, len(s)):min(len(s), i+LineReach)]
	return string(rest[:rest.LineEnd(0)])
}

// Indent is the width of the blanks before i, which must start its line.
func (s Source) Indent(i int) int {
	if i == 0 || IsNewline(s[i-1]) {
		return 0
	}
	return Width(strings.TrimPrefix(s.GapBefore(i), "\ufeff"))
}

func (s Source) Digits(i int) int {
	for IsDigit(s.At(i)) {
		i++
	}
	return i
}

// Letters skips word characters, with no punctuation between them.
func (s Source) Letters(i int) int {
	for i < len(s) {
		rest, n := s[i:], 0
		for n+4 <= len(rest) && ASCIIWord[rest[n]] && ASCIIWord[rest[n+1]] && ASCIIWord[rest[n+2]] && ASCIIWord[rest[n+3]] {
			n += 4
		}
		for n < len(rest) && ASCIIWord[rest[n]] {
			n++
		}
		if i += n; n == len(rest) || rest[n] < utf8.RuneSelf {
			break
		}
		r, size := s.RuneAt(i)
		if !IsWordRune(r) {
			break
		}
		i += size
	}
	return i
}

// Word skips a bare name: word characters with single - or . between them.
func (s Source) Word(i int) int {
	end := s.Letters(i)
	for end > i && (s.At(end) == '-' || s.At(end) == '.') {
		next := s.Letters(end + 1)
		if next == end+1 {
			break
		}
		end = next
	}
	return end
}

func (s Source) prime(i int) int {
	switch c := s.At(i); {
	case c == '\'' || c == '`':
		return i + 1
	case c == SignLead && (s.Has(i, "’") || s.Has(i, "′") || s.Has(i, "″")):
		return i + len("’")
	}
	return i
}

func (s Source) Primes(i int) int {
	for next := s.prime(i); next > i; next = s.prime(i) {
		i = next
	}
	return i
}

// Closer returns the end of the first mark after i on this line, or i.
func (s Source) Closer(i int, mark string) int {
	if at := strings.Index(s.Ahead(i+1), mark); at >= 0 {
		return i + 1 + at + len(mark)
	}
	return i
}

// Squeeze trims text and turns each run of blanks into one space.
func Squeeze(text string) string {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c >= utf8.RuneSelf || c == ' ' && (i == 0 || i == len(text)-1 || text[i-1] == ' ') {
			return strings.Join(strings.FieldsFunc(text, IsBlank), " ")
		}
	}
	return text
}

func (s Source) BreaksBetween(from, to int) bool {
	return from < to && strings.ContainsAny(s.Slice(from, to), "\r\n")
}

func (s Source) HasBlankLine(from, to int) bool {
	s = s[:to]
	for i := s.LineEnd(from); i < to; i = s.LineEnd(i) {
		next, lines := s.Space(i)
		if i = next; lines > 1 {
			return true
		}
	}
	return false
}

func Pick[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}

// Count returns how many elements of list pass the test.
func Count[T any](list []T, test func(T) bool) (count int) {
	for _, element := range list {
		if test(element) {
			count++
		}
	}
	return count
}

type Span = grammar.Span

// LazyPattern compiles a regular expression when it is first needed, which keeps start-up short.
func LazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
