package convert

import (
	"fmt"
	"strings"

	"bnfls/engine/grammar"
)

// gbnf is what llama.cpp's parser takes.
func gbnf() *format {
	return &format{
		name: "gbnf", title: "GBNF", extension: ".gbnf", exact: true, recursion: noLeftRecursion, needsSentences: true,
		repeats: anyCounts,
		names:   naming{separator: "-", others: "-"},
		// A line end ends the rule unless a bar stands before it.
		layout: layout{sign: " ::=", bar: "|", gap: " ", empty: `""`, trailingBars: true, comment: lineComment("#")},
		finish: func(c *conversion) { c.startAs("root") },
		terminal: func(info *grammar.Info) string {
			if info.Kind == grammar.Class {
				return gbnfClass(info.Chars)
			}
			return quoteLikeC(info.Name)
		},
		repeat: func(_, atom string, low, high int) string {
			switch {
			case hasPostfix(low, high):
				return atom + postfixOperator(low, high)
			case low == high:
				return fmt.Sprintf("%s{%d}", atom, low)
			case high == grammar.Unbounded:
				return fmt.Sprintf("%s{%d,}", atom, low)
			}
			return fmt.Sprintf("%s{%d,%d}", atom, low, high)
		},
	}
}

func gbnfClass(chars grammar.CharSet) string {
	if isEveryChar(chars) {
		return "."
	}
	return bracketClass(chars, func(c rune) string {
		// llama.cpp knows no \- or \^.
		if strings.ContainsRune("-^", c) {
			return hexEscape(c)
		}
		return escape(c, "[]", hexEscape)
	})
}
