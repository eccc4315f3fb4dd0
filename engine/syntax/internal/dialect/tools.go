package dialect

import (
	"strings"

	"bnfls/engine/syntax/internal/scan"
)

// toolNotation has the choices that the formats of parser generators share.
func toolNotation(change func(*Notation)) Notation {
	n := Notation{
		Sign: ":", Names: Bare, Terminals: Quoted, Bar: "|", Terminator: ";", Commas: Off, Postfix: On,
		Parens: AsGroup, Brackets: AsTerminal, Braces: AsTerminal, Escapes: On, Comments: "//", Empty: None,
		LeadingBar: AsEmpty, TrailingBar: AsEmpty, Choice: FreeChoice,
	}
	change(&n)
	return n
}

// isMadeOf reports whether name has only ASCII letters, digits and signs.
func isMadeOf(name, signs string) bool {
	return !strings.ContainsFunc(name, func(r rune) bool {
		return r > 'z' || !scan.IsLetter(byte(r)) && !scan.IsDigit(byte(r)) && !strings.ContainsRune(signs, r)
	})
}
