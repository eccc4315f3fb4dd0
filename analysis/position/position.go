// Package position maps byte offsets to lines and columns and back. It is the only code that does.
package position

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// Unit is what a column counts.
type Unit int

// The protocol counts UTF-16 code units, and the command line characters.
const (
	Characters Unit = iota
	UTF16
)

// Mapper belongs to one text. Lines end in LF, CRLF or CR. Lines and columns count from zero.
type Mapper struct {
	text   string
	starts []int32
	// marks hold the running count of each unit at about every stride bytes, so that a lookup
	// on a huge line stays short.
	marks []mark
}

type mark struct {
	offset int32
	units  [2]int32
}

const stride = 256

// NewMapper indexes text in one pass.
func NewMapper(text string) *Mapper {
	m := &Mapper{text: text, starts: make([]int32, 1, strings.Count(text, "\n")+1)}
	next := func(from int) int { return strings.IndexByte(text[from:], '\n') }
	if strings.Count(text, "\r") > strings.Count(text, "\r\n") {
		next = func(from int) int {
			i := strings.IndexAny(text[from:], "\r\n")
			if i >= 0 && strings.HasPrefix(text[from+i:], "\r\n") {
				i++
			}
			return i
		}
	}
	for from, i := 0, next(0); i >= 0; i = next(from) {
		m.markLine(from + i)
		from += i + 1
		m.starts = append(m.starts, int32(from))
	}
	m.markLine(len(text))
	return m
}

// markLine marks the last line, which ends at end, if it is long.
func (m *Mapper) markLine(end int) {
	at := mark{offset: m.starts[len(m.starts)-1]}
	if end-int(at.offset) <= stride {
		return
	}
	for last := at.offset; int(at.offset) < end; {
		r, size := utf8.DecodeRuneInString(m.text[at.offset:])
		at = mark{at.offset + int32(size), [2]int32{at.units[Characters] + 1, at.units[UTF16] + int32(units(r, UTF16))}}
		if at.offset-last >= stride {
			m.marks, last = append(m.marks, at), at.offset
		}
	}
}

func units(r rune, unit Unit) int {
	if unit == UTF16 && r > 0xffff {
		return 2
	}
	return 1
}

// Lines counts the lines; a text that ends in a line end has an empty last one.
func (m *Mapper) Lines() int { return len(m.starts) }

// Line returns the offsets of a line without its line end.
func (m *Mapper) Line(line int) (start, end int) {
	start, end = int(m.starts[line]), len(m.text)
	if line+1 < len(m.starts) {
		if end = int(m.starts[line+1]) - 1; end > start && m.text[end] == '\n' && m.text[end-1] == '\r' {
			end--
		}
	}
	return start, end
}

// LineOf returns the line that holds offset.
func (m *Mapper) LineOf(offset int) int {
	return max(0, sort.Search(len(m.starts), func(i int) bool { return int(m.starts[i]) > offset })-1)
}

// Position clamps offset to the text, and to the end of its line.
func (m *Mapper) Position(offset int, unit Unit) (line, column int) {
	line = m.LineOf(offset)
	start, end := m.Line(line)
	offset = max(start, min(offset, end))
	if i := sort.Search(len(m.marks), func(i int) bool { return int(m.marks[i].offset) > offset }); i > 0 && int(m.marks[i-1].offset) > start {
		start, column = int(m.marks[i-1].offset), int(m.marks[i-1].units[unit])
	}
	if unit == Characters {
		return line, column + utf8.RuneCountInString(m.text[start:offset])
	}
	for _, r := range m.text[start:offset] {
		column += units(r, unit)
	}
	return line, column
}

// Offset clamps as the Language Server Protocol says: a column past the end of a line is its end,
// and a line past the end is the end of the text. A column inside a surrogate pair is its start.
func (m *Mapper) Offset(line, column int, unit Unit) int {
	if line >= len(m.starts) {
		return len(m.text)
	}
	start, end := m.Line(max(line, 0))
	for i, r := range m.text[start:end] {
		if column -= units(r, unit); column < 0 {
			return start + i
		}
	}
	return end
}
