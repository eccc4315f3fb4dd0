package scan

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// QuoteAt returns the size of the opening quote at i and the quotes that can close it.
func (s Source) QuoteAt(i int) (size int, closers string) {
	switch s.At(i) {
	case '"', '\'', '`':
		return 1, s.Slice(i, i+1)
	case SignLead:
		// Word processors often curl a quote the wrong way, so either direction closes.
		switch r, size := s.RuneAt(i); r {
		case '“', '”', '„':
			return size, `“”"`
		case '‘', '’':
			return size, "‘’'"
		}
	}
	return 0, ""
}

// StringAt finds the string that opens at i and closes on the same line within limit bytes.
// It returns i as the end when there is none.
func (s Source) StringAt(i int, escapes bool, limit int) (content Span, end int) {
	open, closers := s.QuoteAt(i)
	if open == 0 {
		return Span{}, i
	}
	first := i + open
	if r, size := s.RuneAt(first); strings.ContainsRune(closers, r) {
		// Three quotes in a row are a quoted quote.
		if next, nextSize := s.RuneAt(first + size); strings.ContainsRune(closers, next) && s.EndsItem(first+size+nextSize) {
			return Span{Start: first, End: first + size}, first + size + nextSize
		}
	}
	for j := first; j-first < limit && !s.AtLineEnd(j); {
		r, size := rune(s[j]), 1
		if r >= utf8.RuneSelf {
			r, size = s.RuneAt(j)
		}
		if r == '\\' && escapes && !s.AtLineEnd(j+1) {
			_, size = s.RuneAt(j + 1)
			size++
		} else if r == rune(closers[0]) && len(closers) == 1 || len(closers) > 1 && strings.ContainsRune(closers, r) {
			return Span{Start: first, End: j}, j + size
		}
		j += size
	}
	return Span{}, i
}

// EndsItem reports whether what stands at i can follow a complete item.
func (s Source) EndsItem(i int) bool { return s.AtGap(i) || OneOf(s[i], "|),;]}") }

// IsLoneBackslash reports whether the string at i is "\" and reading an escape there would leave
// a quote open on the line.
func (s Source) IsLoneBackslash(i int) bool {
	open, _ := s.QuoteAt(i)
	content, end := s.StringAt(i, false, 2)
	if end == i || content.End != i+open+1 || s[i+open] != '\\' || !s.EndsItem(end) {
		return false
	}
	return !s.QuotesBalance(i, true) || s.QuotesBalance(end, true)
}

func (s Source) QuotesBalance(i int, escapes bool) bool {
	for limit := i + len(s.Ahead(i)); i < limit; {
		if s[i] == '[' && !strings.Contains(s.Slice(i, s.Closer(i, "]")), " ") {
			i = max(i+1, s.Closer(i, "]"))
		} else if open, _ := s.QuoteAt(i); open == 0 {
			i++
		} else if _, end := s.StringAt(i, escapes, LineReach); end > i {
			i = end
		} else {
			return false
		}
	}
	return true
}

// Unescape decodes the usual escapes. An unknown one stays as written.
func Unescape(text string) string {
	if strings.IndexByte(text, '\\') < 0 {
		return text
	}
	var out strings.Builder
	for text != "" {
		r, size := escapeAt(text, `"'`)
		if size == 0 {
			out.WriteByte(text[0])
			size = 1
		} else {
			out.WriteRune(r)
		}
		text = text[size:]
	}
	return out.String()
}

// escapeAt decodes the escape that starts text, if any. A backslash also escapes each of literal.
func escapeAt(text, literal string) (r rune, size int) {
	if len(text) < 2 || text[0] != '\\' {
		return 0, 0
	}
	if OneOf(text[1], literal) {
		return rune(text[1]), 2
	}
	if r, _, tail, err := strconv.UnquoteChar(text, 0); err == nil {
		return r, len(text) - len(tail)
	}
	return 0, 0
}

// StringEnd returns the end of the string at i, or i. A backslash escapes in it.
func (s Source) StringEnd(i int) int {
	_, end := s.StringAt(i, true, LineReach)
	return end
}

// LikelyStringEnd is StringEnd where it is not known whether a backslash escapes.
func (s Source) LikelyStringEnd(i int) int {
	_, end := s.StringAt(i, !s.IsLoneBackslash(i), LineReach)
	return end
}
