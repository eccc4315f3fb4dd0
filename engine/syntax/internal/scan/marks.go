package scan

import (
	"slices"
	"strings"
	"unicode"
)

// Pair is two marks that stand around something. Either may be empty.
type Pair struct{ Open, Close string }

// Hole stands for what is between the marks when a pair is written out, as in [...].
const Hole = "..."

// ParsePair reads what String writes. A mark with no Hole only opens.
func ParsePair(text string) Pair {
	open, closing, _ := strings.Cut(text, Hole)
	return Pair{open, closing}
}

func (p Pair) String() string { return p.Open + Hole + p.Close }

// brackets are in pairs. Most others in Unicode stand next to their closer.
var brackets = []rune("()[]{}<>«»‹›")

// Mirror gives the mark that would close open, such as -} for {-.
func Mirror(open string) string {
	runes := []rune(open)
	slices.Reverse(runes)
	for i, r := range runes {
		if at := slices.Index(brackets, r); at >= 0 {
			runes[i] = brackets[at^1]
		} else if unicode.Is(unicode.Ps, r) && unicode.Is(unicode.Pe, r+1) {
			runes[i]++
		}
	}
	return string(runes)
}

// Marks are the marks that one file has of its own, beside the usual ones that Source knows. The
// methods take nil for a file that has none.
type Marks struct {
	Sign, Bar     string
	Names, Quotes Pair
	// Numbers is nil where they have only the usual marks. A bare number has an empty pair.
	Numbers *Pair
	// Comments with no Close run to the end of the line.
	Comments []Pair
}

// MarkEnd returns the end of mark if it stands at i, or i. A mark that is a word must stand whole.
func (s Source) MarkEnd(i int, mark string) int {
	end := i + len(mark)
	if mark == "" || s.At(i) != mark[0] || !s.Has(i, mark) || s.IsWordStart(i) && (s.Word(i) > end || !s.AfterGap(i)) {
		return i
	}
	return end
}

// NameEnd returns the end of the name at i if it stands in the file's own marks, or i.
func (m *Marks) NameEnd(s Source, i int) int {
	if m == nil || m.Names.Open == "" || !s.Has(i, m.Names.Open) {
		return i
	}
	for at := i + len(m.Names.Open); s.Word(at) > at && at-i < LineReach; at++ {
		word := s.Word(at)
		if m.Names.Close == "" {
			return s.Primes(word)
		}
		for _, end := range []int{s.Primes(word), word} {
			if s.Has(end, m.Names.Close) {
				return end + len(m.Names.Close)
			}
		}
		if at = word; s.At(at) != ' ' {
			break
		}
	}
	return i
}

// Name is AngleName, but also takes a name in the file's own marks.
func (m *Marks) Name(s Source, i int) (end int, padded bool) {
	if end := m.NameEnd(s, i); end > i {
		return end, false
	}
	return s.AngleName(i)
}

// Plain is PlainName, but also takes off the file's own marks.
func (m *Marks) Plain(written string) string {
	if end := m.NameEnd(Source(written), 0); end > 0 && end == len(written) {
		written = written[len(m.Names.Open) : end-len(m.Names.Close)]
	}
	return PlainName(written)
}

// StringAt finds the terminal at i if it stands in the file's own quotes. It returns i as the end if
// not. Such quotes touch what they hold, which tells them from the same signs used as operators.
func (m *Marks) StringAt(s Source, i int) (content Span, end int) {
	if m == nil || m.Quotes.Open == "" || !s.Has(i, m.Quotes.Open) {
		return Span{}, i
	}
	first := i + len(m.Quotes.Open)
	end = s.Closer(first, m.Quotes.Close)
	if m.Quotes.Close == "" {
		end = s.Word(first)
	}
	content = Span{Start: first, End: end - len(m.Quotes.Close)}
	if end == first || m.Quotes.Open == m.Quotes.Close && (s.AtGap(first) || s.AfterGap(content.End)) {
		return Span{}, i
	}
	return content, end
}

// SymbolEnd returns the end of the name or terminal at i if it stands in the file's own marks, or i.
func (m *Marks) SymbolEnd(s Source, i int) int {
	if m == nil {
		return i
	}
	_, end := m.StringAt(s, i)
	return max(end, m.NameEnd(s, i))
}

// CommentAt returns the marks of the file's own comment that opens at i, if any.
func (m *Marks) CommentAt(s Source, i int) (Pair, bool) {
	if m != nil {
		for _, marks := range m.Comments {
			if s.MarkEnd(i, marks.Open) > i && s.AfterGap(i) {
				return marks, true
			}
		}
	}
	return Pair{}, false
}

// CommentEnd returns the end of the file's own comment at i, or i.
func (m *Marks) CommentEnd(s Source, i int) int {
	const longest = 8 * LineReach // so that a text full of opening marks stays linear
	marks, ok := m.CommentAt(s, i)
	if !ok {
		return i
	}
	if marks.Close == "" {
		return s.BlanksBefore(s.LineEnd(i))
	}
	text := i + len(marks.Open)
	if length := strings.Index(s.Slice(text, min(len(s), text+longest)), marks.Close); length >= 0 {
		return text + length + len(marks.Close)
	}
	return i
}

// numberEnd returns the end of the rule number at i, such as 12, 2.1 or 3a, if it stands in marks, or i.
func (s Source) numberEnd(i int, marks Pair) int {
	first := i + len(marks.Open)
	if !s.Has(i, marks.Open) || !IsDigit(s.At(first)) {
		return i
	}
	if end := s.Word(first); s.Has(end, marks.Close) {
		return end + len(marks.Close)
	}
	return i
}

// HeadAt is that of Source, with the file's own numbers, names and sign.
func (m *Marks) HeadAt(s Source, i int) (Head, bool) {
	if m != nil && m.Numbers != nil {
		h := Head{Start: i}
		if end := s.numberEnd(i, *m.Numbers); end > i && s.nameAndSign(&h, s.Blanks(end), m) {
			return h, true
		}
	}
	return s.headAt(i, m)
}

// signAt returns the file's own defining sign if it stands at i, or "".
func (m *Marks) signAt(s Source, i int) string {
	if m == nil || s.MarkEnd(i, m.Sign) == i {
		return ""
	}
	return m.Sign
}
