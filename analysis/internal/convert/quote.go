package convert

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"bnfls/engine/grammar"
)

func isVisibleASCII(c rune) bool { return ' ' <= c && c <= '~' }

// hexEscape is the spelling that Python and llama.cpp share.
func hexEscape(c rune) string {
	switch {
	case c <= unicode.MaxASCII:
		return fmt.Sprintf(`\x%02X`, c)
	case c <= 0xFFFF:
		return fmt.Sprintf(`\u%04X`, c)
	}
	return fmt.Sprintf(`\U%08X`, c)
}

// escape writes c with a backslash if it is one of special, and by its code if it cannot be seen.
func escape(c rune, special string, byCode func(rune) string) string {
	switch {
	case c == '\\' || strings.ContainsRune(special, c):
		return `\` + string(c)
	case c == '\n' || c == '\r' || c == '\t': // every format with escapes spells these as Go does
		return strings.Trim(strconv.QuoteRune(c), "'")
	case !unicode.IsPrint(c):
		return byCode(c)
	}
	return string(c)
}

func quoteWith(text string, quote rune, byCode func(rune) string) string {
	var out strings.Builder
	for _, c := range text {
		out.WriteString(escape(c, string(quote), byCode))
	}
	return string(quote) + out.String() + string(quote)
}

func quoteLikeC(text string) string { return quoteWith(text, '"', hexEscape) }

// quoteAsIs is for formats with no escapes. The text holds at most one kind of quote.
func quoteAsIs(text string) string {
	if strings.Contains(text, `"`) {
		return "'" + text + "'"
	}
	return `"` + text + `"`
}

// quotablePieces cuts text into what quoteAsIs can write, and single characters that cannot be seen.
func quotablePieces(text string) []string {
	var pieces []string
	piece := ""
	for _, c := range text {
		hasBothQuotes := c == '"' && strings.Contains(piece, "'") || c == '\'' && strings.Contains(piece, `"`)
		if piece != "" && (hasBothQuotes || !unicode.IsPrint(c) || !unicode.IsPrint(firstRune(piece))) {
			pieces, piece = append(pieces, piece), ""
		}
		piece += string(c)
	}
	return append(pieces, piece)
}

// runsOf cuts text wherever the answer of test changes.
func runsOf(text string, test func(rune) bool) (runs []string) {
	for text != "" {
		answer := test(firstRune(text))
		end := strings.IndexFunc(text, func(c rune) bool { return test(c) != answer })
		if end < 0 {
			end = len(text)
		}
		runs, text = append(runs, text[:end]), text[end:]
	}
	return runs
}

func isPrintable(text string) bool {
	return !strings.ContainsFunc(text, func(c rune) bool { return !unicode.IsPrint(c) })
}

// shorterSide returns the complement of a set that is best described by what it leaves out.
func shorterSide(chars grammar.CharSet) (listed grammar.CharSet, negated bool) {
	if rest := chars.Complement(); len(rest) > 0 && chars.Contains(unicode.MaxRune) {
		return rest, true
	}
	return chars, false
}

func isEveryChar(chars grammar.CharSet) bool { return len(chars.Complement()) == 0 }

// bracketClass writes [abc] or, with the format's opening for a negated class, something like [^abc].
func bracketClass(chars grammar.CharSet, negatedOpening string, spell func(rune) string) string {
	var out strings.Builder
	listed, negated := shorterSide(chars)
	for _, r := range listed {
		out.WriteString(spell(r.Low))
		if r.High > r.Low+1 {
			out.WriteByte('-')
		}
		if r.High > r.Low {
			out.WriteString(spell(r.High))
		}
	}
	if negated {
		return negatedOpening + out.String() + "]"
	}
	return "[" + out.String() + "]"
}

func countChars(chars grammar.CharSet) int {
	count := 0
	for _, r := range chars {
		count += int(r.High-r.Low) + 1
	}
	return count
}
