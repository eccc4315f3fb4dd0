package convert

import (
	"fmt"
	"strings"
	"unicode"

	"bnfls/engine/grammar"
)

// This file has the formats that no tool owns: classic BNF, and the EBNF of the W3C and of ISO 14977.

func bnf() *format {
	return &format{
		name: "bnf", title: "BNF", extension: ".bnf", choices: "terminals=quoted escapes=on brackets=class",
		hasTokens: true, prose: specialSequence, listsClass: isListable,
		names:  naming{separator: "-", others: "-_ ", angled: true},
		layout: layout{sign: " ::=", bar: "|", gap: " ", empty: `""`, comment: lineComment("#")},
		terminal: func(info *grammar.Info) string {
			if info.Kind == grammar.Class {
				return w3cClass(info.Chars)
			}
			return quoteLikeC(info.Name)
		},
	}
}

func w3c() *format {
	return &format{
		name: "w3c", title: "W3C EBNF", extension: ".ebnf", choices: "terminals=quoted escapes=off brackets=class postfix=on",
		hasTokens: true, pieces: quotablePieces, repeats: hasPostfix, repeat: postfix,
		names:  naming{separator: "_", others: "_"},
		layout: layout{sign: " ::=", bar: "|", gap: " ", empty: `""`, comment: blockComment("/*", "*/")},
		terminal: func(info *grammar.Info) string {
			switch {
			case info.Kind == grammar.Class:
				return w3cClass(info.Chars)
			case !isPrintable(info.Name):
				return w3cCode([]rune(info.Name)[0])
			}
			return quoteAsIs(info.Name)
		},
	}
}

func w3cCode(c rune) string { return fmt.Sprintf("#x%X", c) }

// w3cClass writes all members as codes once one needs it, since a digit after a code would join it.
func w3cClass(chars grammar.CharSet) string {
	listed, _ := shorterSide(chars)
	for _, r := range listed {
		if r.High <= r.Low+1 || !isASCIIWord(r.Low) || !isASCIIWord(r.High) {
			return bracketClass(chars, "[^", w3cCode)
		}
	}
	return bracketClass(chars, "[^", func(c rune) string { return string(c) })
}

func iso() *format {
	return &format{
		name: "iso", title: "ISO EBNF", extension: ".ebnf", choices: "names=spaced terminals=quoted commas=on escapes=off brackets=option trailing-bar=empty leading-bar=empty",
		hasTokens: true, prose: specialSequence, pieces: quotablePieces,
		listsClass: func(chars grammar.CharSet) bool { return isListable(chars) && chars[0].Low >= ' ' },
		repeats:    func(low, high int) bool { return low == 0 && hasPostfix(low, high) || low == high },
		names:      naming{separator: " ", others: " ", blanksAreNothing: true},
		layout:     layout{sign: " =", bar: "|", gap: ", ", end: ";", comment: blockComment("(*", "*)")},
		terminal: func(info *grammar.Info) string {
			switch {
			case info.Kind == grammar.Class:
				return specialSequence(describeClass(info))
			case !isPrintable(info.Name):
				return specialSequence(fmt.Sprintf("%U", []rune(info.Name)[0]))
			}
			return quoteAsIs(info.Name)
		},
		repeat: func(body, atom string, low, high int) string {
			switch {
			case low == high:
				return fmt.Sprintf("%d * %s", low, atom)
			case high == 1:
				return "[ " + body + " ]"
			}
			return "{ " + body + " }"
		},
		describes: needsSpecialSequence, finish: noteSpecialSequences,
	}
}

// describeClass keeps the author's spelling for a class such as \p{L}, whose ranges would fill pages.
func describeClass(info *grammar.Info) string {
	const longest = 200
	if ranges := w3cClass(info.Chars); len(ranges) <= max(longest, len(info.Spelling)) {
		return ranges
	}
	return strings.Join(strings.Fields(info.Spelling), " ")
}

func needsSpecialSequence(info *grammar.Info) bool {
	return info.Kind == grammar.Class || info.Kind == grammar.Literal && !isPrintable(info.Name)
}

// noteSpecialSequences reports the characters that ISO EBNF can only describe.
func noteSpecialSequences(c *conversion) {
	described := c.used(func(_ symbol, info *grammar.Info) bool { return needsSpecialSequence(info) })
	c.note("ISO EBNF has no classes or escapes, so these are described between question marks: %s", c.spellings(described))
}

func specialSequence(text string) string {
	return "? " + strings.TrimSpace(strings.ReplaceAll(text, "?", "")) + " ?"
}

// isListable holds for a class within ASCII: a longer list of alternatives helps nobody.
func isListable(chars grammar.CharSet) bool {
	return len(chars) > 0 && countChars(chars) <= unicode.MaxASCII+1
}
