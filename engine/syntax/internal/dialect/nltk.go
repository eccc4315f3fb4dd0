package dialect

import (
	"errors"
	"strings"

	"bnfls/engine/syntax/internal/scan"
)

// nltk is what nltk.CFG.fromstring reads: a rule to a line, with no groups, and ε written as nothing.
var nltk = &Kind{
	Name: "nltk", Title: "NLTK",
	Recognition: Recognition{Base: arrow, Confirms: []string{".cfg", ".pcfg"}, KeepsBaseName: true, Narrows: func(n Notation, u Usage) bool {
		isPlain := !u.Groups && !u.Classes && !u.Empty && !u.Continued && !u.TrailingComments
		return n.Sign == "->" && n.Terminals == Quoted && n.Terminator == None && isPlain
	}},
	Fixed:  Notation{Sign: "->", Names: Bare, Terminals: Quoted},
	Writes: Writes{Empty: EmptyNothing, OneLine: true, NoGroups: true},
	CheckName: func(name, _ string) error {
		if strings.ContainsFunc(name, func(r rune) bool { return !scan.IsWordRune(r) && !strings.ContainsRune("/^<>-", r) }) {
			return errors.New("a name in NLTK has only letters, digits and `_ / ^ < > -`")
		}
		return nil
	},
}
