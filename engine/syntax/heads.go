package syntax

import (
	"slices"
	"strings"
)

// head is text that could start a rule: an optional label, a name and a defining sign.
type head struct {
	start      int
	name, sign Span
	angled     bool
	words      int8 // in a bare name
	modified   bool // has a Grammar-Kit modifier
	dotLabel   bool // has a BNFC label
}

var modifiers = []string{"private", "left", "inner", "upper", "meta", "external", "fake"}

// headAt finds the head at i in any notation. The notation then decides whether it counts.
func (s source) headAt(i int) (head, bool) {
	h := head{start: i}
	if s.nameAndSign(&h, i) && h.sign.Start > 0 && s.at(h.sign.Start) != ':' || h.sign.End-h.sign.Start > 1 {
		return s.splitModifiers(h), true
	}
	// "Rule1: <a> ::= …" is a label and a head, though "Rule1:" alone is a head too.
	if next, dotted := s.label(i); next > i {
		labelled := head{start: i, dotLabel: dotted}
		if s.nameAndSign(&labelled, next) && (h.sign.IsZero() || labelled.angled || labelled.sign.End-labelled.sign.Start > 2) {
			return labelled, true
		}
	}
	return h, !h.sign.IsZero()
}

func (s source) nameAndSign(h *head, i int) bool {
	end, _ := s.angleName(i)
	if h.angled = end > i; !h.angled {
		for next := i; h.words < 8; next = s.blanks(end) {
			word := s.word(next)
			if word == next {
				break
			}
			end = s.primes(word)
			h.words++
		}
	}
	if end == i {
		return false
	}
	at, lines := s.pastHeadComments(end)
	sign := s.signAt(at)
	// Only an indented sign may stand on the line after its name.
	if sign == "" || lines > 1 || lines == 1 && (sign == "=/" || s.indent(at) == 0 && sign != "::=" && sign != ":") {
		return false
	}
	h.name, h.sign = Span{Start: i, End: end}, Span{Start: at, End: at + len(sign)}
	return true
}

// pastHeadComments is space, but also skips a few // and /* */ comments between a name and its sign.
// It counts the line ends after the last of them.
func (s source) pastHeadComments(i int) (next, lines int) {
	const mostComments = 8
	next, lines = s.space(i)
	for n := 0; n < mostComments && lines <= 1; n++ {
		end := s.headCommentEnd(next)
		if end == next {
			break
		}
		next, lines = s.space(end)
	}
	return next, lines
}

// headCommentEnd returns the end of the // comment or one-line /* */ comment at i, or i.
func (s source) headCommentEnd(i int) int {
	switch {
	case s.at(i) != '/':
	case s.at(i+1) == '/':
		return s.blanksBefore(s.lineEnd(i))
	case s.at(i+1) == '*':
		if end := s.closer(i+1, "*/"); end > i+1 {
			return end
		}
	}
	return i
}

func (s source) signAt(i int) string {
	if c := s.at(i); c != ':' && c != '=' && c != '-' && c != '<' && c != 0xe2 {
		return ""
	}
	for _, sign := range signs {
		if s.has(i, sign) {
			if sign == "=" && s.at(i+1) == '=' || sign == ":" && s.has(i+1, "//") {
				return ""
			}
			return sign
		}
	}
	return ""
}

// label skips what numbers or marks a rule: [12], (3), 4., Rule5:, a bullet, Lark's ?, or BNFC's "Label.".
func (s source) label(i int) (next int, dotted bool) {
	end := s.letters(i)
	switch c := s.at(i); {
	case (c == '[' || c == '(') && isDigit(s.at(s.blanks(i+1))):
		if end = s.blanks(s.letters(s.blanks(i + 1))); oneOf(s.at(end), "])") {
			return s.blanks(end + 1), false
		}
	case c == '?' && s.word(i+1) > i+1 && s.signAt(s.blanks(s.word(i+1))) == ":":
		return i + 1, false
	case c == '*' || c == '-':
		if end = i + 1; s.at(end) == '*' {
			end++
		}
		if s.atGap(end) {
			return s.blanks(end), false
		}
	case end > i && isDigit(s.at(end-1)) && (s.at(end) == ':' || isDigit(c) && oneOf(s.at(end), ".)")):
		return s.blanks(end + 1), false
	case end > i && s.at(s.blanks(end)) == '.':
		return s.blanks(s.blanks(end) + 1), true
	}
	return i, false
}

func (s source) splitModifiers(h head) head {
	if h.words < 2 || s.slice(h.sign.Start, h.sign.End) != "::=" {
		return h
	}
	words := strings.FieldsFunc(s.slice(h.name.Start, h.name.End), isBlank)
	last := len(words) - 1
	if !slices.ContainsFunc(words[:last], func(w string) bool { return !slices.Contains(modifiers, w) }) {
		h.name.Start, h.words, h.modified = h.name.End-len(words[last]), 1, true
	}
	return h
}

// accepts reports whether h starts a rule in this notation. A sign other than the usual one
// counts only where it is not indented below the rule before it.
func (n *Notation) accepts(s source, h head, deeper bool) bool {
	sign := s.slice(h.sign.Start, h.sign.End)
	switch {
	case h.words > 1 && n.Names != spaced, h.dotLabel, s.digits(h.name.Start) == h.name.End:
		return false
	case sign == n.Sign:
		return h.angled || n.Names != angle || !deeper && len(sign) > 1
	case sign == "::=":
		return true
	case sign == "=/":
		return n.Sign == "="
	case sign == ":" || sign == "::" || sign == "<-":
		return false
	}
	return !deeper && h.angled == (n.Names == angle)
}

var primeSpellings = strings.NewReplacer("’", "'", "′", "'", "`", "'", "″", "''")

// plainName is a written name without its brackets, with single spaces and plain primes.
func plainName(written string) string {
	if written[0] == '<' && len(written) > 2 {
		written = written[1 : len(written)-1]
	}
	for i := range len(written) {
		if !asciiWord[written[i]] {
			if written = squeeze(written); strings.ContainsAny(written, "’′`″") {
				return primeSpellings.Replace(written)
			}
			break
		}
	}
	return written
}
