package scan

import (
	"slices"
	"strings"
)

// Head is text that could start a rule: an optional label, a name and a defining sign.
type Head struct {
	Start      int
	Name, Sign Span
	Angled     bool
	Words      int8 // in a bare name
	Modified   bool // has a Grammar-Kit modifier
	DotLabel   bool // has a BNFC label
}

var modifiers = []string{"private", "left", "inner", "upper", "meta", "external", "fake"}

// HeadAt finds the head at i in any notation. The notation then decides whether it counts.
func (s Source) HeadAt(i int) (Head, bool) { return s.headAt(i, nil) }

func (s Source) headAt(i int, own *Marks) (Head, bool) {
	h := Head{Start: i}
	if s.nameAndSign(&h, i, own) && h.Sign.Start > 0 && s.At(h.Sign.Start) != ':' || h.Sign.End-h.Sign.Start > 1 {
		return s.splitModifiers(h), true
	}
	// "Rule1: <a> ::= …" is a label and a head, though "Rule1:" alone is a head too.
	if next, dotted := s.label(i); next > i {
		labelled := Head{Start: i, DotLabel: dotted}
		if s.nameAndSign(&labelled, next, own) && (h.Sign.IsZero() || labelled.Angled || labelled.Sign.End-labelled.Sign.Start > 2) {
			return labelled, true
		}
	}
	return h, !h.Sign.IsZero()
}

func (s Source) nameAndSign(h *Head, i int, own *Marks) bool {
	const mostWords = 8 // more are a sentence
	end, _ := own.Name(s, i)
	if h.Angled = end > i; !h.Angled {
		for next := i; h.Words < mostWords; next = s.Blanks(end) {
			word := s.Word(next)
			if word == next || h.Words > 0 && own.signAt(s, next) != "" {
				break
			}
			end = s.Primes(word)
			h.Words++
		}
	}
	if end == i {
		return false
	}
	if h.Words == 1 && OneOf(s.At(end), "/^<") && s.Has(s.Blanks(s.SlashedWord(i)), "->") {
		end = s.SlashedWord(i)
	}
	at, lines := s.pastHeadComments(end)
	sign := own.signAt(s, at)
	if sign == "" {
		sign = s.signAt(at)
	}
	// Only an indented sign may stand on the line after its name.
	if sign == "" || lines > 1 || lines == 1 && (sign == "=/" || s.Indent(at) == 0 && sign != "::=" && sign != ":") {
		return false
	}
	h.Name, h.Sign = Span{Start: i, End: end}, Span{Start: at, End: at + len(sign)}
	return true
}

// pastHeadComments is space, but also skips a few comments between a name and its sign.
// It counts the line ends after the last of them.
func (s Source) pastHeadComments(i int) (next, lines int) {
	const mostComments = 8
	next, lines = s.Space(i)
	for n := 0; n < mostComments && lines <= 1 && s.HeadCommentEnd(next) > next; n++ {
		next, lines = s.Space(s.HeadCommentEnd(next))
	}
	return next, lines
}

// HeadCommentEnd returns the end of the // comment, or of the one-line /* */ or (* *) comment, at i, or i.
func (s Source) HeadCommentEnd(i int) int {
	if s.Has(i, "//") {
		return s.BlanksBefore(s.LineEnd(i))
	}
	if open, closing := s.BlockMarksAt(i); open == "/*" || open == "(*" {
		if end := s.Closer(i+1, closing); end > i+1 {
			return end
		}
	}
	return i
}

func (s Source) signAt(i int) string {
	if c := s.At(i); c != ':' && c != '=' && c != '-' && c != '<' && c != SignLead {
		return ""
	}
	for _, sign := range Signs {
		if s.Has(i, sign) {
			if after := i + len(sign); sign == ":==" && (!s.AtGap(after) || s.AtLineEnd(s.Blanks(after))) {
				continue // this may well define the terminal =
			}
			if sign == "=" && s.At(i+1) == '=' || sign == ":" && s.Has(i+1, "//") {
				return ""
			}
			return sign
		}
	}
	return ""
}

// label skips what numbers or marks a rule: [12], (3), 4., Rule5:, a bullet, Lark's ?, gocc's !, or BNFC's "Label.".
func (s Source) label(i int) (next int, dotted bool) {
	switch c, end := s.At(i), s.Letters(i); {
	case (c == '[' || c == '(') && IsDigit(s.At(s.Blanks(i+1))):
		if end = s.Blanks(s.Letters(s.Blanks(i + 1))); OneOf(s.At(end), "])") {
			return s.Blanks(end + 1), false
		}
	case (c == '?' || c == '!') && s.Word(i+1) > i+1 && s.signAt(s.Blanks(s.Word(i+1))) == ":":
		return i + 1, false
	case c == '*' || c == '-':
		if end = i + 1; s.At(end) == '*' {
			end++
		}
		if s.AtGap(end) {
			return s.Blanks(end), false
		}
	case end > i && IsDigit(s.At(end-1)) && (s.At(end) == ':' || IsDigit(c) && OneOf(s.At(end), ".)")):
		return s.Blanks(end + 1), false
	case end > i && s.At(s.Blanks(end)) == '.':
		return s.Blanks(s.Blanks(end) + 1), true
	}
	return i, false
}

func (s Source) splitModifiers(h Head) Head {
	if h.Words < 2 || s.In(h.Sign) != "::=" {
		return h
	}
	words := strings.FieldsFunc(s.In(h.Name), IsBlank)
	last := len(words) - 1
	if !slices.ContainsFunc(words[:last], func(w string) bool { return !slices.Contains(modifiers, w) }) {
		h.Name.Start, h.Words, h.Modified = h.Name.End-len(words[last]), 1, true
	}
	return h
}

// Signs are the defining signs, longest first where one starts another.
var Signs = []string{"::=", "::", ":==", ":=", ":", "=/", "==>", "=>", "=", "-->", "->", "→", "⟶", "⇒", "<-", "←"}
