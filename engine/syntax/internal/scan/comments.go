package scan

import (
	"slices"
	"strings"
)

// LineMarkAt returns the line comment mark at i, if any. Whether it starts a comment there is for
// the notation to say.
func (s Source) LineMarkAt(i int) string {
	switch s.At(i) {
	case '#':
		if s.MarkedRegexEnd(i) > i && !s.StartsLine(i) {
			break
		}
		if end := s.HexChar(i); end == i || s.Letters(end) > end {
			return "#"
		}
	case ';':
		return ";"
	case '/':
		if s.At(i+1) == '/' {
			return "//"
		}
	case '-':
		if s.At(i+1) == '-' && s.At(i+2) != '>' {
			return "--"
		}
	}
	return ""
}

// BlockMarksAt returns the marks of the block comment that opens at i, if any. The last is the
// paragraph markup of the SQL grammars.
func (s Source) BlockMarksAt(i int) (open, closing string) {
	switch c := s.At(i); {
	case c == '/' && s.At(i+1) == '*':
		return "/*", "*/"
	case c == '(' && s.At(i+1) == '*' && (!OneOf(s.At(s.Blanks(i+2)), "|)") || s.Closer(i+1, "*)") > i+1):
		return "(*", "*)"
	case c == '<' && s.Has(i, "<!--"):
		return "<!--", "-->"
	case c == '-' && s.Has(i, "--p") && s.AtLineEnd(s.Blanks(i+3)):
		return "--p", "--/p"
	}
	return "", ""
}

// Blocks finds the ends of block comments. It remembers a closing mark that never comes, so that
// a file full of opening marks is searched once.
type Blocks struct {
	missing []string
	// flat records that a comment inside a comment was left open, so these do not nest.
	flat bool
}

// IsFresh reports whether nothing has been remembered yet.
func (b *Blocks) IsFresh() bool { return len(b.missing) == 0 && !b.flat }

// End returns the end of the block comment at i, or i.
func (b *Blocks) End(s Source, i int) int {
	open, closing := s.BlockMarksAt(i)
	if open == "" || slices.Contains(b.missing, closing) {
		return i
	}
	at := strings.Index(s.Slice(i+len(open), len(s)), closing)
	if at < 0 {
		b.missing = append(b.missing, closing)
		return i
	}
	inside, end := i+len(open), i+len(open)+at+len(closing)
	if !b.flat && len(open) == len(closing) && strings.Contains(s.Slice(inside, end-1), open) {
		nested := s.nestedEnd(inside, open, closing)
		b.flat = nested == inside
		return max(end, nested)
	}
	return end
}

// nestedEnd returns the end of the comment whose text starts at i if each comment in it closes, or i.
// A mark in quotes is a terminal that the grammar defines, and counts for nothing.
func (s Source) nestedEnd(i int, open, closing string) int {
	for j, depth := i, 1; j < len(s); j++ {
		switch isQuoted := OneOf(s.At(j-1), `"'`) && s.At(j+2) == s[j-1]; {
		case isQuoted:
		case s.Has(j, open):
			depth, j = depth+1, j+1
		case s.Has(j, closing):
			if depth, j = depth-1, j+1; depth == 0 {
				return j + 1
			}
		}
	}
	return i
}

// ConstraintEnd is for the notes [ WFC: … ] and [ VC: … ] beside the rules of W3C specifications.
func (s Source) ConstraintEnd(i int) int {
	if s.At(i) != '[' {
		return i
	}
	start := s.Blanks(i + 1)
	end := s.Letters(start)
	if s.At(end) == ':' && slices.Contains([]string{"wfc", "vc", "nsc"}, strings.ToLower(s.Slice(start, end))) {
		return s.Closer(i, "]")
	}
	return i
}
