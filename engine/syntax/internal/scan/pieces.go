package scan

import "strings"

// The functions here recognise the pieces that lie outside context-free grammars. They return the
// end of the piece, or i if it is not there.

// SpecialEnd is for ISO's ? prose ?.
func (s Source) SpecialEnd(i int) int {
	line := Source(s.Ahead(i))
	// Where the marks stand apart from the text, a ? that touches it is part of the text.
	for j := 2; line.AtGap(1) && j < len(line); j++ {
		if line[j] == '?' && line.AfterGap(j) && (line.EndsItem(j+1) || line[j+1] == '.') {
			return i + j + 1
		}
	}
	for j := 1; j < len(line); j++ {
		if line[j] == '?' && j > 1 {
			return i + j + 1
		}
		if line.AfterGap(j) && line.Has(j+1, "?"+line.Slice(j, j+1)) {
			j += 2
		}
	}
	return i
}

// RegexEnd is for /regex/.
func (s Source) RegexEnd(i int) int {
	line := s.Ahead(i)
	if s.AtGap(i+1) || s.At(i+1) == '/' {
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
			const mostFlags = 3
			if end := s.Letters(i + j + 1); end-(i+j+1) <= mostFlags && (s.EndsItem(end) || OneOf(s.At(end), "*+?")) {
				return end
			}
			return i
		}
	}
	return i
}

// NestedAngleEnd is for <<call arg>> and <list(<item>)>.
func (s Source) NestedAngleEnd(i int) int {
	end, _ := s.CallEnd(i, '<', '>')
	return end
}

// CallEnd is for brackets that nest and close on their line. It also tells of a comma outside their strings.
func (s Source) CallEnd(i int, open, closer byte) (end int, hasComma bool) {
	line, depth := Source(s.Ahead(i)), 0
	for j := 0; j < len(line); j++ {
		switch line[j] {
		case '"', '\'':
			j = max(j, line.StringEnd(j)-1)
		case ',':
			hasComma = true
		case open:
			depth++
		case closer:
			if depth--; depth == 0 {
				return i + j + 1, hasComma
			}
		}
	}
	return i, false
}

// MarkedRegexEnd is for a string that a mark makes a regex: Instaparse's #'…', Parsimonious's ~"…" and r"…".
func (s Source) MarkedRegexEnd(i int) int {
	for _, mark := range []string{"#", "~r", "re", "r"} {
		if open := i + len(mark); s.Has(i, mark) && OneOf(s.At(open), `"'`) {
			if end := s.StringEnd(open); end > open+2 && (s.EndsItem(end) || OneOf(s[end], "*+?>")) {
				return end
			}
		}
	}
	return i
}

// WeightEnd is for the probability of an alternative, such as [0.7], (.25), <1.0> or [70%].
func (s Source) WeightEnd(i int) int {
	shape := strings.IndexByte("([{<", s.At(i))
	if shape < 0 {
		return i
	}
	first := s.Blanks(i + 1)
	end := s.Digits(first)
	switch isFraction := end == first || end == first+1 && s[first] <= '1'; {
	case isFraction && s.At(end) == '.' && IsDigit(s.At(end+1)):
		end = s.Digits(end + 1)
	case end > first && s.At(end) == '%':
		end++
	default:
		return i
	}
	if end = s.Blanks(end); s.At(end) != ")]}>"[shape] {
		return i
	}
	return end + 1
}

// LinkEnd is for [http://…], with which W3C specifications point to a rule of another document.
func (s Source) LinkEnd(i int) int {
	if start := s.Blanks(i + 1); s.Has(start, "http://") || s.Has(start, "https://") {
		return s.Closer(i, "]")
	}
	return i
}

// ImportsEnd is for gocc's << import ( … ) >> between the rules.
func (s Source) ImportsEnd(i int) int {
	if !s.Has(i, "<<") {
		return i
	}
	word, _ := s.Space(i + len("<<"))
	if length := strings.Index(s.Slice(i, min(len(s), i+4*LineReach)), ">>"); s.Has(word, "import") && length > 0 {
		return i + length + len(">>")
	}
	return i
}
