package scan

import (
	"strings"
)

const DirectiveMark = "bnfls:"

// IsDirectiveAt reports whether the comment whose mark ends at i is a directive.
func (s Source) IsDirectiveAt(i int) bool { return s.Has(s.Blanks(i), DirectiveMark) }

var commentOpening = LazyPattern(`(?:#|//|;|--|/\*|\(\*|<!--)[#/;*!-]*$`)

// A comment in a file's own marks is told from text about bnfls by what follows the colon.
var (
	ownOpening     = LazyPattern(`(?:^\s*([A-Z]+)|(?:^|\s)([^\pL\pN\s"'` + "`" + `]+))$`)
	directiveStart = LazyPattern(`^(?:[a-z-]+ *=|(?:ignore|accept|reject|precedence)\b)`)
)

// commentBefore returns where the comment opens whose text starts at mark, or -1, and what closes it.
func (s Source) commentBefore(mark int) (start int, closing string) {
	from := max(0, mark-LineReach)
	from += s[from:].LineStart(mark - from)
	before, text := s.Slice(from, max(from, s.BlanksBefore(mark))), s.Ahead(s.Blanks(mark+len(DirectiveMark)))
	own := ownOpening().FindStringSubmatch(before)
	usual := commentOpening().FindStringIndex(before)
	if own != nil && directiveStart().MatchString(text) && !strings.Contains(before[:len(before)-len(own[0])], "#") {
		open := own[1] + own[2]
		if isClosed := strings.HasSuffix(strings.TrimSpace(text), " "+Mirror(open)); usual == nil || isClosed && usual[0] > len(before)-len(open) {
			usual, closing = []int{len(before) - len(open)}, Pick(isClosed, " "+Mirror(open), "")
		}
	}
	if usual == nil || endsInString(s[from:from+usual[0]]) {
		return -1, ""
	}
	if _, block := s.BlockMarksAt(from + usual[0]); block != "" {
		closing = block
	}
	return from + usual[0], closing
}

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
		start, closing := s.commentBefore(mark)
		if start < 0 {
			continue
		}
		comment := Span{Start: start, End: s.LineEnd(at)}
		text := Span{Start: s.Blanks(at), End: comment.End}
		if end := strings.Index(s.Slice(at, comment.End), closing); closing != "" && end >= 0 {
			text.End, comment.End = at+end, at+end+len(closing)
		}
		text.End = max(text.Start, s.BlanksBefore(text.End))
		found = append(found, Directive{Text: s.In(text), Span: text, Comment: comment})
		at = comment.End
	}
}

func endsInString(s Source) bool {
	for i := 0; i < len(s); i++ {
		if end := s.Word(i); end > i {
			i = s.Primes(end) - 1
		} else if OneOf(s[i], `"'`) {
			if end = s.LikelyStringEnd(i); end == i {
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
		value := s.Slice(from, i)
		// In """...""" the quotes are the marks.
		if !strings.Contains(value, `"`+Hole+`"`) {
			value = strings.Trim(value, `"`)
		}
		settings = append(settings, Setting{
			Key: key, Value: value,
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

// WriteSetting writes a pair so that Settings reads it back.
func WriteSetting(key, value string) string {
	return key + "=" + Pick(strings.Contains(value, " ") && value[0] != '<', `"`+value+`"`, value)
}
