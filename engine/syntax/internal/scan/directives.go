package scan

import (
	"strings"
)

const DirectiveMark = "bnfls:"

// IsDirectiveAt reports whether the comment whose mark ends at i is a directive.
func (s Source) IsDirectiveAt(i int) bool { return s.Has(s.Blanks(i), DirectiveMark) }

var commentOpening = LazyPattern(`(?:#|//|;|--|/\*|\(\*|<!--)[#/;*!-]*$`)

// FindDirectives runs before the notation is known, since directives can override it.
func FindDirectives(s Source) []Directive {
	var found []Directive
	for at := 0; ; {
		next := strings.Index(s.Slice(at, len(s)), DirectiveMark)
		if next < 0 {
			return found
		}
		mark := at + next
		at = mark + len(DirectiveMark)
		from := max(0, mark-LineReach)
		from += s[from:].LineStart(mark - from)
		opening := commentOpening().FindStringIndex(s.Slice(from, max(from, s.BlanksBefore(mark))))
		if opening == nil || endsInString(s[from:from+opening[0]]) {
			continue
		}
		comment := Span{Start: from + opening[0], End: s.LineEnd(at)}
		text := Span{Start: s.Blanks(at), End: comment.End}
		if _, closing := s.BlockMarksAt(comment.Start); closing != "" {
			if end := strings.Index(s.Slice(at, comment.End), closing); end >= 0 {
				text.End, comment.End = at+end, at+end+len(closing)
			}
		}
		text.End = max(text.Start, s.BlanksBefore(text.End))
		found = append(found, Directive{Text: s.Slice(text.Start, text.End), Span: text, Comment: comment})
		at = comment.End
	}
}

func endsInString(s Source) bool {
	for i := 0; i < len(s); i++ {
		if end := s.Word(i); end > i {
			i = s.Primes(end) - 1
		} else if OneOf(s[i], `"'`) {
			if _, end = s.StringAt(i, !s.IsLoneBackslash(i), LineReach); end == i {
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
	s := Source(d.Text)
	end := s.Word(0)
	if end == 0 || !s.AtGap(end) || s.At(s.Blanks(end)) == '=' {
		return "", d.Span
	}
	return d.Text[:end], Span{Start: d.Start + s.Blanks(end), End: d.End}
}

// Settings splits a directive with no verb into pairs. A value with blanks is written in quotes
// or angle brackets. A word with no = has an empty Value.
func (d Directive) Settings() []Setting {
	if verb, _ := d.Verb(); verb != "" {
		return nil
	}
	var settings []Setting
	s := Source(d.Text)
	for i := 0; i < len(s); i = s.Blanks(i) {
		start := i
		for !s.AtGap(i) && s[i] != '=' {
			i++
		}
		key, from := s.Slice(start, i), i
		if next := s.Blanks(i); s.At(next) == '=' {
			from = s.Blanks(next + 1)
			for i = from; !s.AtGap(i); {
				name, _ := s.AngleName(i)
				if s[i] == '"' {
					name = s.Closer(i, `"`)
				}
				i = max(i+1, name)
			}
		}
		settings = append(settings, Setting{
			Key: key, Value: strings.Trim(s.Slice(from, i), `"`),
			Span:      Span{Start: d.Start + start, End: d.Start + i},
			ValueSpan: Span{Start: d.Start + from, End: d.Start + i},
		})
	}
	return settings
}

// Directive is a `bnfls:` comment. Text is what follows the colon, trimmed and without the
// comment's closing mark, and Span is where Text stands.
type Directive struct {
	Text string
	Span
	Comment Span
}
