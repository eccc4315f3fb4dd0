package syntax

import (
	"strings"

	"github.com/rivo/uniseg"
)

const tabWidth = 8

// width is the number of columns that text takes at the start of a line.
func width(text string) int {
	columns := 0
	for {
		part, rest, found := strings.Cut(text, "\t")
		columns += uniseg.StringWidth(part)
		if !found {
			return columns
		}
		columns, text = columns+tabWidth-columns%tabWidth, rest
	}
}
