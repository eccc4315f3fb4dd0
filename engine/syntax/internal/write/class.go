package write

import (
	"fmt"
	"strings"
	"unicode"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

// spellClass writes a class that a rewrite has cut out of another.
func (f *Editor) spellClass(chars grammar.CharSet) string {
	// Where strings ignore case, characters are written by their numbers, a range at a time.
	if f.Dialect.FoldsCase {
		var ranges []string
		for _, r := range chars {
			ranges = append(ranges, fmt.Sprintf("%%x%02X", r.Low)+scan.Pick(r.Low == r.High, "", fmt.Sprintf("-%02X", r.High)))
		}
		if len(ranges) == 1 {
			return ranges[0]
		}
		return "( " + strings.Join(ranges, " "+f.Dialect.Bar+" ") + " )"
	}
	text := "["
	if chars.Contains(unicode.MaxRune) {
		text, chars = "[^", chars.Complement()
	}
	for _, r := range chars {
		if text += classMember(r.Low); r.High > r.Low {
			text += scan.Pick(r.High > r.Low+1, "-", "") + classMember(r.High)
		}
	}
	return text + "]"
}

func classMember(c rune) string {
	switch {
	case c > 0xFFFF:
		return fmt.Sprintf(`\U%08X`, c)
	case c > 0xFF:
		return fmt.Sprintf(`\u%04X`, c)
	case c < ' ' || c > '~' || strings.ContainsRune(`[]\^-`, c):
		return fmt.Sprintf(`\x%02X`, c)
	}
	return string(c)
}
