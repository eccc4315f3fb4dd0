package syntax

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// quoteAt returns the size of the opening quote at i and the quotes that can close it.
func (s source) quoteAt(i int) (size int, closers string) {
	switch s.at(i) {
	case '"':
		return 1, `"`
	case '\'':
		return 1, "'"
	case '`':
		return 1, "`"
	case 0xe2:
		// Word processors often curl a quote the wrong way, so either direction closes.
		switch r, size := s.runeAt(i); r {
		case '“', '”', '„':
			return size, `“”"`
		case '‘', '’':
			return size, "‘’'"
		}
	}
	return 0, ""
}

// stringAt finds the string that opens at i and closes on the same line within limit bytes.
// It returns i as the end when there is none.
func (s source) stringAt(i int, escapes bool, limit int) (content Span, end int) {
	open, closers := s.quoteAt(i)
	if open == 0 {
		return Span{}, i
	}
	first := i + open
	if r, size := s.runeAt(first); strings.ContainsRune(closers, r) {
		// Three quotes in a row are a quoted quote.
		if next, nextSize := s.runeAt(first + size); strings.ContainsRune(closers, next) && s.endsItem(first+size+nextSize) {
			return Span{Start: first, End: first + size}, first + size + nextSize
		}
	}
	for j := first; j-first < limit && !s.atLineEnd(j); {
		r, size := rune(s[j]), 1
		if r >= utf8.RuneSelf {
			r, size = s.runeAt(j)
		}
		if r == '\\' && escapes && !s.atLineEnd(j+1) {
			_, size = s.runeAt(j + 1)
			size++
		} else if r == rune(closers[0]) && len(closers) == 1 || len(closers) > 1 && strings.ContainsRune(closers, r) {
			return Span{Start: first, End: j}, j + size
		}
		j += size
	}
	return Span{}, i
}

// endsItem reports whether what stands at i can follow a complete item.
func (s source) endsItem(i int) bool { return s.atGap(i) || oneOf(s[i], "|),;]}") }

// isLoneBackslash reports whether the string at i is "\" and reading an escape there would leave
// a quote open on the line.
func (s source) isLoneBackslash(i int) bool {
	open, _ := s.quoteAt(i)
	content, end := s.stringAt(i, false, 2)
	if end == i || content.End != i+open+1 || s[i+open] != '\\' || !s.endsItem(end) {
		return false
	}
	return !s.quotesBalance(i, true) || s.quotesBalance(end, true)
}

func (s source) quotesBalance(i int, escapes bool) bool {
	for limit := i + len(s.ahead(i)); i < limit; {
		if s[i] == '[' && !strings.Contains(s.slice(i, s.closer(i, "]")), " ") {
			i = max(i+1, s.closer(i, "]"))
		} else if open, _ := s.quoteAt(i); open == 0 {
			i++
		} else if _, end := s.stringAt(i, escapes, lookahead); end > i {
			i = end
		} else {
			return false
		}
	}
	return true
}

// unescape decodes the usual escapes. An unknown one stays as written.
func unescape(text string) string {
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
	if oneOf(text[1], literal) {
		return rune(text[1]), 2
	}
	if r, _, tail, err := strconv.UnquoteChar(text, 0); err == nil {
		return r, len(text) - len(tail)
	}
	return 0, 0
}
