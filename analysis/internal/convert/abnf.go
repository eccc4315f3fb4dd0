package convert

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"bnfls/engine/grammar"
)

// abnf is RFC 5234 with the case-sensitive strings of RFC 7405.
func abnf() *format {
	return &format{
		name: "abnf", title: "ABNF", extension: ".abnf", exact: true, foldsCase: true,
		prose: func(text string) string {
			return "<" + toASCII(strings.NewReplacer("<", "", ">", "").Replace(text)) + ">"
		},
		pieces:   abnfPieces,
		repeats:  anyCounts,
		names:    naming{separator: "-", others: "-", foldsCase: true},
		layout:   layout{sign: " =", bar: "/", gap: " ", empty: `""`, comment: func(line string) string { return lineComment(";")(toASCII(line)) }},
		terminal: abnfTerminal,
		repeat:   abnfRepeat,
		finish:   listRanges,
	}
}

func isQuotableInABNF(c rune) bool { return isVisibleASCII(c) && c != '"' }

// abnfPieces cuts text into runs that can be quoted and runs that need codes.
func abnfPieces(text string) []string { return runsOf(text, isQuotableInABNF) }

// listRanges makes a choice of each class with several ranges, since ABNF writes one at a time.
func listRanges(c *conversion) {
	c.mapSymbols(func(s symbol) (alts []alt) {
		for _, r := range slices.Clone(c.infos[s].Chars) {
			alts = append(alts, sequence(c.class(grammar.CharSet{r}))...)
		}
		return alts
	})
}

func abnfTerminal(info *grammar.Info) string {
	switch {
	case info.Kind == grammar.Class:
		return fmt.Sprintf("%%x%02X-%02X", info.Chars[0].Low, info.Chars[0].High)
	case !isQuotableInABNF(rune(info.Name[0])):
		var codes []string
		for _, c := range info.Name {
			codes = append(codes, fmt.Sprintf("%02X", c))
		}
		return "%x" + strings.Join(codes, ".")
	case !info.FoldCase && strings.ContainsFunc(info.Name, unicode.IsLetter):
		return `%s"` + info.Name + `"`
	}
	return `"` + info.Name + `"`
}

func abnfRepeat(body, atom string, low, high int) string {
	switch {
	case low == 0 && high == 1:
		return "[ " + body + " ]"
	case low == high:
		return strconv.Itoa(low) + atom
	}
	counts := "*"
	if low > 0 {
		counts = strconv.Itoa(low) + counts
	}
	if high != grammar.Unbounded {
		counts += strconv.Itoa(high)
	}
	return counts + atom
}

// toASCII names the characters that ABNF allows nowhere, not even in a comment.
func toASCII(text string) string {
	var out strings.Builder
	for _, c := range text {
		if isVisibleASCII(c) || c == '\t' {
			out.WriteRune(c)
		} else {
			fmt.Fprintf(&out, "{%U}", c)
		}
	}
	return out.String()
}
