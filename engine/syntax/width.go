package syntax

import (
	"strings"

	"github.com/rivo/uniseg"
)

const tabWidth = 8

// width is the number of columns that text takes at the start of a line.
func width(text string) int {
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
		columns, text = columns+tabWidth-columns%tabWidth, rest
	}
	return columns
}
