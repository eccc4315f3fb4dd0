package scan

import (
	"strings"

	"github.com/rivo/uniseg"
)

// Column is the width of the line up to i, as far as the lookahead goes back.
func (s Source) Column(i int) int {
	from := max(0, i-LineReach)
	from += s[from:].LineStart(i - from)
	if s.Has(from, "\ufeff") {
		from = min(i, from+len("\ufeff"))
	}
	return Width(s.Slice(from, i))
}

// Advance returns the column after text that starts at column.
func Advance(column int, text string) int {
	if start := Source(text).LineStart(len(text)); start > 0 {
		return Width(text[start:])
	}
	return column + Width(text)
}

const TabWidth = 8

// Width is the number of columns that text takes at the start of a line.
func Width(text string) int {
	columns := 0
	for columns < len(text) && ' ' <= text[columns] && text[columns] <= '~' {
		columns++
	}
	for text = text[columns:]; text != ""; {
		part, rest, found := strings.Cut(text, "\t")
		columns += uniseg.StringWidth(part)
		if !found {
			return columns
		}
		columns, text = columns+TabWidth-columns%TabWidth, rest
	}
	return columns
}
