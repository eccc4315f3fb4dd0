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
type Blocks struct{ missing []string }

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
	return i + len(open) + at + len(closing)
}
