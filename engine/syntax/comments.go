package syntax

import (
	"regexp"
	"slices"
	"strings"
)

// lineMarkAt returns the line comment mark at i, if any. Whether it starts a comment there is for
// the notation to say.
func (s source) lineMarkAt(i int) string {
	switch s.at(i) {
	case '#':
		if end := s.hexChar(i); end == i || s.letters(end) > end {
			return "#"
		}
	case ';':
		return ";"
	case '/':
		if s.at(i+1) == '/' {
			return "//"
		}
	case '-':
		if s.at(i+1) == '-' && s.at(i+2) != '>' {
			return "--"
		}
	}
	return ""
}

// blockMarksAt returns the marks of the block comment that opens at i, if any. The last is the
// paragraph markup of the SQL grammars.
func (s source) blockMarksAt(i int) (open, closing string) {
	switch c := s.at(i); {
	case c == '/' && s.at(i+1) == '*':
		return "/*", "*/"
	case c == '(' && s.at(i+1) == '*' && (!oneOf(s.at(s.blanks(i+2)), "|)") || s.closer(i+1, "*)") > i+1):
		return "(*", "*)"
	case c == '<' && s.has(i, "<!--"):
		return "<!--", "-->"
	case c == '-' && s.has(i, "--p") && s.atLineEnd(s.blanks(i+3)):
		return "--p", "--/p"
	}
	return "", ""
}

// blocks finds the ends of block comments. It remembers a closing mark that never comes, so that
// a file full of opening marks is searched once.
type blocks struct{ missing []string }

// end returns the end of the block comment at i, or i.
func (b *blocks) end(s source, i int) int {
	open, closing := s.blockMarksAt(i)
	if open == "" || slices.Contains(b.missing, closing) {
		return i
	}
	at := strings.Index(s.slice(i+len(open), len(s)), closing)
	if at < 0 {
		b.missing = append(b.missing, closing)
		return i
	}
	return i + len(open) + at + len(closing)
}

const directiveMark = "bnfls:"

// isDirectiveAt reports whether the comment whose mark ends at i is a directive.
func (s source) isDirectiveAt(i int) bool { return s.has(s.blanks(i), directiveMark) }

var commentOpening = regexp.MustCompile(`(?:#|//|;|--|/\*|\(\*|<!--)[#/;*!-]*$`)

// findDirectives runs before the notation is known, since directives can override it.
func findDirectives(s source) []Directive {
	var found []Directive
	for at := 0; ; {
		next := strings.Index(s.slice(at, len(s)), directiveMark)
		if next < 0 {
			return found
		}
		mark := at + next
		at = mark + len(directiveMark)
		from := max(0, mark-lookahead)
		from += s[from:].lineStart(mark - from)
		opening := commentOpening.FindStringIndex(s.slice(from, max(from, s.blanksBefore(mark))))
		if opening == nil || endsInString(s[from:from+opening[0]]) {
			continue
		}
		comment := Span{Start: from + opening[0], End: s.lineEnd(at)}
		text := Span{Start: s.blanks(at), End: comment.End}
		if _, closing := s.blockMarksAt(comment.Start); closing != "" {
			if end := strings.Index(s.slice(at, comment.End), closing); end >= 0 {
				text.End, comment.End = at+end, at+end+len(closing)
			}
		}
		text.End = max(text.Start, s.blanksBefore(text.End))
		found = append(found, Directive{Text: s.slice(text.Start, text.End), Span: text, Comment: comment})
		at = comment.End
	}
}

func endsInString(s source) bool {
	for i := 0; i < len(s); i++ {
		if end := s.word(i); end > i {
			i = s.primes(end) - 1
		} else if oneOf(s[i], `"'`) {
			if _, end = s.stringAt(i, !s.isLoneBackslash(i), lookahead); end == i {
				return true
			}
			i = end - 1
		}
	}
	return false
}

// Setting is a key=value pair in a directive. Span covers the pair, and ValueSpan the value.
type Setting struct {
	Key, Value string
	Span
	ValueSpan Span
}

// Verb returns the first word of a directive that is not a setting, such as "ignore", and the
// span of what follows it.
func (d Directive) Verb() (verb string, rest Span) {
	s := source(d.Text)
	end := s.word(0)
	if end == 0 || !s.atGap(end) || s.at(s.blanks(end)) == '=' {
		return "", d.Span
	}
	return d.Text[:end], Span{Start: d.Start + s.blanks(end), End: d.End}
}

// Settings splits a directive with no verb into pairs. A value with blanks is written in quotes
// or angle brackets. A word with no = has an empty Value.
func (d Directive) Settings() []Setting {
	if verb, _ := d.Verb(); verb != "" {
		return nil
	}
	var settings []Setting
	s := source(d.Text)
	for i := 0; i < len(s); i = s.blanks(i) {
		start := i
		for !s.atGap(i) && s[i] != '=' {
			i++
		}
		key, from := s.slice(start, i), i
		if next := s.blanks(i); s.at(next) == '=' {
			from = s.blanks(next + 1)
			for i = from; !s.atGap(i); {
				name, _ := s.angleName(i)
				if s[i] == '"' {
					name = s.closer(i, `"`)
				}
				i = max(i+1, name)
			}
		}
		settings = append(settings, Setting{
			Key: key, Value: strings.Trim(s.slice(from, i), `"`),
			Span:      Span{Start: d.Start + start, End: d.Start + i},
			ValueSpan: Span{Start: d.Start + from, End: d.Start + i},
		})
	}
	return settings
}
