package dialect

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bnfls/engine/syntax/internal/scan"
)

// antlr is ANTLR 4. Its target asks only for what ANTLR itself rejects.
var antlr = &Kind{
	Name: "antlr", Title: "ANTLR", Parser: "antlr", Target: "antlr", Closed: true,
	Recognition: Recognition{Extensions: []string{".g4"}, LanguageIDs: []string{"antlr", "antlr4"}, FenceLabels: []string{"g4"}, Signature: hasANTLRHeader},
	Fixed:       toolNotation(func(n *Notation) { n.Brackets = AsClass }),
	Writes:      Writes{Empty: EmptyNothing, Comment: "//", Separator: CamelCase, Groups: true, OneDefinition: true},
	CheckName:   checkANTLRName,
}

// hasANTLRHeader holds for a text that opens with "grammar X;".
func hasANTLRHeader(s scan.Source, _ *scan.Outline) bool {
	var comments scan.Blocks
	at := 0
	next := func() string {
		for at, _ = s.Space(at); s.Has(at, "//") || s.Has(at, "/*"); at, _ = s.Space(at) {
			if end := comments.End(s, at); end > at {
				at = end
			} else {
				at = s.LineEnd(at)
			}
		}
		start := at
		at = s.Word(at)
		return s.Slice(start, at)
	}
	word := next()
	if word == "lexer" || word == "parser" {
		word = next()
	}
	return word == "grammar" && next() != "" && next() == "" && s.At(at) == ';'
}

// IsANTLRToken reports whether name is that of a token or a lexer rule.
func IsANTLRToken(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

// antlrWords are given to no new rule: ANTLR's own, and those of Java, which only recent versions escape.
const antlrWords = "EOF catch channels finally fragment grammar import lexer locals mode options parser parserRule returns rule throws tokens " +
	"abstract assert boolean break byte case char class const continue default do double else enum extends false final float for goto if " +
	"implements instanceof int interface long native new null package private protected public return short static strictfp super " +
	"switch synchronized this throw transient true try void volatile while"

func checkANTLRName(name, old string) error {
	first, _ := utf8.DecodeRuneInString(name)
	isForeign := func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	switch {
	case !unicode.IsLetter(first) || strings.ContainsFunc(name, isForeign):
		return errors.New("a name in ANTLR starts with a letter, and has only letters, digits and `_`")
	case slices.Contains(strings.Fields(antlrWords), name):
		return fmt.Errorf("`%s` is a reserved word in ANTLR or in the Java that it writes", name)
	case old != "" && IsANTLRToken(old) != IsANTLRToken(name):
		return errors.New("in ANTLR a lexer rule starts with a capital, and a parser rule does not")
	}
	return nil
}
